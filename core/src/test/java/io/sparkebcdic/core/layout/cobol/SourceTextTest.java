package io.sparkebcdic.core.layout.cobol;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Members as they really arrive. */
class SourceTextTest {
  private static String fixed(String lines) {
    return Arrays.stream(lines.split("~"))
        .map(line -> line.startsWith("^") ? line.substring(1) : "       " + line)
        .collect(joining("\n"));
  }

  /** A tilde parts lines, which start in column 8 unless a caret puts them in column 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "05 A PIC X.~^*CHG01     05 B PIC XX.~05 C~^*CHG02     PIC X.||A@0+1 B@1+2 C@3+1",
        "05 A PIC X.~^*          05 B PIC XX.~^*NOTE  see below~05 C PIC X.||A@0+1 C@1+1",
        "05 A PIC X.~^      D05 B PIC X.~^      d    05 D PIC X.~05 C PIC X.||A@0+1 C@1+1",
        "^000100240315       05 A PIC XX.~^000200240315      * note~^000300000000CHG01  05 B PIC"
            + " X.||A@0+2 B@2+1",
        ">>DEFINE W AS 2 * 3~>>IF W > 4 AND NOT V IS DEFINED~05 A PIC XX.~>>ELSE~05 A PIC X.~COPY"
            + " GONE.~>>END-IF||A@0+2",
        ">>DEFINE P AS PARAMETER~>>IF P IS DEFINED AND P = 1~05 A PIC XX.~>>ELIF IGY-LP = 32~05 A"
            + " PIC XXX.~>>END-IF||A@0+3",
        ">>DEFINE K AS 'B'~>>EVALUATE K~>>WHEN 'A'~05 A PIC X.~>>WHEN 'B' THRU 'C'~05 B PIC"
            + " X.~>>WHEN OTHER~05 C PIC X.~>>END-EVALUATE||B@0+1",
        ">>DEFINE CONSTANT N AS 4~>>DEFINE M AS 2~01 K CONSTANT FROM M.~01 R.~05 A PIC X(N).~05 B"
            + " PIC X(K).||A@0+4 B@4+2",
        "^      $SET CONSTANT N 3~^      $IF N = 3~05 A PIC X(N).~^      $ELSE~05 B PIC X.~^     "
            + " $END|dialect=microfocus|A@0+3",
        "^      $SET IBMCOMP~05 A PIC 9 COMP.~05 B PIC X.~05 C PIC 9(5) COMP"
            + " SYNC.|dialect=microfocus|A@0+2 B@2+1 C@4+4",
        "REPLACE ==:N:== BY ==4==.~05 A PIC X(:N:).~REPLACE ALSO ==B== BY ==C==.~05 B PIC"
            + " X(:N:).~REPLACE OFF.~05 B PIC X.||A@0+4 C@4+4 B@8+1",
        "05 G COMP-3.~10 A PIC S9(3)V9.~05 B LIKE A (+2).~05 C LIKE G.~05 D FORMAT DATE '@Y%j'.~05"
            + " T FORMAT OF TIME.||A@0+3 B@3+4 C@7+3 D@10+7 T@17+8",
        "05 A SQL TYPE IS CLOB(1K).~05 B USAGE IS SQL TYPE IS BINARY (3).~05 C SQL TYPE IS"
            + " RESULT-SET-LOCATOR VARYING.||A@0+1028 B@1028+3 C@1031+4",
        "05 A PIC S9(7) COMP-X.~05 B REDEFINES A PIC S9(4) COMP SYNC.|dialect=gnucobol|A@0+3 B@0+2",
      })
  void fieldsLieWhereTheCompilerPutsThem(String lines, String option, String fields) {
    assertThat(Reading.of(fixed(lines), Objects.toString(option, "")).fields()).isEqualTo(fields);
  }

  @Property(seed = "11", tries = 300)
  void whatStandsInTheMarginsOfCardsChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> left = List.of("      ", "000100", "*CHG01", "CHG01 ", "/A1234", "*00100");
    List<String> right =
        List.of("", "3.", "05 AB.", "00000100", "10", "PIC X.", "'", "COMP", "*>", "77 X");
    String cards =
        Stream.of(
                "01 R.",
                "    05 T OCCURS 2.",
                "    10 A PIC X.",
                "    10 B",
                "    PIC S9(5).",
                "    05 C PIC X.")
            .map(
                code ->
                    String.format(
                        "%s %-65s%s",
                        left.get(random.nextInt(left.size())),
                        code,
                        right.get(random.nextInt(right.size()))))
            .collect(joining("\n"));
    assertThat(Reading.of(cards).fields()).as(cards).isEqualTo("A@0+1 B@1+5 C@12+1");
  }

  /** IBM's rule: a continuation starts with a quote, which is not part of the literal. */
  @Property(seed = "12", tries = 300)
  void aContinuedLiteralKeepsItsQuotesAndBlanks(@ForAll long seed) {
    Random random = new Random(seed);
    String value =
        random
                .ints(40 + random.nextInt(100), 0, 4)
                .mapToObj(i -> "'\" x".substring(i, i + 1))
                .collect(joining())
            + "x";
    String rest = "       05 A PIC X(200) VALUE '" + value.replace("'", "''") + "'";
    StringBuilder cards = new StringBuilder();
    for (; rest.length() > 72; rest = "      -    '" + rest.substring(72)) {
      cards.append(rest, 0, 72).append(random.nextBoolean() ? "00000100\n" : "\n");
    }
    cards.append(rest).append("\n           .");
    assertThat(Reading.of(cards.toString()).spec().layout().items().get(1).initial().text())
        .as("%s", cards)
        .isEqualTo(value);
  }

  @Test
  void eachLanguageTakesItsOwnMember() {
    assertThat(
            Reading.of("DCL 1 R, %INCLUDE M;")
                .member("M.cpy", "05 A PIC X(9).")
                .member("M.inc", "5 A CHAR(4);")
                .fields())
        .isEqualTo("A@0+4");
  }

  @Test
  void severalCopybooksOverlayEachOther() {
    assertThat(
            new Reading()
                .member("HEAD.cpy", "05 DAY PIC 99.")
                .member("b", "DCL 1 B, 2 K CHAR(1);")
                .with("copybooks=HEAD.cpy, b")
                .columns())
        .isEqualTo("HEAD:{DAY:int} B:{K:string}");
  }
}
