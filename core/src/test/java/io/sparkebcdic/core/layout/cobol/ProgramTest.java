package io.sparkebcdic.core.layout.cobol;

import static io.sparkebcdic.core.Reading.ebcdic;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole programs, and copybooks as they come out of documents and generators. */
class ProgramTest {
  private static final String LOAN = "01 LOAN. 05 TOWN PIC X(7). 05 DUE PIC S9(3)V99 COMP-3.\n";
  private static final String REPORT = "FD REPORT-FILE. 01 PRINTED PIC X(20).\n";
  private static final List<String> TOWNS =
      List.of("Oslo   ", "Bergen ", "Tromsoe", "Alta   ", "Bodoe  ");

  private static String program(String files, String storage, String procedure) {
    return "IDENTIFICATION DIVISION.\n"
        + "PROGRAM-ID. P.\n"
        + "AUTHOR. O'NEIL.\n"
        + "DATA DIVISION.\n"
        + "FILE SECTION.\n"
        + files
        + "\nWORKING-STORAGE SECTION.\n"
        + storage
        + "\nPROCEDURE DIVISION.\n"
        + procedure;
  }

  private static String loans(String filler) {
    return IntStream.range(0, 40)
        .mapToObj(
            i -> ebcdic(TOWNS.get(i % 5)) + String.format(Locale.ROOT, "%05dC", 125 * i) + filler)
        .collect(joining());
  }

  private static String[] rows(Reading reading, String file) {
    return reading.read(file).split(" \\| ", -1);
  }

  @Test
  void theFdGivesTheLengthAndStorageStaysAColumn() {
    Reading reading = Reading.of(program("FD F. " + LOAN, "01 WS-LINE PIC X(20).", ""));
    assertThat(reading.columns()).isEqualTo("LOAN:{TOWN:string DUE:decimal(5,2)} WS_LINE:string");
    assertThat(rows(reading, loans("")))
        .hasSize(40)
        .anyMatch(row -> row.startsWith("[Bergen, 1.25]"));
    assertThat(reading.write(Map.of("TOWN", "Oslo", "DUE", 1)))
        .isEqualTo(ebcdic("Oslo   ") + "00100C");
  }

