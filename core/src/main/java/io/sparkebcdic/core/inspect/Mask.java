package io.sparkebcdic.core.inspect;

import java.util.regex.Pattern;

/** Takes a file's data out of a report. */
final class Mask {
  static final String HIDDEN = "···";

  private static final Pattern BYTES = Pattern.compile("\\bX'[\\p{XDigit}.]*'");

  /** To the last quote that ends a word, since the text itself may hold some. */
  private static final Pattern QUOTED = Pattern.compile("(?s)(?<!\\p{L})'.*'(?!\\p{L})");

  /** What tells of the file's structure stays: offsets, sizes, counts of records, and options. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<![\\w(=.,-]|offset |position |column |byte |page |Db|level |above |than in |length,"
              + " |every |has only )[-+]?\\d++(?:[.,]\\d++)*+(?![\\w%]| (?:to \\d+"
              + " )?(?:bytes?|records?|rows?|files?|times)\\b| of (?:the first )?\\d)");

  private Mask() {}

  static String sentences(String text) {
    return NUMBER
        .matcher(QUOTED.matcher(BYTES.matcher(text).replaceAll(HIDDEN)).replaceAll(HIDDEN))
        .replaceAll(HIDDEN);
  }

  /** The values that a guessed condition compares with came from the file. */
  static String condition(String text) {
    return text.replaceFirst("(?s)( = | IN ).*", "$1" + HIDDEN);
  }

  /** Only the kind of a character: A for a letter, 9 for a digit, a blank, or a dot. */
  static String character(String text) {
    int c = text.isEmpty() ? 0 : text.codePointAt(0);
    return Character.isLetter(c) ? "A" : Character.isDigit(c) ? "9" : c == ' ' ? " " : ".";
  }
}
