package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.stream.IntStream;

/** Tells lines of text from other bytes that have a newline among them. */
public final class LineText {
  private static final int MOST_BYTES = 1 << 16;

  /** Text may have one control character in so many bytes. */
  private static final int BYTES_FOR_A_CONTROL = 20;

  /** With no layout to go by, text may have one in so many that are not blank. */
  private static final int BYTES_FOR_A_STRAY_CONTROL = 500;

  private LineText() {}

  /** Unless the options name an ASCII page, few of the bytes may be above X'7F'. */
  public static boolean isAsciiLines(byte[] bytes, Options options) {
    boolean isNamed = options.has(Option.CODE_PAGE);
    return (!isNamed || options.codePage().family() == CodePage.Family.ASCII)
        && isText(bytes, false, isNamed);
  }

  public static boolean isEbcdicLines(byte[] bytes, Options options) {
    return options.codePage().family() == CodePage.Family.EBCDIC && isText(bytes, true, true);
  }

  /** Whether the only controls in EBCDIC text are ASCII's line ends. */
  public static boolean isEbcdicWithAsciiEnds(byte[] bytes) {
    return IntStream.range(0, Math.min(bytes.length, MOST_BYTES))
        .map(at -> bytes[at] & 0xFF)
        .allMatch(code -> code >= 0x40 || code == '\n' || isFormatting(code, true));
  }

  /** Whether next to no byte could be part of a packed or binary number. */
  static boolean hasOnlyText(byte[] bytes, LineFraming lines) {
    int length = Math.min(bytes.length, MOST_BYTES);
    int filled = Words.countOthers(bytes, 0, length, (byte) (lines.ebcdic() ? 0x40 : ' '));
    return isText(bytes, lines.ebcdic(), true, filled / BYTES_FOR_A_STRAY_CONTROL);
  }

  private static boolean isText(byte[] bytes, boolean ebcdic, boolean allowsHighBytes) {
    return isText(
        bytes, ebcdic, allowsHighBytes, Math.min(bytes.length, MOST_BYTES) / BYTES_FOR_A_CONTROL);
  }

  private static boolean isText(
      byte[] bytes, boolean ebcdic, boolean allowsHighBytes, int mostControls) {
    int length = Math.min(bytes.length, MOST_BYTES);
    int newlines = 0;
    int controls = 0;
    int high = 0;
    for (int i = 0; i < length; i++) {
      int code = bytes[i] & 0xFF;
      if (code < (ebcdic ? 0x40 : ' ')) {
        boolean isNewline = ebcdic ? code == 0x15 || code == 0x25 : code == '\n';
        newlines += isNewline ? 1 : 0;
        controls += isNewline || isFormatting(code, ebcdic) ? 0 : 1;
      }
      high += code >= 0x80 || code == 0x40 ? 1 : 0;
      if (controls > mostControls || (!allowsHighBytes && high * 4 > length)) {
        return false;
      }
    }
    return newlines > 0;
  }

  /** Tab, form feed, carriage return, the shifts of double-byte text, and the end-of-file mark. */
  private static boolean isFormatting(int code, boolean ebcdic) {
    return code == (ebcdic ? 0x05 : '\t') || (code >= '\f' && code <= 0x0F) || code == 0x1A;
  }
}
