package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.codepage.SingleBytePage;
import java.util.stream.IntStream;

/** The kinds of byte that show a file's columns, in EBCDIC and ASCII alike, with no layout. */
public enum ByteKind {
  BLANK,
  LOW_VALUE,
  ZERO,
  DIGIT,
  LETTER,
  PUNCTUATION,
  /** Not a character, but it could end a packed number. */
  SIGN,
  /** Not a character, but it could be two packed digits. */
  DIGITS,
  OTHER;

  static final int COUNT = values().length;
  private static final ByteKind[] EBCDIC = tableOf(CodePages.ebcdic());
  private static final ByteKind[] ASCII = tableOf(CodePages.ascii());

  /** 1 for ASCII's blank and digits, and -1 for EBCDIC's. */
  private static final int[] ASCII_LEAD =
      IntStream.range(0, 256)
          .map(code -> ASCII[code].blankOrDigit() - EBCDIC[code].blankOrDigit())
          .toArray();

  private int blankOrDigit() {
    return this == BLANK || this == ZERO || this == DIGIT ? 1 : 0;
  }

  private static ByteKind[] tableOf(CodePage page) {
    return IntStream.range(0, 256)
        .mapToObj(
            code -> {
              int character = ((SingleBytePage) page).codePoint(code);
              boolean isText = character >= ' ' && character < 0x7F;
              return code == 0
                  ? LOW_VALUE
                  : character == ' '
                      ? BLANK
                      : character == '0'
                          ? ZERO
                          : isText
                              ? (Character.isDigit(character)
                                  ? DIGIT
                                  : Character.isLetter(character) ? LETTER : PUNCTUATION)
                              : character >= 0xA0
                                  ? LETTER
                                  : code >= 0xA0
                                      ? OTHER
                                      : (code & 0xF) >= 0xC
                                          ? SIGN
                                          : (code & 0xF) <= 9 ? DIGITS : OTHER;
            })
        .toArray(ByteKind[]::new);
  }

  /** The kind of each byte value, in the family that these bytes have more blanks and digits of. */
  public static ByteKind[] tableFor(byte[] bytes, int length) {
    return table(isAscii(bytes, length));
  }

  static ByteKind[] table(boolean isAscii) {
    return isAscii ? ASCII : EBCDIC;
  }

  static boolean isAscii(byte[] bytes, int length) {
    int lead = 0;
    for (int i = 0; i < Math.min(length, 4096); i++) {
      lead += ASCII_LEAD[bytes[i] & 0xFF];
    }
    return lead > 0;
  }

  /** For tables that have an entry for each kind. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }
}
