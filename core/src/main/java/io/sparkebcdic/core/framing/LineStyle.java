package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import java.util.HexFormat;

/**
 * How the lines of a file are written.
 *
 * @param end the bytes that end a line, in hexadecimal; empty for the page's newlines
 * @param escapes whether, as in Micro Focus, a null comes before each control byte of the data, and
 *     a tab stands for blanks
 * @param wide whether lines of UTF-8 become records of UTF-32, so that positions are characters
 */
public record LineStyle(String end, boolean escapes, boolean wide) {

  private static final int TAB_STOP = 8;

  /** UTF-8 as the record that {@code positions=characters} reads. */
  public static byte[] widened(byte[] utf8) {
    ByteSink out = new ByteSink(0);
    new LineStyle("", false, true).read(utf8, 0, utf8.length, out);
    return out.toArray();
  }

  /** The opposite of {@link #widened}. */
  public static byte[] narrowed(byte[] record) {
    ByteSink out = new ByteSink(0);
    new LineStyle("", false, true).write(record, record.length, out);
    return out.toArray();
  }

  public byte[] endBytes() {
    return HexFormat.of().parseHex(end);
  }

  /** Whether the byte at this index is data, by the nulls before it. */
  boolean isEscaped(byte[] bytes, int lineStart, int at) {
    int first = at;
    while (escapes && first > lineStart && bytes[first - 1] == 0) {
      first--;
    }
    return (at - first) % 2 == 1;
  }

  /** Appends the record that a line stands for. */
  void read(byte[] line, int from, int to, ByteSink out) {
    if (!escapes && !wide) {
      out.add(line, from, to - from);
      return;
    }
    int column = 0;
    for (int at = from; at < to; column++) {
      boolean escaped = escapes && line[at] == 0 && at + 1 < to && (line[at + 1] & 0xFF) < ' ';
      at += escaped ? 1 : 0;
      int character = wide ? Utf8.codePointAt(line, at, to) : line[at] & 0xFF;
      at += wide && character >= 0 ? Utf8.length(character) : 1;
      if (escapes && !escaped && character == '\t') {
        for (character = ' '; column % TAB_STOP < TAB_STOP - 1; column++) {
          add(character, out);
        }
      }
      // A byte that is no UTF-8 becomes no character, and so a bad value in its field.
      add(character, out);
    }
  }

  private void add(int character, ByteSink out) {
    int bytes = wide ? Integer.BYTES : 1;
    Words.put(out.reserve(bytes), out.size, bytes, false, character);
    out.size += bytes;
  }

  /** Appends the line that stands for a record. */
  public void write(byte[] record, int length, ByteSink out) {
    for (int at = 0; at < length; at += wide ? Integer.BYTES : 1) {
      int character = wide ? Words.bigInt(record, at) : record[at] & 0xFF;
      if (escapes && character < ' ') {
        out.add(0);
      }
      if (wide && character >= 0) {
        Utf8.append(character, out);
      } else {
        out.add(character);
      }
    }
  }
}
