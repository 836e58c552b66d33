package io.sparkebcdic.core.codepage;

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

  public static final int COUNT = values().length;
  private static final int MOST_BYTES = 4096;
  private static final ByteKind[] EBCDIC = tableOf(CodePages.ebcdic());
  private static final ByteKind[] ASCII = tableOf(CodePages.ascii());

  /** 1 for ASCII's blank and digits, and -1 for EBCDIC's. */
  private static final int[] ASCII_LEAD =
      IntStream.range(0, 256)
          .map(code -> ASCII[code].blankOrDigit() - EBCDIC[code].blankOrDigit())
          .toArray();

  private int blankOrDigit() {
    return this == BLANK || isDigit() ? 1 : 0;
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

  public static ByteKind[] table(boolean isAscii) {
    return isAscii ? ASCII : EBCDIC;
  }

  /** Whether the first bytes have more of ASCII's blanks and digits than of EBCDIC's. */
  public static boolean isAscii(byte[] bytes, int length) {
    return asciiLead(bytes, Math.min(length, MOST_BYTES)) > 0;
  }

  /** Whether so many of the first bytes are EBCDIC's blanks and digits that they are no numbers. */
  public static boolean isClearlyEbcdic(byte[] bytes) {
    int length = Math.min(bytes.length, MOST_BYTES);
    return -asciiLead(bytes, length) > 2 + length / 8;
  }

  private static int asciiLead(byte[] bytes, int length) {
    int lead = 0;
    for (int i = 0; i < length; i++) {
      lead += ASCII_LEAD[bytes[i] & 0xFF];
    }
    return lead;
  }

  /** For tables that have an entry for each kind. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  /** Whether this is a blank or a low-value, which fields hold where they hold nothing. */
  public boolean isPadding() {
    return this == BLANK || this == LOW_VALUE;
  }

  public boolean isDigit() {
    return this == ZERO || this == DIGIT;
  }

  public boolean isCharacter() {
    return this != LOW_VALUE && compareTo(PUNCTUATION) <= 0;
  }
}
