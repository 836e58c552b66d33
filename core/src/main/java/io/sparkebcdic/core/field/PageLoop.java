package io.sparkebcdic.core.field;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.SingleBytePage;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and trims text of any characters. It finds the padding first, by words, and translates
 * only what is left.
 */
final class PageLoop {
  private final CodePage page;
  private final int length;
  private final @Nullable PairLoop pairLoop;

  /** Clears the one bit in which a blank differs from a low-value. */
  private final long notPadding;

  /** In the page, those two bytes must be padding wherever they end a text. */
  PageLoop(CodePage page, int length) {
    this.page = page;
    this.length = length;
    notPadding = ~((page.blankAt(0) & 0xFFL) * Words.ONES);
    pairLoop =
        page instanceof SingleBytePage singles && length > 0 && length <= PairLoop.LONGEST
            ? new PairLoop(singles, length)
            : null;
  }

  /** Returns the first cell that needs the plain method, or the count. */
  int run(Cells cells, int from, int offset, Values out) {
    for (int cell = from; ; cell++) {
      cell = pairLoop == null ? cell : pairLoop.run(cells, cell, offset, out);
      if (cell == cells.count || !read(cells, cell, offset, out)) {
        return cell;
      }
    }
  }

  /** Returns false, with nothing done, where the cell needs the plain method. */
  boolean read(Cells cells, int cell, int offset, Values out) {
    byte[] data = cells.data;
    int at = cells.starts[cell] + offset;
    int size = Math.min(length, cells.ends[cell] - at);
    if (size <= 0 || at + size > data.length - Long.BYTES) {
      return false;
    }
    int lastWord = (size - 1) & -Long.BYTES;
    long seen = 0;
    int padding = 0;
    for (int i = 0; i <= lastWord; i += Long.BYTES) {
      long word = Words.little(data, at + i) & (i < lastWord ? -1 : -1L >>> (-8 * size));
      seen |= word;
      padding = Words.paddingBits(word & notPadding, padding);
    }
    if (seen == 0) {
      out.setNull(cells.slots[cell]);
      return true;
    }
    int kept = lastWord + Long.BYTES - (padding >>> 3);
    ByteSink sink = out.bytes;
    int start = sink.size;
    if (page.decode(data, at, at + Math.min(size, kept + (kept & (page.unit() - 1))), sink)
        != CodePage.OK) {
      sink.size = start;
      return false;
    }
    sink.size = TextCodec.trimEnd(sink.array, start, sink.size);
    out.longs[cells.slots[cell]] = Values.span(start, sink.size - start);
    return true;
  }
}
