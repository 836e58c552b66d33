package io.sparkebcdic.core.transfer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Quoted-printable (RFC 2045, section 6.7). */
public final class QuotedPrintable {
  private static final int LONGEST_LINE = 76;

  private QuotedPrintable() {}

  public static byte[] decode(byte[] text, @Nullable CodePage charset) {
    return decode(text, new Unescaper(text, charset, false));
  }

  /** An invalid escape stays as it stands. */
  public static byte[] decodeLeniently(byte[] text, @Nullable CodePage charset) {
    return decode(text, new Unescaper(text, charset, true));
  }

  private static byte[] decode(byte[] text, Unescaper out) {
    int at = 0;
    while (at < text.length) {
      int afterBlanks = text[at] == '=' ? at + 1 : at;
      while (afterBlanks < text.length && isBlank(text[afterBlanks])) {
        afterBlanks++;
      }
      boolean endsLine = afterBlanks == text.length || lineBreakAt(text, afterBlanks) > 0;
      if (text[at] == '=' && endsLine) {
        at = afterBlanks + lineBreakAt(text, afterBlanks);
      } else if (text[at] == '=') {
        at = out.escape(at);
      } else if (afterBlanks > at && endsLine) {
        // Blanks at a line's end were added in transport.
        at = afterBlanks;
      } else {
        do {
          out.literal(at++);
        } while (at < afterBlanks);
      }
    }
    return out.finish();
  }

  /** The bytes of the CRLF, LF or U+0085 at this index, or 0. */
  static int lineBreakAt(byte[] text, int at) {
    int pair = at + 1 < text.length ? (int) Words.unsigned(text, at, 2, false) : 0;
    return pair == 0x0D0A || pair == 0xC285 ? 2 : at < text.length && text[at] == '\n' ? 1 : 0;
  }

  /**
   * CRLF is a line break. A lone CR or LF is data, and is escaped so that it comes back as it was.
   */
  public static byte[] encode(byte[] text, @Nullable CodePage charset) {
    IntPredicate startsBreak =
        at -> at >= 0 && at + 1 < text.length && text[at] == '\r' && text[at + 1] == '\n';
    int[] units =
        Escaper.units(
            text,
            charset,
            at ->
                isPrintable(text[at])
                    || startsBreak.test(at)
                    || startsBreak.test(at - 1)
                    || (isBlank(text[at]) && at + 1 < text.length && !startsBreak.test(at + 1)));
    ByteSink out = new ByteSink(text.length);
    int column = 0;
    for (int at = 0; at < units.length; at += isBreak(units, at) ? 2 : 1) {
      boolean endsLine = at + 1 == units.length || isBreak(units, at + 1);
      int width = isPrintable(units[at]) || (isBlank(units[at]) && !endsLine) ? 1 : 3;
      if (isBreak(units, at) || column + width > LONGEST_LINE - (endsLine ? 0 : 1)) {
        out.add((isBreak(units, at) ? "\r\n" : "=\r\n").getBytes(US_ASCII));
        column = 0;
      }
      if (!isBreak(units, at)) {
        append(units[at], width, out);
        column += width;
      }
    }
    return out.toArray();
  }

  private static void append(int unit, int width, ByteSink out) {
    if (width == 1) {
      out.add(unit);
    } else {
      Escaper.append('=', unit, out);
    }
  }

  private static boolean isBreak(int[] units, int at) {
    return at + 1 < units.length && units[at] == '\r' && units[at + 1] == '\n';
  }

  private static boolean isPrintable(int code) {
    return code > ' ' && code < 0x7F && code != '=';
  }

  private static boolean isBlank(int code) {
    return code == ' ' || code == '\t';
  }
}
