package io.sparkebcdic.core.layout.cobol;

import java.util.Locale;
import java.util.Set;

/** The words that start a clause. Any other word may be a name. */
final class Keywords {
  private static final Set<String> CLAUSES =
      Set.of(
          "PIC",
          "PICTURE",
          "USAGE",
          "REDEFINES",
          "RENAMES",
          "OCCURS",
          "VALUE",
          "VALUES",
          "SIGN",
          "LEADING",
          "TRAILING",
          "SYNC",
          "SYNCHRONIZED",
          "SYNCHRONISED",
          "JUST",
          "JUSTIFIED",
          "BLANK",
          "EXTERNAL",
          "GLOBAL",
          "VOLATILE",
          "BASED",
          "IS",
          "DEPENDING",
          "ASCENDING",
          "DESCENDING",
          "INDEXED",
          "GROUP-USAGE",
          "BYTE-LENGTH",
          "DYNAMIC",
          "TYPEDEF",
          "CONSTANT");

  private Keywords() {}

  static boolean startsClause(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return CLAUSES.contains(upper) || Usage.named(upper) != null;
  }

  static boolean bearsOnStorage(String word) {
    return startsClause(word) && !word.matches("(?i)IS|VALUES?|EXTERNAL|GLOBAL");
  }

  static boolean isLevel(String word) {
    return !word.isEmpty()
        && word.length() <= 2
        && word.chars().allMatch(c -> c >= '0' && c <= '9');
  }
}
