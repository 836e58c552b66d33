package io.sparkebcdic.core.check;

import static io.sparkebcdic.core.Reading.ebcdic;
import static io.sparkebcdic.core.check.People.CITIES;
import static io.sparkebcdic.core.check.People.NAMES;
import static io.sparkebcdic.core.check.People.PEOPLE;
import static io.sparkebcdic.core.check.People.each;
import static io.sparkebcdic.core.check.People.in;
import static io.sparkebcdic.core.check.People.person;
import static io.sparkebcdic.core.check.People.rows;
import static io.sparkebcdic.core.check.People.withRdw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.WrongOptionsException;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each symptom, in a file that is worked out by hand, and the right files that look most like it.
 */
class ChecksTest {
  static Stream<Arguments> refused() {
    String header = ebcdic("%-24s".formatted("HDR 2031-05-06"));
    return Stream.of(
        Arguments.of(
            PEOPLE + "05 PAID PIC S9(7) COMP.",
            "",
            each(30, i -> person(i) + "%07dC".formatted(7919 * i)),
            "PAID is declared as binary;packed numbers"),
        Arguments.of(
            PEOPLE + "05 N PIC S9(9) COMP.",
            "",
            each(30, i -> person(i) + ebcdic("%04d".formatted(37 * i))),
            "N is declared as binary;characters"),
        Arguments.of(
            PEOPLE.replace("9(4)", "X(4)"),
            "recordFormat=F",
            each(20_000, People::person) + each(20_000, People::person).substring(2) + "40",
            "1 byte earlier;lost in the middle of the file"),
        Arguments.of(
            PEOPLE,
            "header=1",
            (header + each(30, People::person)).repeat(2),
            "comes again in the middle of the file, at offset 744"),
        Arguments.of(
            "05 ID PIC X(4). 05 NOTE PIC X(8).",
            "recordFormat=lseq",
            each(
                20,
                i -> Reading.ascii("%04d%s\r\n".formatted(i, i == 7 ? "ONE\nTWO " : "ONE TWO "))),
            "line feed inside;offset 105;lineEnd=0D0A"),
        Arguments.of(
            "05 ID PIC 9(4). 05 NAME PIC N(4).",
            "codePage=930",
            each(5, i -> ebcdic("000" + i) + "4565456340404040"),
            "NAME is a plain PIC N;Try: nsymbol=dbcs"),
        Arguments.of(
            PEOPLE + "05 N PIC S9(4) COMP.",
            "codePage=ascii",
            each(
                30,
                i ->
                    Reading.ascii("%04d%-10s%-10s".formatted(i, NAMES[i % 7], CITIES[i % 5]))
                        + "%04X".formatted(Short.reverseBytes((short) (13 * i)))),
            "other byte order;Try: byteOrder=little"),
        Arguments.of(
            PEOPLE + "05 NOTE PIC X(24).",
            "",
            each(60, People::person),
            "seems to be 2 of 24;Try: recordFormat=F, recordLength=24"),
        Arguments.of(
            "05 ID PIC 9(4). 05 NAME PIC X(10). 05 NOTE PIC X(20). 05 DUE PIC S9(5) COMP-3. 05 PAID"
                + " PIC S9(5) COMP-3. 05 FILLER PIC X(4).",
            "",
            each(30, i -> person(i) + "40".repeat(14) + "%05dC%05dD".formatted(311 * i, 77 * i)),
            "bytes at NOTE (offset 14);4 bytes later"),
        Arguments.of(
            "05 A PIC X(9). 05 B PIC X(9). 05 C PIC X(9). 05 D PIC X(9).",
            "",
            each(
                30,
                i ->
                    withRdw(
                        ebcdic("%-12s".formatted(NAMES[i % 7]))
                            + "%07dC".formatted(i)
                            + ebcdic("%-14s".formatted(CITIES[i % 5]))
                            + "%07dC".formatted(i)
                            + "40".repeat(8))),
            "its records have 42 bytes and the layout 36;parts of other fields"),
        Arguments.of(
            "05 ID PIC 9(4). 05 PAID PIC S9(7) COMP-3 OCCURS 3. 05 NAME PIC X(20).",
            "",
            each(
                30,
                i ->
                    withRdw(
                        ebcdic("%04d".formatted(i))
                            + each(5, n -> "%07dC".formatted(7919 * i + n))
                            + ebcdic("%-20s".formatted(NAMES[i % 7])))),
            "PAID go on for 5 entries, into NAME;OCCURS 3"),
        Arguments.of(
            "05 ID PIC X(8). 05 NAME PIC X(10).",
            "",
            each(
                2000,
                i ->
                    ebcdic("%08d%-10s%s".formatted(i, NAMES[i % 7], i == 1999 ? " " : ""))
                        .substring(i == 900 ? 2 : 0)),
            "1 byte earlier;lost in the middle of the file"),
        Arguments.of(
            "05 ID PIC 9(4). 05 DAY-NO PIC 9(4). 05 NAME PIC X(10). 05 DUE PIC S9(5) COMP-3. 05"
                + " PAID PIC S9(5) COMP-3.",
            "",
            each(
                30,
                i ->
                    withRdw(
                        ebcdic("%04d%06d%-10s".formatted(i, 77 * i, NAMES[i % 7]))
                            + "%05dC%05dD".formatted(311 * i, 77 * i))),
            "at ID (offset 0), or at a later field up to DAY_NO (offset 4);2 bytes later"),
        Arguments.of(
            PEOPLE,
            "",
            each(30, People::person) + "1A".repeat(5 * 24),
            "last 120 bytes are padding;Try: fileEndOffset=padding"));
  }

