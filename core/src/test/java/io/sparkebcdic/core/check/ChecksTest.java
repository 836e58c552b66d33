package io.sparkebcdic.core.check;

import static io.sparkebcdic.core.Reading.ebcdic;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.WrongOptionsException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each symptom, in a file that is worked out by hand, and the right files that look most like it.
 */
class ChecksTest {
  private static final String PEOPLE = "05 ID PIC 9(4). 05 NAME PIC X(10). 05 CITY PIC X(10). ";
  private static final String[] NAMES = "Ada,Grace,Jean Ann,Kay,Betty,Marlyn,Ruth".split(",");
  private static final String[] CITIES = "Leeds,Oslo,Porto,Lyon,St Ives".split(",");

  private static String person(int i) {
    return ebcdic("%04d%-10s%-10s".formatted(i % 10_000, NAMES[i % 7], CITIES[i % 5]));
  }

  private static String each(int rows, IntFunction<String> record) {
    return IntStream.range(0, rows).mapToObj(record).collect(joining());
  }

  private static String withRdw(String hex) {
    return "%04X0000".formatted(hex.length() / 2 + 4) + hex;
  }

  private static String in(String charset, String text) {
    return Reading.HEX.formatHex(text.getBytes(Charset.forName(charset)));
  }

  private static List<String> rows(Reading reading, String hex) {
    return reading.rows(Reading.HEX.parseHex(hex), 100_000);
  }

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
            each(20_000, ChecksTest::person) + each(20_000, ChecksTest::person).substring(2) + "40",
            "1 byte earlier;lost in the middle of the file"),
        Arguments.of(
            PEOPLE,
            "header=1",
            (header + each(30, ChecksTest::person)).repeat(2),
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
            each(60, ChecksTest::person),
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
            "its records have 42 bytes and the layout 36;parts of other fields"));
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
            "3 bytes of slack that SYNC would add, from N (offset 5)"));
  }

  @ParameterizedTest
  @MethodSource
  void warnedOf(String layout, String option, String hex, String expected) {
    Reading reading = Reading.of(layout, option);
    assertThat(reading.rows(Reading.HEX.parseHex(hex), 100)).hasSize(30);
    assertThat(reading.warnings).singleElement().asString().contains("test.dat", expected);
  }

  @ParameterizedTest
  @CsvSource({"F,1A,1", "F,00,304", "F,40,304", "V,1A,1", "V,00,184", "V,40,184", "V,1A,184"})
  void theCureForPaddingRemovesAllOfIt(String format, String fill, int bytes) {
    String file =
        each(30, i -> format.equals("F") ? person(i) : withRdw(person(i))) + fill.repeat(bytes);
    assertThatThrownBy(() -> rows(Reading.of(PEOPLE), file))
        .hasMessageEndingWith("Try: fileEndOffset=" + bytes);
    assertThat(rows(Reading.of(PEOPLE, "fileEndOffset=" + bytes), file)).hasSize(30);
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

  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 12, 24, 48})
  void aMultipleOfTheTrueLengthIsNoCure(int added) {
    String layout = PEOPLE + "05 MORE PIC X(" + added + ").";
    assertThatThrownBy(() -> rows(Reading.of(layout), each(420, ChecksTest::person)))
        .hasMessageEndingWith("recordLength=24");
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

  private static String adviceOn(String layout, String hex) {
    String message = catchThrowable(() -> rows(Reading.of(layout), hex)).getMessage();
    return message.contains("Try: ") ? message.substring(message.indexOf("Try: ") + 5) : "";
  }

  static Stream<Arguments> aCureLeavesOutNoRowAndShiftsNone() {
    String codes = each(99, ChecksTest::person) + ebcdic("9999%-20s".formatted("OTHERS"));
    String labels =
        each(3000, i -> ebcdic("%-40s".formatted(NAMES[i % 7] + " of " + CITIES[i % 5])));
    String few = each(12, ChecksTest::person);
    String digits = each(600, i -> ebcdic("%010d%010d".formatted(4_000_000 + i, 7919L * i * i)));
    String ledger = each(600, i -> each(13, month -> "%011dC".formatted(7919L * i + month)));
    String months = each(13, month -> "05 M" + month + " PIC S9(11) COMP-3. ");
    return Stream.of(
        Arguments.of(PEOPLE, codes + "1A", "fileEndOffset=1"),
        Arguments.of(PEOPLE, codes + ebcdic("%-24s".formatted("TRL0000100")), "trailer=1"),
        Arguments.of(PEOPLE, codes + "00".repeat(48) + "1A", "fileEndOffset=49"),
        Arguments.of(PEOPLE + "05 MORE PIC X(7).", codes, "recordFormat=F, recordLength=24"),
        Arguments.of(PEOPLE, few.substring(0, 300) + "0D" + few.substring(300), ""),
        Arguments.of(
            "05 T PIC X(40).", labels.substring(0, 99_998) + labels.substring(100_000), ""),
        Arguments.of("05 T PIC X(40).", ebcdic("H20310506") + labels, ""),
        Arguments.of(
            "05 OLD PIC 9(10). 05 NEW PIC 9(10).", digits.substring(0, digits.length() - 20), ""),
        Arguments.of(months + "05 MORE PIC X(8).", ledger, ""));
  }

  @ParameterizedTest
  @MethodSource
  void aCureLeavesOutNoRowAndShiftsNone(String layout, String hex, String advice) {
    assertThat(adviceOn(layout, hex)).isEqualTo(advice);
  }

  @Test
  void aByteThatIsLostInTheMiddleIsNoCutThatCanBeIgnored() {
    String labels =
        each(3000, i -> ebcdic("%-40s".formatted(NAMES[i % 7] + " of " + CITIES[i % 5])));
    assertThatThrownBy(
            () ->
                rows(
                    Reading.of("05 T PIC X(40).", "ignoreCorruptFiles=true"),
                    labels.substring(0, 99_998) + labels.substring(100_000)))
        .hasMessageContaining("in the middle of the file")
        .hasMessageNotContaining("ignoreCorruptFiles");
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
}