  @Test
  void recordContainsMayBeLongerThanTheRecord() {
    String files =
        "FD F BLOCK CONTAINS 0 RECORDS RECORD CONTAINS 12 CHARACTERS DATA RECORD IS LOAN. ";
    assertThat(rows(Reading.of(program(files + LOAN, "", "")), loans("4040")))
        .hasSize(40)
        .contains("Bergen, 1.25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", REPORT})
  void nothingElseExcusesABadValue(String otherFile) {
    String text = program("FD F. " + LOAN + otherFile, "01 WS-EOF PIC X.", "");
    assertThatThrownBy(() -> Reading.of(text).read(loans("").replace("00875C", "0A875C")))
        .hasMessageContainingAll("offset 70", "LOAN.DUE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "READ F.", "READ REPORT-FILE."})
  void theFileShowsWhichOfSeveralFdsIsItsOwn(String procedure) {
    String text = program(REPORT + "FD F. " + LOAN, "", procedure);
    assertThat(rows(Reading.of(text), loans("")))
        .hasSize(40)
        .anyMatch(row -> row.endsWith("[Bergen, 1.25]"));
    assertThat(rows(Reading.of(text, "recordFormat=F"), loans(""))).hasSize(40);
    String report =
        IntStream.range(0, 30)
            .mapToObj(
                i -> ebcdic(String.format(Locale.ROOT, "%s owes %5d  ", TOWNS.get(i % 5), 31 * i)))
            .collect(joining());
    assertThat(rows(Reading.of(text), report))
        .hasSize(30)
        .anyMatch(row -> row.startsWith("Bergen  owes    31,"));
  }

  @Test
  void recordPicksLevel01sAndKeepsTheLengthOfTheirFile() {
    String storage = "01 BROKEN PIC 9(40) COMP. 01 WS-EOF PIC X. " + LOAN;
    for (String procedure : List.of("READ F NEXT RECORD INTO LOAN.", "MOVE BUFFER TO LOAN.")) {
      Reading reading =
          Reading.of(program("FD F. 01 BUFFER PIC X(12).", storage, procedure), "record=loan");
      assertThat(reading.columns()).isEqualTo("TOWN:string DUE:decimal(5,2)");
      assertThat(rows(reading, loans("4040"))).hasSize(40).contains("Bergen, 1.25");
    }
    assertThat(Reading.of("01 A PIC X. 01 B-1 PIC X(9). 01 C PIC XX.", "record=C, a").columns())
        .isEqualTo("A:string C:string");
    assertThatThrownBy(() -> Reading.of(LOAN, "record=TOWN").spec())
        .hasMessageContainingAll("TOWN", "It has LOAN");
  }

  @Test
  void theFileDecidesWhereTheProgramAllowsSeveralLengths() {
    String twoFiles =
        program("FD F. 01 BUFFER PIC X(20). FD G. 01 OUT PIC X(10).", LOAN, "READ F INTO LOAN.");
    for (Reading reading :
        List.of(
            Reading.of(twoFiles, "record=LOAN"),
            Reading.of(program("FD F RECORD CONTAINS 10 TO 20. " + LOAN, "", "")),
            Reading.of(program("", "01 WS-LINE PIC X(20). LINKAGE SECTION. " + LOAN, "")))) {
      assertThat(rows(reading, loans("")))
          .hasSize(40)
          .anyMatch(row -> row.contains("Bergen, 1.25"));
      assertThat(rows(reading, loans("40".repeat(10))))
          .hasSize(40)
          .anyMatch(row -> row.contains("Bergen, 1.25"));
    }
  }

  @Test
  void aCounterInStorageIsNotInTheRecord() {
    String files =
        "FD F RECORDING MODE V. 01 R. 05 K PIC 99. 05 T PIC X OCCURS 1 TO 9 DEPENDING ON N.";
    assertThat(Reading.of(program(files, "01 N PIC 99.", "")).read(Reading.variable("01ABC")))
        .startsWith("[1, [A, B, C]]");
  }

  @Test
  void storageThatAWhenPicksDescribesTheFile() {
    String text = program("FD F. 01 BUFFER PIC X(10).", "01 WS-LINE PIC X(20). " + LOAN, "");
    assertThatThrownBy(
            () ->
                Reading.of(text, "when.LOAN=TOWN <> 'x'")
                    .read(loans("").replace("00875C", "0A875C")))
        .hasMessageContainingAll("offset 70", "LOAN.DUE");
  }

  @Test
  void aRepeatMayBeZero() {
    Reading reading =
        Reading.of("05 A PIC S9(3)V9(0) COMP-3. 05 FILLER PIC X(0). 05 B PIC 9(0)V99.");
    assertThat(reading.columns()).isEqualTo("A:int B:decimal(2,2)");
    assertThat(reading.read("123D F4F5")).isEqualTo("-123, 0.45");
  }

  @Test
  void indicatorsAreOneCharacter() {
    assertThat(
            Reading.of(
                    "05 A PIC 1 INDIC 01 VALUE B\"1\". 05 B INDICATOR 02. 05 C PIC 1 OCCURS 2"
                        + " INDICATOR 3.")
                .read("F1F0F0F1"))
        .isEqualTo("1, 0, [0, 1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"‘A B’|A B", "“A'B”|A'B", "'A B’|A B", "'A“B'|A“B"})
  void quotesMayBeCurly(String literal, String value) {
    Reading reading =
        Reading.of(
            "05 A PIC X(3).\n88 NONE VALUE " + literal + ".\n05 N PIC 9 COMP–3.",
            "nullIf.A=NONE",
            "codePage=windows-1252");
    assertThat(
            reading.read(
                Reading.HEX.formatHex(
                        value.getBytes(java.nio.charset.Charset.forName("windows-1252")))
                    + "1F"))
        .isEqualTo("null, 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'OPEN", "'O'NEIL'", "'O'NEIL'S'", "'A' 'B", "X'F'", "'A\""})
  void aFlawedValueStopsOnlyWhatNeedsIt(String literal) {
    String copybook =
        "       05 A PIC X.\n       88 ODD VALUE "
            + literal
            + ".\n       05 B PIC X VALUE "
            + literal
            + ".";
    assertThat(Reading.of(copybook).read("C1C2")).isEqualTo("A, B");
    assertThatThrownBy(() -> Reading.of(copybook, "nullIf.A=ODD").spec())
        .hasMessageMatching("(?s).*(do not pair|two hexadecimal).*");
  }

  @Test
  void aFlawedValueHidesNoClause() {
    for (String rest : List.of("OCCURS 3.", ". 05 B.", ". 05 B PIC X VALUE 'Z'.")) {
      assertThatThrownBy(() -> Reading.of("05 A PIC X VALUE 'A " + rest).spec())
          .hasMessageContaining("not closed");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "9(5)|120  |120",
        "9(5)| 12  |12",
        "S9(3)V99|12L  |-1.23",
        "S9(4) LEADING SEPARATE|-12  |-12",
        "S9(4) TRAILING SEPARATE|12-  |-12",
        "S9(4) TRAILING SEPARATE|12  -|-12"
      })
  void digitsMayBeLeftJustified(String picture, String text, String value) {
    String copybook = "05 N PIC " + picture + ".";
    assertThat(Reading.of(copybook, "lenientDigits=true").read(ebcdic(text + "     ")))
        .isEqualTo(value + " | null");
    assertThatThrownBy(() -> Reading.of(copybook).read(ebcdic(text)))
        .hasMessageContaining("lenientDigits=true");
    assertThatThrownBy(
            () ->
                Reading.of(copybook)
                    .read(ebcdic(text).repeat(30) + ebcdic(text.replace('2', '3')).repeat(30)))
        .hasMessageContaining("lenientDigits=true");
    assertThatThrownBy(() -> Reading.of(copybook, "lenientDigits=true").read(ebcdic("1 2  ")))
        .hasMessageContaining("N");
  }

  @Test
  void aMicroFocusIndexedFileIsNamed() {
    String header = "33FE" + "00".repeat(34) + "003E0002" + "00".repeat(88);
    assertThatThrownBy(
            () ->
                Reading.of("05 A PIC X(16).")
                    .read(header + Reading.ascii("plain text here ").repeat(20)))
        .hasMessageContaining("Micro Focus indexed");
    assertThat(Reading.of("05 K PIC 9(4) COMP-5. 05 A PIC X(38).").read("33FE" + "C1".repeat(38)))
        .startsWith("13310, AAA");
  }
}
