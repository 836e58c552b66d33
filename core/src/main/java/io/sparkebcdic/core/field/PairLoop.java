package io.sparkebcdic.core.field;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.PairTables;
import io.sparkebcdic.core.codepage.SingleBytePage;

/**
 * Decodes and trims short fields of a single-byte page, whatever their characters, two bytes at a
 * time. It translates the padding too and takes it off again, so no branch depends on the text.
 */
final class PairLoop {
  /** Longer fields are mostly padding, which {@link PageLoop} skips. */
  static final int LONGEST = 64;

  private final SingleBytePage page;
  private final int length;

  /** The page must end its text in plain padding. */
  PairLoop(SingleBytePage page, int length) {
    this.page = page;
    this.length = length;
  }

  /** Returns the first cell that it cannot read, or the count. */
  int run(Cells cells, int from, int offset, Values out) {
    long[] pairs = page.utf8Pairs();
    long notPadding = ~((page.blankAt(0) & 0xFFL) * Words.ONES);
    byte[] data = cells.data;
    int[] starts = cells.starts;
    int[] ends = cells.ends;
    int[] slots = cells.slots;
    long[] longs = out.longs;
    int size = length;
    int lastWord = (size - 1) & -Long.BYTES;
    long lastMask = -1L >>> (-8 * size);

    ByteSink sink = out.bytes;
    byte[] text = sink.reserve(4L * size * (cells.count - from) + 2 * Long.BYTES);
    int start = sink.size;
    int cell = from;
    for (int count = cells.count; cell < count; cell++) {
      int at = starts[cell] + offset;
      if (at + size > ends[cell] || at + lastWord > data.length - Long.BYTES) {
        break;
      }
      int end = start;
      long seen = 0;
      long forms = 0;
      int padding = 0;
      for (int i = 0; i <= lastWord; i += Long.BYTES) {
        long word = Words.little(data, at + i) & (i < lastWord ? -1 : lastMask);
        seen |= word;
        padding = Words.paddingBits(word & notPadding, padding);
        long first = pairs[(int) word & (pairs.length - 1)];
        long second = pairs[(int) (word >>> 16) & (pairs.length - 1)];
        long third = pairs[(int) (word >>> 32) & (pairs.length - 1)];
        long fourth = pairs[(int) (word >>> 48) & (pairs.length - 1)];
        end = put(fourth, text, put(third, text, put(second, text, put(first, text, end))));
        forms |= first | second | third | fourth;
      }
      if (forms < 0) {
        break;
      }
      if (seen == 0) {
        out.setNull(slots[cell]);
        continue;
      }
      end -= padding >>> 3;
      longs[slots[cell]] = Values.span(start, end - start);
      start = end;
    }
    sink.size = start;
    return cell;
  }

  private static int put(long pair, byte[] text, int at) {
    Words.putLittle(text, at, pair);
    return at + PairTables.utf8Length(pair);
  }
}
