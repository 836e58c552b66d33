package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.options.Option;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Lines, each ended by a newline, with or without a carriage return.
 *
 * @param padTo for line-sequential files, the length that blanks restore; else 0
 * @param shortest a line that ends sooner was cut by a newline byte inside a number
 */
public record LineFraming(
    boolean ebcdic, boolean lineSequential, int padTo, int shortest, LineStyle style)
    implements Framing {
  private static final byte CR = 0x0D;
  private static final byte END_OF_FILE = 0x1A;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
  private static final int PADDED_BATCH_BYTES = 1 << 18;

  public boolean isNewline(byte code) {
    return ebcdic ? code == 0x15 || code == 0x25 : code == '\n';
  }

  /** The index of the first line end from the start of a line, or {@code to}. */
  public int findEnd(byte[] bytes, int from, int to, byte[] end) {
    byte first = end.length > 0 ? end[0] : ebcdic ? 0x15 : (byte) '\n';
    byte second = end.length == 0 && ebcdic ? 0x25 : first;
    int at = findEither(bytes, from, to, first, second);
    while (at < to
        && (style.isEscaped(bytes, from, at)
            || (end.length > 1
                && !Arrays.equals(bytes, at, Math.min(to, at + end.length), end, 0, end.length)))) {
      at = findEither(bytes, at + 1, to, first, second);
    }
    return at;
  }

  private static int findEither(byte[] bytes, int from, int to, byte one, byte other) {
    long first = (one & 0xFFL) * Words.ONES;
    long second = (other & 0xFFL) * Words.ONES;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long a = Words.little(bytes, at) ^ first;
      long b = Words.little(bytes, at) ^ second;
      long zeroBytes = (((a - Words.ONES) & ~a) | ((b - Words.ONES) & ~b)) & Words.HIGH_BITS;
      if (zeroBytes != 0) {
        return at + Long.numberOfTrailingZeros(zeroBytes) / 8;
      }
    }
    while (at < to && bytes[at] != one && bytes[at] != other) {
      at++;
    }
    return at;
  }

  @Override
  public long sync(Region region, long offset) throws IOException {
    byte[] end = style.endBytes();
    int size = Math.max(1, end.length);
    // An end that can overlap itself, as 7C7C can, is certain only from the start of its line.
    if (IntStream.range(1, size).anyMatch(i -> end[i] == end[0])) {
      return NO_SYNC;
    }
    byte[] bytes = new byte[8192];
    int before = style.escapes() ? 1 : 0;
    for (long from = Math.max(region.start(), offset - size - before);
        from < region.end();
        from += bytes.length - size - before) {
      int count = region.read(from, bytes, 0, bytes.length);
      for (int found = findEnd(bytes, before, count, end);
          found < count;
          found = findEnd(bytes, found + 1, count, end)) {
        // After a null it may be data, which only the line's start could tell.
        if (before == 0 || bytes[found - 1] != 0) {
          return from + found + size;
        }
      }
      if (from - offset > Limits.RECORD_BYTES) {
        return NO_SYNC;
      }
    }
    return region.end();
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new BufferedCutter(region, from) {
      private final ByteSink padded = new ByteSink(0);
      private final byte[] lineEnd = style.endBytes();
      private final CodePage blanks = blanks();

      @Override
      void cut(Records out) {
        padded.size = 0;
        if (!ebcdic
            && startsRegion()
            && Arrays.equals(
                buffer, position, Math.min(limit, position + 3), BYTE_ORDER_MARK, 0, 3)) {
          position += BYTE_ORDER_MARK.length;
        }
        while (out.count < BATCH_RECORDS && position < limit && padded.size < PADDED_BATCH_BYTES) {
          int newline = findEnd(buffer, position, limit, lineEnd);
          if (newline - position > Limits.RECORD_BYTES) {
            throw tooLong(position);
          }
          int next = Math.min(newline + Math.max(1, lineEnd.length), limit);
          boolean isEndMark = next == limit && isEndMark(newline);
          if ((newline == limit || isEndMark) && !atEnd) {
            return;
          }
          int end =
              lineSequential && newline == limit && buffer[limit - 1] == END_OF_FILE
                  ? limit - 1
                  : newline;
          if (!isEndMark && (newline < limit || end > position)) {
            boolean hasReturn =
                lineEnd.length == 0
                    && end - position > shortest
                    && buffer[end - 1] == CR
                    && !style.isEscaped(buffer, position, end - 1);
            add(out, hasReturn ? end - 1 : end);
          }
          position = next;
        }
      }

      /** Editors end the line that holds only the mark, as they end any other. */
      private boolean isEndMark(int newline) {
        return lineSequential
            && buffer[position] == END_OF_FILE
            && (newline == position + 1 || (newline == position + 2 && buffer[position + 1] == CR));
      }

      private void add(Records out, int end) {
        if (end - position < shortest) {

          String problem =
              at(
                  position,
                  "a line of "
                      + (end - position)
                      + " bytes stops short of the layout's packed or binary fields, which reach to"
                      + " byte "
                      + shortest
                      + ". Such fields can hold the newline byte, so this file cannot be cut into"
                      + " lines");
          // Only a last line that lacks its end may have been cut on the way.
          throw end == limit
              ? new BrokenRecordException(problem, true)
              : new WrongOptionsException(problem);
        }
        if (padTo == 0 && !style.escapes() && !style.wide()) {
          out.add(position, end, base + position);
          return;
        }
        int start = padded.size;
        style.read(buffer, position, end, padded);
        int missing = Math.max(0, start + padTo - padded.size);
        out.data = padded.reserve(missing + Long.BYTES);
        blanks.fillBlank(out.data, padded.size, padded.size + missing);
        padded.size += missing;
        out.add(start, padded.size, base + position);
        out.setAddedBytes(padded.size - start - (end - position));
      }

      @Override
      String unfinished() {
        return cutShort("a line");
      }
    };
  }

  /** A page whose blank pads the records. */
  public CodePage blanks() {
    return CodePages.named(ebcdic ? "037" : style.wide() ? "utf-32be" : "ascii");
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, lineSequential ? "lseq" : "lines");
  }
}
