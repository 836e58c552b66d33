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
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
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

  /** Of the first bytes of a word, by their number. */
  private static final long[] MASKS =
      IntStream.rangeClosed(0, Long.BYTES)
          .mapToLong(bytes -> bytes == 0 ? 0 : -1L >>> (-Byte.SIZE * bytes))
          .toArray();

  private final PlainValues entries;

  /** The distinct values of the last page. */
  final PlainValues ofPage;

  /** By entry: where it starts, its key, and the last page that had it. */
  private int[] starts = new int[16];

  private long[] keys = new long[16];
  private int[] pageOf = new int[16];

  /** Entries from 1 by their keys, with 0 for a free place. It is at most half full. */
  private int[] table = new int[256];

  private int pages;

  Dictionary(PrimitiveType type) {
    entries = new PlainValues(type);
    ofPage = new PlainValues(type);
  }

  /** The page as numbers of entries, or null if that does not pay, after which it takes no more. */
  @Nullable BytesInput encode(PlainValues page) throws IOException {
    int countBefore = entries.count;
    int bytesBefore = entries.bytes.size;
    pages++;
    ofPage.clear();
    int[] ids = new int[page.count];
    if (page.width > 0) {
      findNumbers(page, ids);
    } else {
      findStrings(page, ids);
    }
    // Some readers fail on a width of no bits.
    int greatest = Math.max(1, entries.count - 1);
    int bits = BytesUtils.getWidthFromMaxInt(greatest);
    long cost = entries.bytes.size - bytesBefore + (long) ids.length * bits / Byte.SIZE;
    if (entries.bytes.size > MOST_BYTES
        || cost >= page.bytes.size * (countBefore == 0 ? 1 : LATER_SHARE)) {
      entries.count = countBefore;
      entries.bytes.size = bytesBefore;
      return null;
    }
    RunLengthBitPackingHybridEncoder encoder = LevelEncoder.runsOf(greatest, ids.length);
    for (int id : ids) {
      encoder.writeInt(id);
    }
    return BytesInput.concat(BytesInput.from(new byte[] {(byte) bits}), encoder.toBytes());
  }

  /** A number is its own key. */
  private void findNumbers(PlainValues page, int[] ids) {
    byte[] bytes = page.bytes.array;
    int size = page.width;
    long own = MASKS[size];
    for (int i = 0, at = 0; i < ids.length; i++, at += size) {
      long key = Words.little(bytes, at) & own;
      int place = placeOf(key);
      while (table[place] != 0 && keys[table[place] - 1] != key) {
        place = after(place);
      }
      ids[i] = take(page, at, size, key, place);
    }
  }

  /** Short strings are all read as far as the longest: work of one length has no branch to miss. */
  private void findStrings(PlainValues page, int[] ids) {
    byte[] bytes = page.bytes.array;
    int leastReach = Math.min(page.longest, PlainValues.SLACK - Long.BYTES);
    for (int i = 0, at = 0; i < ids.length; i++) {
      int size = Integer.BYTES + Words.littleInt(bytes, at);
      int reach = Math.max(size, leastReach);
      long key = 0;
      for (int word = 0, factor = 1; word < reach; word += Long.BYTES, factor += 2) {
        long part = (Words.little(bytes, at + word) & maskOf(size - word)) * MIXER;
        // Words past the end add nothing, so the key does not depend on the reach.
        key += (part ^ (part >>> 29)) * factor;
      }
      int place = placeOf(key);
      while (table[place] != 0
          && !(keys[table[place] - 1] == key && holds(table[place] - 1, bytes, at, size, reach))) {
        place = after(place);
      }
      ids[i] = take(page, at, size, key, place);
      at += size;
    }
  }

  private boolean holds(int id, byte[] bytes, int at, int size, int reach) {
    byte[] own = entries.bytes.array;
    int start = starts[id];
    if (Words.littleInt(own, start) != size - Integer.BYTES) {
      return false;
    }
    long difference = 0;
    for (int word = 0; word < reach; word += Long.BYTES) {
      difference |=
          (Words.little(bytes, at + word) ^ Words.little(own, start + word)) & maskOf(size - word);
    }
    return difference == 0;
  }

  private static long maskOf(int bytes) {
    return MASKS[Math.min(Long.BYTES, Math.max(0, bytes))];
  }

  /** The entry at a place, which is made if the place is free, and noted as one of this page's. */
  private int take(PlainValues page, int at, int size, long key, int place) {
    int id = table[place] == 0 ? add(page, at, size, key, place) : table[place] - 1;
    if (pageOf[id] != pages) {
      pageOf[id] = pages;
      ofPage.add(page, at, size);
    }
    return id;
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
    pageOf = Arrays.copyOf(pageOf, capacity);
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
