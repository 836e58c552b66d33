package io.sparkebcdic.core.spec;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Place;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the languages that describe records too, and that a table of positions can stand for. */
final class OtherLanguages {
  private record Language(String name, Pattern line, String types) {
    Language(String name, String line, String types) {
      this(name, Pattern.compile(line, Pattern.CASE_INSENSITIVE), types);
    }
  }

  private static final int LONGEST_LINE = 200;
  private static final Pattern DECLARES =
      Pattern.compile("(?im)\\bPIC(TURE)?\\s++[X9S']|^\\s*+(DCL|DECLARE)\\s");
  private static final List<Language> LANGUAGES =
      List.of(
          new Language(
              "a SAS INPUT statement",
              "S370F|\\$EBCDIC|@\\s*+\\d++\\s++\\w++\\s++\\$?\\w*\\d\\.|^\\s*+(INFILE\\s|INPUT\\s*+$|INPUT\\s++\\w++\\s++\\$?\\s*+\\d)",
              "$EBCDIC is char, S370FZD zoned, S370FPD packed and S370FIB binary"),
          new Language(
              "IBM i's DDS",
              "^[\\d. ]*+A\\s++(R\\s++[\\w#@$]++(\\s|$)|[\\w#@$]++\\s++\\d++[APSB](\\s|\\d|$))",
              "A is char, S zoned, P packed and B binary. DDS counts a number's digits, so a packed"
                  + " one of n digits has n / 2 + 1 bytes, and a binary one 2, 4 or 8"),
          new Language(
              "Easytrieve",
              "^\\s*+(DEFINE\\s++)?[\\w#@$:-]++\\s++(\\d++|W|\\*)\\s++\\d++\\s++[ANPBU](\\s|$)",
              "A is char, N zoned, P packed and B binary"),
          new Language(
              "assembler",
              "^[\\w#@$&.]*+\\s++(DSECT\\b|D[SC]\\s++\\d*+[CXPZFHBAD](L\\d|\\s|'|$))",
              "C is char, Z zoned, P packed, and H and F are binary, of 2 and 4 bytes, on such a"
                  + " boundary"));

  private OtherLanguages() {}

  /** The refusal of a text that is in one of them. */
  static Optional<EbcdicException> refusalOf(LayoutText text) {
    if (DECLARES.matcher(text.text()).find()) {
      return Optional.empty();
    }
    List<Place> lines =
        text.lines().stream().filter(line -> line.text().length() <= LONGEST_LINE).toList();
    return LANGUAGES.stream()
        .flatMap(
            language ->
                lines.stream()
                    .filter(line -> language.line().matcher(line.text()).find())
                    .map(
                        line ->
                            line.error(
                                "this looks like "
                                    + language.name()
                                    + ", which is not read as a layout. Write its fields as a table"
                                    + " of positions: a CSV with the columns Name, Start, Length,"
                                    + " Type and Decimals, given as the copybook. "
                                    + language.types())))
        .findFirst();
  }
}