  @ParameterizedTest
  @MethodSource
  void refused(String layout, String option, String hex, String expected) {
    assertThatThrownBy(() -> rows(Reading.of(layout, option, "mode=permissive"), hex))
        .isInstanceOf(WrongOptionsException.class)
        .hasMessageContainingAll(expected.split(";"));
  }

  static Stream<Arguments> warnedOf() {
    return Stream.of(
        Arguments.of(
            PEOPLE,
            "",
            each(30, i -> ebcdic("%04d".formatted(i)) + in("x-IBM1025", "Петрова   Казань    ")),
            "likelier in 1025"),
        Arguments.of(
            "05 T PIC X(12).",
            "",
            each(30, i -> in("x-IBM939", i % 2 == 0 ? "東京都中央" : "大阪市本町")),
            "likelier in 93"),
        Arguments.of(
            "05 T PIC X(24).",
            "codePage=037",
            each(30, i -> Reading.ascii("%-24s".formatted(NAMES[i % 7]))),
            "its text is ASCII"),
        Arguments.of(
            "05 T PIC X(30).",
            "recordLength=30",
            each(30, i -> person(i)) + each(10, i -> person(i)).substring(0, 360),
            "bytes, and not every 30"),
        Arguments.of(
            "05 K PIC X(5). 05 N PIC S9(9) COMP.",
            "",
            each(
                30,
                i ->
                    withRdw(
                        ebcdic("%-5s".formatted(CITIES[i % 5].substring(0, 4)))
                            + "000000"
                            + "%08X".formatted(99 * i))),
            "3 bytes of slack that SYNC would add, from N (offset 5)"),
        Arguments.of(
            PEOPLE,
            "header=1",
            each(31, People::person),
            "that header leaves out, which starts X'F0F0F0F0C18481"),
        Arguments.of(
            PEOPLE,
            "trailer=1",
            each(31, People::person),
            "that trailer leaves out, which starts X'F0F0F3F0D18581"),
        Arguments.of(
            PEOPLE,
            "recordLength=48",
            each(60, People::person),
            "seems to be 2 of the layout's 24, of which only the first is read"),
        Arguments.of(
            PEOPLE, "", each(27, People::person) + "00".repeat(72), "last 72 bytes are padding"));
  }

  @ParameterizedTest
  @MethodSource
  void warnedOf(String layout, String option, String hex, String expected) {
    Reading reading = Reading.of(layout, option);
    assertThat(reading.rows(Reading.HEX.parseHex(hex), 100)).hasSize(30);
    assertThat(reading.warnings).singleElement().asString().contains("test.dat", expected);
  }

