package io.sparkebcdic.core.check;

import static io.sparkebcdic.core.Reading.ebcdic;
import static io.sparkebcdic.core.check.People.CITIES;
import static io.sparkebcdic.core.check.People.NAMES;
import static io.sparkebcdic.core.check.People.PEOPLE;
import static io.sparkebcdic.core.check.People.each;
import static io.sparkebcdic.core.check.People.person;
import static io.sparkebcdic.core.check.People.rows;
import static io.sparkebcdic.core.check.People.withRdw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sparkebcdic.core.Reading;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a refusal advises must give every row, and shift none. */
class AdviceTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 12, 24, 48})
  void aMultipleOfTheTrueLengthIsNoCure(int added) {
    String layout = PEOPLE + "05 MORE PIC X(" + added + ").";
    assertThatThrownBy(() -> rows(Reading.of(layout), each(420, People::person)))
        .hasMessageEndingWith("recordLength=24");
  }

  private static String adviceOn(String layout, String hex) {
    String message = catchThrowable(() -> rows(Reading.of(layout), hex)).getMessage();
    return message.contains("Try: ") ? message.substring(message.indexOf("Try: ") + 5) : "";
  }

  static Stream<Arguments> aCureLeavesOutNoRowAndShiftsNone() {
    String codes = each(99, People::person) + ebcdic("9999%-20s".formatted("OTHERS"));
    String labels =
        each(3000, i -> ebcdic("%-40s".formatted(NAMES[i % 7] + " of " + CITIES[i % 5])));
    String few = each(12, People::person);
    String digits = each(600, i -> ebcdic("%010d%010d".formatted(4_000_000 + i, 7919L * i * i)));
    String ledger = each(600, i -> each(13, month -> "%011dC".formatted(7919L * i + month)));
    String claim =
        "05 CLAIM PIC X(8). 05 CODE PIC X(7). 05 PAID PIC S9(9) COMP-3. 05 DUE PIC S9(9) COMP-3.";
    String claims =
        each(
            101,
            i ->
                ebcdic("CL%06d%-9d".formatted(i, 37 * i))
                    + "%09dC%09dC".formatted(7919 * i, 311 * i));
    String months = each(13, month -> "05 M" + month + " PIC S9(11) COMP-3. ");
    return Stream.of(
        Arguments.of(PEOPLE, codes + "1A", "fileEndOffset=1"),
        Arguments.of(PEOPLE, codes + ebcdic("%-24s".formatted("TRL0000100")), "trailer=1"),
        Arguments.of(PEOPLE, codes + "00".repeat(48) + "1A", "fileEndOffset=padding"),
        Arguments.of(PEOPLE + "05 MORE PIC X(7).", codes, "recordFormat=F, recordLength=24"),
        Arguments.of(PEOPLE, few.substring(0, 300) + "0D" + few.substring(300), ""),
        Arguments.of(
            "05 T PIC X(40).", labels.substring(0, 99_998) + labels.substring(100_000), ""),
        Arguments.of("05 T PIC X(40).", ebcdic("H20310506") + labels, ""),
        Arguments.of(
            "05 OLD PIC 9(10). 05 NEW PIC 9(10).", digits.substring(0, digits.length() - 20), ""),
        Arguments.of(months + "05 MORE PIC X(8).", ledger, ""),
        // A debit and its credit, which leaves most fields blank, in a file older than its layout.
        Arguments.of(
            PEOPLE + "05 PAID PIC S9(5) COMP-3. 05 NOTE PIC X(13). 05 MORE PIC X(20).",
            each(
                20,
                i ->
                    (i % 2 == 0 ? person(i) : ebcdic("%04d%-20s".formatted(i, "C")))
                        + "%05dC".formatted(311 * i)
                        + "40".repeat(13)),
            "recordFormat=F, recordLength=40"),
        // The first letters of a key are no prefix, though a later field was widened.
        Arguments.of(claim, claims, ""),
        Arguments.of(claim, each(101, i -> withRdw(claims.substring(54 * i, 54 * i + 54))), ""),
        Arguments.of(
            PEOPLE,
            each(101, i -> "40" + person(i)),
            "recordFormat=F, recordLength=25, recordStartOffset=1"),
        // Bytes that were added in the fifth record make no header of the first four.
        Arguments.of(
            PEOPLE, each(4, People::person) + "0D".repeat(5) + each(16, People::person), ""),
        Arguments.of(PEOPLE, "40".repeat(24 * 3000) + codes + "1A", "fileEndOffset=1"),
        Arguments.of(
            PEOPLE,
            withRdw(ebcdic("H20310506"))
                + each(30, i -> withRdw(person(i)))
                + withRdw(ebcdic("T00000030")),
            "header=1, trailer=1"));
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

  private static String people(String format, int rows) {
    return each(rows, i -> format.equals("F") ? person(i) : withRdw(person(i)));
  }

  @ParameterizedTest
  @CsvSource({
    "F,1A,1,1",
    "F,00,304,padding",
    "F,40,304,padding",
    "V,1A,1,1",
    "V,00,184,padding",
    "V,40,184,padding",
    "V,1A,184,padding"
  })
  void theCureForPaddingRemovesAllOfIt(String format, String fill, int bytes, String cure) {
    String file = people(format, 30) + fill.repeat(bytes);
    assertThat(adviceOn(PEOPLE, file)).isEqualTo("fileEndOffset=" + cure);
    assertThat(rows(Reading.of(PEOPLE, "fileEndOffset=" + cure), file))
        .hasSize(30)
        .endsWith("29, Grace, St Ives");
  }

  @ParameterizedTest
  @CsvSource({"F,00", "F,40", "F,1A", "V,00", "V,40", "V,1A"})
  void theCureForPaddingSuitsFilesOfAnySize(String format, String fill) {
    for (int rows : new int[] {0, 1, 2, 100, 512, 513, 20_000}) {
      String data = people(format, rows);
      String file = data + fill.repeat(Math.floorMod(-data.length() / 2 - 1, 4096) + 1);
      for (String padded : List.of(data, file)) {
        assertThat(
                rows(Reading.of(PEOPLE, "fileEndOffset=padding", "recordFormat=" + format), padded))
            .as(rows + " rows")
            .isEqualTo(
                IntStream.range(0, rows)
                    .mapToObj(i -> i % 10_000 + ", " + NAMES[i % 7] + ", " + CITIES[i % 5])
                    .toList());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0000001A,,,26",
    "0000001A,,fileEndOffset=padding,26",
    "15000000,0000000000,fileEndOffset=padding,352321536",
    "0000001A,1A,fileEndOffset=padding,26"
  })
  void aLastNumberThatLooksLikeAMarkIsARow(
      String last, String padding, String option, String value) {
    String file =
        each(20, i -> "%08X".formatted(7919 * i + 1)) + last + Objects.toString(padding, "");
    assertThat(
            rows(
                Reading.of("05 N PIC S9(9) COMP.", "recordFormat=F", Objects.toString(option, "")),
                file))
        .hasSize(21)
        .endsWith(value);
  }

  @ParameterizedTest
  @CsvSource({
    "V,00,2560",
    "V,00,120000",
    "V,1A,999",
    "zowe,00,3040",
    "zowe,00,120000",
    "zowe,40,999",
    "gnucobol,00,3040"
  })
  void smallNumbersBeforePaddingAreNoDescriptors(String format, String fill, int bytes) {
    String prefix =
        format.equals("V") ? "00100000" : format.equals("zowe") ? "0000000C" : "000C0000";
    String file =
        each(30_000, i -> prefix + "%08X%08X%08X".formatted(i, 7919 * i % 3000, i % 50))
            + fill.repeat(bytes);
    Reading reading =
        Reading.of(
            "05 ID PIC S9(9) COMP. 05 A PIC S9(9) COMP. 05 B PIC S9(9) COMP.",
            "recordFormat=" + format,
            "fileEndOffset=padding");
    assertThat(rows(reading, file)).hasSize(30_000).endsWith("29999, 1081, 49");
  }

  @Test
  void paddingIsNotGuessedWhereTheLastRecordCannotBeFound() {
    assertThatThrownBy(
            () ->
                rows(
                    Reading.of(PEOPLE, "fileEndOffset=padding"),
                    people("F", 20_000) + "00".repeat(24 * 6000)))
        .hasMessageContaining("give the number of bytes");
  }

  @Test
  void linesAreFoundBeforeTheirPadding() {
    String file = each(100, i -> person(i) + "15") + "00".repeat(1596);
    assertThat(rows(Reading.of(PEOPLE, "fileEndOffset=padding"), file))
        .hasSize(100)
        .endsWith("99, Grace, St Ives");
    assertThat(rows(Reading.of(PEOPLE, "fileEndOffset=padding", "recordFormat=lseq"), "1A"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0|trailer=1", "2660|fileEndOffset=padding, trailer=1"})
  void aFramingThatHidesTheEndIsNoCureForATrailer(int padding, String cure) {
    String file =
        each(200, block -> withRdw(each(100, i -> withRdw(person(100 * block + i)))))
            + withRdw(withRdw(ebcdic("%-24s".formatted("TRL000020000"))))
            + "00".repeat(padding);
    assertThat(adviceOn(PEOPLE, file)).isEqualTo(cure);
  }

  @Test
  void aBlockOfHeaderAndTrailerIsNotOneRecord() {
    String block = withRdw(withRdw(ebcdic("H20310506")) + withRdw(ebcdic("T00000000")));
    assertThat(
            rows(
                Reading.of("05 N PIC S9(9) COMP. 05 T PIC X(22).", "recordFormat=VB", "header=1"),
                block))
        .hasSize(1);
  }

  @Test
  void paddingDoesNotTakeTheRestOfARecordThatWasCut() {
    assertThatThrownBy(
            () ->
                rows(
                    Reading.of(PEOPLE, "fileEndOffset=padding"),
                    people("F", 30) + person(30).substring(0, 20)))
        .hasMessageContaining("has only 10");
  }

  @Test
  void aLengthThatWasStatedWronglyGivesWayToThatOfTheLayout() {
    String notes =
        each(
            60,
            i ->
                ebcdic(
                    "%-30s"
                        .formatted(" ".repeat(i % 3) + NAMES[i % 7] + "  of  " + CITIES[i % 5])));
    assertThatThrownBy(
            () ->
                rows(Reading.of("05 NOTE PIC X(30).", "recordFormat=F", "recordLength=34"), notes))
        .hasMessageEndingWith("Try: recordLength=30");
  }

  @Test
  void aWarningIsNoReasonForAnotherChange() {
    String couples = each(60, i -> person(7919 * i) + person(311 * i)) + "1A";
    assertThatThrownBy(() -> rows(Reading.of(PEOPLE + "05 PARTNER PIC X(24)."), couples))
        .hasMessageContaining("More than one reading fits")
        .hasMessageContaining("or fileEndOffset=1.");
  }
}
