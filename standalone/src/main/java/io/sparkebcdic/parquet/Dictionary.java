package io.sparkebcdic.parquet;

import io.sparkebcdic.core.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of one column in one row group. It takes a whole page at a time, so that its
 * table stays in the processor's cache, and only while that pays.
 */
final class Dictionary {
  private static final int MOST_BYTES = ParquetProperties.DEFAULT_DICTIONARY_PAGE_SIZE;

  /**
   * After the first page, it must do better than this share of the plain size, as compression
   * would.
   */
  private static final double LATER_SHARE = 0.65;

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /**
   * Up to this size the table is mostly free, since a probe that misses costs as much as many that
   * hit.
   */
  private static final int SPARSE_PLACES = 1 << 13;

  private static final int HEAD_WORDS = 4;
  private static final int HEAD_BYTES = HEAD_WORDS * Long.BYTES;

  /** By a string's length and then by word: the bits of that word that belong to the string. */
  private static final long[] MASKS =
      IntStream.range(0, (HEAD_BYTES + 1) * HEAD_WORDS)
          .mapToLong(i -> maskOf(i / HEAD_WORDS - i % HEAD_WORDS * Long.BYTES))
          .toArray();

  private final PlainValues entries;

  /** The distinct values of the last page. */
  final PlainValues ofPage;

  /** By entry: where it starts, and its key. */
  private int[] starts = new int[16];

  private long[] keys = new long[16];

  /** Entries from 1 by their keys, with 0 for a free place. It is at most half full. */
  private int[] table = new int[256];

  Dictionary(PrimitiveType type) {
    entries = new PlainValues(type);
    ofPage = new PlainValues(type);
  }

  /** The page as numbers of entries, or null if that does not pay, after which it takes no more. */
  @Nullable BytesInput encode(PlainValues page) throws IOException {
    int countBefore = entries.count;
    int bytesBefore = entries.bytes.size;

    int[] ids = new int[page.count];
    if (page.width > 0) {
      findNumbers(page, ids);
    } else if (page.lengthBound < Long.BYTES) {
      findShortStrings(page, ids);
    } else {
      findStrings(page, ids);
    }
    // Some readers fail on a width of no bits.
    int bits = BytesUtils.getWidthFromMaxInt(Math.max(1, entries.count - 1));
    long cost = entries.bytes.size - bytesBefore + (long) ids.length * bits / Byte.SIZE;
    if (entries.bytes.size > MOST_BYTES
        || cost >= page.bytes.size * (countBefore == 0 ? 1 : LATER_SHARE)) {
      entries.count = countBefore;
      entries.bytes.size = bytesBefore;
      return null;
    }
    noteDistinct(ids);
    return BytesInput.concat(BytesInput.from(new byte[] {(byte) bits}), Runs.of(ids, bits));
  }

  /** A number is its own key. */
  private void findNumbers(PlainValues page, int[] ids) {
    byte[] bytes = page.bytes.array;
    int size = page.width;
    long own = maskOf(size);
    for (int i = 0, at = 0; i < ids.length; i++, at += size) {
      ids[i] = find(page, at, size, Words.little(bytes, at) & own);
    }
  }

  private void findShortStrings(PlainValues page, int[] ids) {
    byte[] bytes = page.bytes.array;
    for (int i = 0, at = 0; i < ids.length; i++) {
      int length = Words.littleInt(bytes, at);
      long word = Words.little(bytes, at + Integer.BYTES) & MASKS[length * HEAD_WORDS];
      ids[i] = find(page, at, Integer.BYTES + length, shortKey(word, length));
      at += Integer.BYTES + length;
    }
  }

  /** A string of up to seven bytes is its own key too. Those of longer ones are negative. */
  private static long shortKey(long word, int length) {
    return word | (long) length << (Long.SIZE - Byte.SIZE);
  }

  /** The entry of a value whose key no other has. */
  private int find(PlainValues page, int at, int size, long key) {
    int place = placeOf(key);
    int id = table[place] - 1;
    while (id >= 0 && keys[id] != key) {
      place = after(place);
      id = table[place] - 1;
    }
    return id >= 0 ? id : add(page, at, size, key, place);
  }

