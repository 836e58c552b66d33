package io.sparkebcdic.core.inspect;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.codepage.CodePage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Drafts the option {@code columns} from the kinds of byte that each position of the records has.
 */
final class ColumnDraft {
  private static final int MOST_RECORDS = 1000;
  private static final int MOST_BYTES = 32_760;

  /**
   * Each position is a letter: 9 digits, S a digit with a sign, T text, t text that begins after
   * blanks, 0 low-values, p two packed digits, s a packed digit and its sign, b anything else.
   */
  private static final Pattern FIELD =
      Pattern.compile(
          "(?<PD>[0p]{0,15}s)|(?<ZD>9{0,17}S|9{5,18}|9{2,4}+(?!T))|(?<CH>(?:9{1,4}+|[tT])(?:T|9{1,4}+(?=T))*+)|(?<FI>0[0pb]{2}[pb]|[0pb]{3}b|[0pb][pb])|(?<BYTES>0+?(?=0{3}[^0]|[^0]|$)|.)");

  private ColumnDraft() {}

  /** Nothing where the records differ too much in length to share their columns. */
  static Optional<String> of(List<byte[]> all, CodePage page) {
    // The first record and the last may be a header and a trailer.
    List<byte[]> inner = all.size() < 20 ? all : all.subList(1, all.size() - 1);
    List<byte[]> records = inner.subList(0, Math.min(inner.size(), MOST_RECORDS));
    int[] lengths = records.stream().mapToInt(record -> record.length).sorted().toArray();
    int shared = lengths[lengths.length / 10];
    int longest = lengths[lengths.length - 1];
    if (page.unit() > 1 || shared == 0 || longest > MOST_BYTES) {
      return Optional.empty();
    }
    String letters =
        IntStream.range(0, shared).mapToObj(at -> letterAt(records, at, page)).collect(joining());
    List<String> columns = new ArrayList<>();
    for (Matcher field = FIELD.matcher(letters); field.find(); ) {
      String type =
          Stream.of("PD", "ZD", "CH", "FI", "BYTES")
              .filter(name -> field.group(name) != null)
              .findFirst()
              .orElseThrow();
      columns.add("c" + (field.start() + 1) + " " + type + "(" + field.group().length() + ")");
    }
    if (longest > shared) {
      columns.add("rest CH(" + (longest - shared) + ")");
    }
    return Optional.of(String.join(", ", columns));
  }

  private static String letterAt(List<byte[]> records, int at, CodePage page) {
    int blank = page.blankAt(0);
    int zone = blank == ' ' ? 0x3 : 0xF;
    int[] codes =
        records.stream()
            .filter(record -> at < record.length)
            .mapToInt(record -> record[at] & 0xFF)
            .toArray();
    // A few unset fields must not decide, and any other byte would be a bad value in a number.
    Predicate<IntPredicate> mostly =
        kind -> Arrays.stream(codes).filter(kind.negate()).count() <= codes.length / 20;
    boolean isText = mostly.test(code -> code >= blank && code != 0xFF);
    if (mostly.test(code -> code == 0)) {
      return "0";
    }
    IntPredicate isDigit = code -> code >> 4 == zone && (code & 0xF) <= 9;
    if (mostly.test(isDigit)
        && Arrays.stream(codes).allMatch(isDigit.or(code -> code == 0 || code == blank))) {
      return "9";
    }
    if (at > 0
        && mostly.test(
            code -> (code & 0xF) <= 9 && (code >> 4 == 0xC || code >> 4 == 0xD || code >> 4 == 0xF))
        && records.stream()
                    .filter(record -> at < record.length && (record[at - 1] & 0xF0) == 0xF0)
                    .count()
                * 20
            >= 19L * codes.length
        && Arrays.stream(codes).anyMatch(code -> code == 0xC0 || code == 0xD0)) {
      return "S";
    }
    if (!isText
        && mostly.test(
            code ->
                code >> 4 <= 9
                    && ((code & 0xF) == 0xC || (code & 0xF) == 0xD || (code & 0xF) == 0xF))) {
      return "s";
    }
    if (isText
        || (mostly.test(code -> code >= blank || code == 0)
            && Arrays.stream(codes).anyMatch(code -> code == blank))) {
      long afterBlank =
          records.stream()
              .filter(
                  record ->
                      at > 0
                          && at < record.length
                          && record[at - 1] == blank
                          && record[at] != blank)
              .count();
      return 10 * afterBlank > 6L * codes.length && codes.length > 2 ? "t" : "T";
    }
    return mostly.test(code -> code >> 4 <= 9 && (code & 0xF) <= 9) ? "p" : "b";
  }
}