  @Test
  void valuesThatDriftAreNoTrailer() {
    Reading reading = Reading.of("05 ID PIC 9(6). 05 NAME PIC X(20).");
    assertThat(
            rows(
                reading,
                each(10_000, i -> ebcdic("%06d%-20s".formatted(i + 1, "Customer " + (i + 1))))))
        .hasSize(10_000)
        .endsWith("10000, Customer 10000");
    assertThat(reading.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aSingleBlockIsNotOneRecord(int rows) {
    String edge = withRdw(ebcdic("%-24s".formatted("EDGE")));
    assertThat(
            rows(
                Reading.of(PEOPLE, "header=1", "trailer=1"),
                withRdw(edge + each(rows, i -> withRdw(person(i))) + edge)))
        .hasSize(rows)
        .startsWith("0, Ada, Leeds");
  }

  @Test
  void lowValuesAreNotEmptyRecords() {
    assertThat(
            rows(
                Reading.of("05 N PIC 9(9) COMP. 05 T PIC X(496)."),
                "000000DC" + "C1".repeat(220) + "00".repeat(276)))
        .hasSize(1);
  }

  @Test
  void aDateThatItsPatternTakesIsInItsPlace() {
    assertThat(
            rows(
                Reading.of(PEOPLE + "05 DUE PIC S9(7) COMP-3.", "type.DUE=date:yyyyDDD"),
                each(30, i -> person(i) + "%07dC".formatted(2_024_001 + i))))
        .hasSize(30)
        .startsWith("0, Ada, Leeds, 2024-01-01");
  }

  @Test
  void aCapitalAndASmallLetterAreNotUtf8() {
    assertThat(
            rows(Reading.of("05 DAY PIC XX."), ebcdic("MoDiMiDoFrSaSo".substring(0, 10)).repeat(5)))
        .hasSize(25);
  }

  @Test
  void aRelativeFileMayBeSparseOnlyAtItsStart() {
    assertThat(
            rows(
                Reading.of(PEOPLE),
                each(2000, i -> i < 1000 && i % 10 > 0 ? "00".repeat(24) : person(i))))
        .hasSize(2000);
  }

  @Test
  void aCodeMaySpellTheWordForATrailer() {
    String file =
        each(
                30,
                i ->
                    ebcdic(
                        "C%cX%03d%-12s%09d"
                            .formatted('A' + i % 26, 100 + i, CITIES[i % 5], 7919 * i)))
            + ebcdic("TRL792%-21s".formatted("Ankara"));
    assertThat(
            rows(
                Reading.of("05 CODE PIC X(3). 05 N PIC 9(3). 05 CITY PIC X(12). 05 RATE PIC 9(9)."),
                file))
        .hasSize(31);
  }

  static Stream<Arguments> aRowThatIsUnlikeTheOthersIsRead() {
    String assets = "05 WHAT PIC X(24). 05 COST PIC %s.";
    IntFunction<String> asset =
        i -> ebcdic("%-24s".formatted(i == 59 ? "TRAILER 53 FT DRY VAN" : NAMES[i % 7]));
    IntFunction<String> entry =
        i ->
            ebcdic(
                "%-20s%-30s"
                    .formatted(
                        (i < 30 ? "CM" : "INV") + "-2031-%06d".formatted(i),
                        (i < 30 ? "ACH DEBIT" : "ACH CREDIT") + " 2031-05-06"));
    return Stream.of(
        Arguments.of(
            assets.formatted("S9(7) COMP-3"),
            each(60, i -> asset.apply(i) + "%07dC".formatted(7919 * i))),
        Arguments.of(
            assets.formatted("9(4)"),
            each(60, i -> asset.apply(i) + ebcdic("%04d".formatted(2000 + i)))),
        Arguments.of(
            "05 CODE PIC X(4). 05 NAME PIC X(12). 05 SORT-NO PIC 9(4).",
            each(
                60,
                i ->
                    ebcdic(
                        (i == 59 ? "ZZZZALL OTHER   " : "%04d%-12s".formatted(3 * i, CITIES[i % 5]))
                            + "%04d".formatted(i + 1)))),
        Arguments.of(
            "05 REF PIC X(20). 05 MEMO PIC X(30). 05 PAID PIC S9(7) COMP-3.",
            each(60, i -> entry.apply(i) + "%07dC".formatted(7919 * i))));
  }

  @ParameterizedTest
  @MethodSource
  void aRowThatIsUnlikeTheOthersIsRead(String layout, String hex) {
    assertThat(rows(Reading.of(layout), hex)).hasSize(60);
  }
}