  /** Every string is taken as four words and a rest: work of one length has no branch to miss. */
  private void findStrings(PlainValues page, int[] ids) {
    byte[] bytes = page.bytes.array;
    for (int i = 0, at = 0; i < ids.length; i++) {
      int length = Words.littleInt(bytes, at);
      int text = at + Integer.BYTES;
      int masks = Math.min(length, HEAD_BYTES) * HEAD_WORDS;
      long first = Words.little(bytes, text) & MASKS[masks];
      long second = Words.little(bytes, text + Long.BYTES) & MASKS[masks + 1];
      long third = Words.little(bytes, text + 2 * Long.BYTES) & MASKS[masks + 2];
      long fourth = Words.little(bytes, text + 3 * Long.BYTES) & MASKS[masks + 3];
      long key = mix(mix(first, second), mix(third, fourth)) + length;
      for (int rest = length; rest > HEAD_BYTES; rest -= Long.BYTES) {
        key = mix(key, Words.little(bytes, text + rest - Long.BYTES));
      }
      long isShort = ((long) length - Long.BYTES) >> (Long.SIZE - 1);
      key = (shortKey(first, length) & isShort) | ((key | Long.MIN_VALUE) & ~isShort);
      int place = placeOf(key);
      int id = table[place] - 1;
      for (; id >= 0; place = after(place), id = table[place] - 1) {
        byte[] own = entries.bytes.array;
        int ownText = starts[id] + Integer.BYTES;
        long difference =
            (Words.littleInt(own, starts[id]) ^ length)
                | ((Words.little(own, ownText) & MASKS[masks]) ^ first)
                | ((Words.little(own, ownText + Long.BYTES) & MASKS[masks + 1]) ^ second)
                | ((Words.little(own, ownText + 2 * Long.BYTES) & MASKS[masks + 2]) ^ third)
                | ((Words.little(own, ownText + 3 * Long.BYTES) & MASKS[masks + 3]) ^ fourth);
        if (difference == 0
            && (length <= HEAD_BYTES
                || Arrays.equals(bytes, text, text + length, own, ownText, ownText + length))) {
          break;
        }
      }
      ids[i] = id >= 0 ? id : add(page, at, Integer.BYTES + length, key, place);
      at = text + length;
    }
  }

  private static long maskOf(int bytes) {
    return bytes <= 0 ? 0 : -1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - bytes));
  }

  private static long mix(long one, long other) {
    return Long.rotateLeft(one * MIXER, 29) + other;
  }

  /** Gathers the entries that these numbers name. */
  private void noteDistinct(int[] ids) {
    boolean[] isUsed = new boolean[entries.count];
    for (int id : ids) {
      isUsed[id] = true;
    }
    ofPage.clear();
    for (int id = 0; id < isUsed.length; id++) {
      if (isUsed[id]) {
        ofPage.add(entries, starts[id], entries.sizeAt(starts[id]));
      }
    }
  }

  private int after(int place) {
    return (place + 1) & (table.length - 1);
  }

  private int placeOf(long key) {
    return (int) (((key ^ (key >>> 32)) * MIXER) >>> Long.numberOfLeadingZeros(table.length - 1));
  }

  private int add(PlainValues page, int at, int size, long key, int place) {
    int id = entries.count;
    starts[id] = entries.bytes.size;
    keys[id] = key;
    table[place] = id + 1;
    entries.add(page, at, size);
    if (entries.count == keys.length) {
      grow();
    }
    return id;
  }

  private void grow() {
    int capacity = 2 * keys.length;
    starts = Arrays.copyOf(starts, capacity);
    keys = Arrays.copyOf(keys, capacity);

    table = new int[Math.max(2 * capacity, Math.min(16 * capacity, SPARSE_PLACES))];
    for (int id = 0; id < entries.count; id++) {
      int place = placeOf(keys[id]);
      while (table[place] != 0) {
        place = after(place);
      }
      table[place] = id + 1;
    }
  }

  /** The bytes that it holds in memory. */
  long size() {
    return entries.bytes.array.length
        + ofPage.bytes.array.length
        + 2L * Long.BYTES * keys.length
        + (long) Integer.BYTES * table.length;
  }

  /** Writes its own page, if any other refers to it. */
  @SuppressWarnings(
      "deprecation") // Pages of the first version, which every reader takes, name it so.
  void writeTo(PageWriter out) throws IOException {
    if (entries.count > 0) {
      out.writeDictionaryPage(
          new DictionaryPage(entries.encoded(), entries.count, Encoding.PLAIN_DICTIONARY));
    }
  }
}
