package io.sparkebcdic.core.layout;

import static java.time.format.DateTimeFormatter.ofPattern;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In when and nullIf, a date may be written in ISO form or as it is stored. */
class DateConditionsTest {
  private static Reading reading(String picture, String type, String condition) {
    return Reading.of(
        "05 D PIC " + picture + ".",
        type == null ? "" : "type.D=" + type,
        condition,
        "recordFormat=F",
        "sampleCheck=warn",
        "timeZone=UTC");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          9(8)|date:yyyyMMdd|nullIf.D=D = '0001-01-01'|[0001010119990226]|null,1999-02-26
          9(8)|date:yyyyMMdd|nullIf.D=D >= '1999-06-01'|[1999022619990601]|1999-02-26,null
          9(8)|date:yyyyMMdd|when.D=D >= '1999-06-01'|[1999022619990601]|null,1999-06-01
          9(8)|date:yyyyMMdd|nullIf.D=D = 99999999 OR D = '0001-01-01'|[999999990001010119990226]|null,null,1999-02-26
          9(8)|date:yyyyMMdd|nullIf.D=D = '0001-01-01' OR D = 99999999|[999999990001010119990226]|null,null,1999-02-26
          9(8) COMP-3|date:yyyyMMdd|nullIf.D=D IN ('0001-01-01', 99999999)|099999999F 000010101F 020260131F|null,null,2026-01-31
          X(10)|date:dd.MM.yyyy|nullIf.D=D IN ('0001-01-01', '99.99.9999')|[99.99.999901.01.000126.02.1999]|null,null,1999-02-26
          9(7) COMP-3|date:yyyyDDD|nullIf.D=D BETWEEN '1999-01-02' AND '1999-01-03'|1999001F 1999002F|1999-01-01,null
          X(10)|date:dd.MM.yyyy|nullIf.D=D < '1900-01-01'|[31.12.189901.01.1900]|null,1900-01-01
          X(10)|date:dd.MM.yyyy|nullIf.D=D = '31.12.9999'|[31.12.999901.01.1900]|null,1900-01-01
          X(10)|date:yyyy-MM-dd|nullIf.D=D < '1900-01-01'|[0001-00-001900-01-01]|null,1900-01-01
          X(10)|date:yyyy-MM-dd|nullIf.D=D = '9999-99-99'|[9999-99-991900-01-01]|null,1900-01-01
          9(6)|date:yyMMdd|nullIf.D=D IN ('0001-01-01', '1999-02-26')|[990226990227]|null,1999-02-27
          9(12)|timestamp:yyyyMMddHHmm|nullIf.D=D > '1999-02-26 12:00:00'|[199902261200199902261201]|1999-02-26T12:00:00Z,null
          X(8)|date:yyyyMMdd|nullIf.D=D >= '2026-2-1'|[2026013120260201]|2026-01-31,null
          X(8)|date:yyyyMMdd|nullIf.D=D = '0001-01-01 '|[0001010120260201]|null,2026-02-01
          X(8)|date:yyyyMMdd|nullIf.D=D >= '202602'|[2026013120260201]|2026-01-31,null
          9(8)|date:yyyyMMdd|nullIf.D=D < 19000000 OR D IN (10101, 88888888)|[189912318888888820260501]|null,null,2026-05-01
          9999/99/99|date:yyyy/MM/dd|nullIf.D=D < '1950-01-02'|[1950/01/011950/01/02]|null,1950-01-02
          9999/99/99|date:yyyyMMdd|nullIf.D=D < '1950/01/02'|[1950/01/011950/01/02]|null,1950-01-02
          9999/99/99|date:yyyyMMdd|nullIf.D=D < '1950-01-02'|[1950/01/011950/01/02]|null,1950-01-02
          X(10)|date:yyyy-MM-dd|nullIf.D=D >= '9999-12-31'|[9999-99-992026-05-01]|null,2026-05-01
          X(10)|date:dd.MM.yyyy|nullIf.D=D = '9999-12-31'|[9999-12-3131.12.999901.05.2026]|null,null,2026-05-01
          X(19)|timestamp:yyyy-MM-dd-HH.mm.ss|nullIf.D=D = '9999-12-31 24:00:00'|[9999-12-31-24.00.002026-01-31-10.00.00]|null,2026-01-31T10:00:00Z
          X(19)|timestamp:yyyy-MM-dd-HH.mm.ss|nullIf.D=D >= '9999-12-31'|[9999-99-99-99.99.992026-01-31-10.00.00]|null,2026-01-31T10:00:00Z
          X(19)|timestamp:yyyy-MM-dd-HH.mm.ss|nullIf.D=D > '2026-01-31-11'|[2026-01-31-11.00.012026-01-31-10.00.00]|null,2026-01-31T10:00:00Z
          X(26)|timestamp:yyyy-MM-dd-HH.mm.ss.SSSSSS|nullIf.D=D = '9999-12-31-24.00.00'|[9999-12-31-24.00.00.000000]|null
          X(26)|timestamp:yyyy-MM-dd-HH.mm.ss.SSSSSS|nullIf.D=D > '9999-12-31-23.59.59.999999'|[9999-12-31-24.00.00.000000]|null
          9(7) COMP-3|date:CyyMMdd|nullIf.D=D < 0500101|0491231F 1260131F|null,2026-01-31
          X(10)||nullIf.D=D = '0001-01-01'|[0001-01-011999-02-26]|null,1999-02-26
          """)
  void aConditionMeansTheSameHoweverTheDateIsStored(
      String picture, String type, String condition, String bytes, String rows) {
    Reading reading = reading(picture, type, condition);
    assertThat(reading.read(Reading.hexOf(bytes)).replace(" | ", ",")).isEqualTo(rows);
    assertThat(reading.warnings).noneMatch(warning -> warning.contains("Compare it with"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X(8)|date:yyyyMMdd|D > '2026-02-30'
          9(8)|date:yyyyMMdd|D BETWEEN '2026-01-01' AND '2026-04-31'
          9(8) COMP-3|date:yyyyMMdd|D > '31.01.2026'
          9(7) COMP-3|date:yyyyDDD|D > 20260131
          X(10)|date:yyyy-MM-dd|D > 20260131
          X(10)|date:yyyy-MM-dd|'01/31/2026' < D
          X(10)|date:dd.MM.yyyy|D >= '2026'
          X(19)|timestamp:yyyy-MM-dd-HH.mm.ss|D > '2026-01-31 11'
          X(8)|timestamp:stck|D > '2026-01'
          """)
  void aBoundInNeitherFormIsRefused(String picture, String type, String condition) {
    for (String option : List.of("when.D", "nullIf.D", "where")) {
      assertThatThrownBy(reading(picture, type, option + "=" + condition)::spec)
          .hasMessageContainingAll("Option " + option, "not a valid date in ISO form", "such as");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X(10)|MM/dd/yyyy|D >= '12/31/9999'|[12/31/999901/31/2026]|not in date order
          9(6)|yyMMdd|D >= 991231|[991231260131]|not in date order
          X(10)|d/M/yyyy|D <= '1/1/0001'|[1/1/0001  31/1/2026 ]|not in date order
          X(10)|yyyy-MM-dd|D >= '2026-04-31'|[2026-05-012026-01-31]|not a valid date
          9(8)|MMddyyyy|D = 99991231|[9999123101312026]|which is MMddyyyy
          9(8)|yyyyMMdd|D < 260101|[0001010120260131]|which is yyyyMMdd
          X(10)|yyyy-MM-dd|D = '31.12.9999'|[31.12.99992026-01-31]|which is yyyy-MM-dd
          """)
  void aDoubtfulTestRunsAsInCobolWithAWarningAndWhereRefusesIt(
      String picture, String pattern, String condition, String bytes, String doubt) {
    Reading reading = reading(picture, "date:" + pattern, "nullIf.D=" + condition);
    assertThat(reading.read(Reading.hexOf(bytes))).isEqualTo("null | 2026-01-31");
    assertThat(reading.warnings)
        .anyMatch(w -> w.startsWith("Option nullIf.D") && w.contains(doubt));
    assertThatThrownBy(reading(picture, "date:" + pattern, "where=" + condition)::spec)
        .hasMessageContaining(doubt);
  }

  @Test
  void whereTakesTheMarkerOfALevel88() {
    Reading reading =
        Reading.ofRow(
            "05 D PIC X(8). 88 NEVER VALUE '99999999' 'N/A' ' / /'.",
            "recordFormat=F;sampleCheck=warn;type.D=date:ddMMyyyy;where=NOT NEVER");
    assertThat(reading.read(Reading.ebcdic("99999999N/A      / /    31012026")))
        .isEqualTo("2026-01-31");
  }

  @Test
  void aDb2DateInEuropeanFormComparesAsADate() {
    Reading reading =
        Reading.of(
            "LOAD DATA INTO TABLE T (D POSITION(1:10) DATE EXTERNAL)",
            "recordFormat=F",
            "nullIf.D=D < '1900-01-01'");
    assertThat(reading.read(Reading.ebcdic("31.12.189901.01.2026"))).isEqualTo("null | 2026-01-01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          DATE EXTERNAL(10)|D = '12/31/9999'|9999-12-31
          DATE EXTERNAL(10)|D > '31.01.2026'|02/01/2026
          TIMESTAMP EXTERNAL(26)|D > '2026-01-31-13.00.00.000000'|2026-01-31 14:00:00.000000
          """)
  void aDb2ColumnTakesConstantsInAnyOfItsForms(String type, String condition, String stored) {
    Reading reading =
        Reading.of(
            "LOAD DATA INTO TABLE T (D POSITION(1) " + type + ")",
            "recordFormat=F",
            "nullIf.D=" + condition);
    assertThat(reading.read(Reading.ebcdic(stored))).isEqualTo("null");
    assertThat(reading.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "date:yyyyMMdd, 2026-01-31 12:00:00, no time of day",
    "timestamp_ntz:yyyyMMddHHmm, 2026-01-31T18:00:00Z, no time zone"
  })
  void aConstantWithMoreThanTheFieldHasIsRefused(String type, String constant, String reason) {
    assertThatThrownBy(reading("9(12)", type, "when.D=D = '" + constant + "'")::spec)
        .hasMessageContaining(reason);
  }

  @Test
  void aMarkerHasNoOrderAgainstADateOfAnotherPattern() {
    Reading reading =
        Reading.ofRow(
            "05 A PIC 9(8). 05 B PIC 9(7). 05 T PIC X.",
            "recordFormat=F;sampleCheck=warn;type.A=date:yyyyMMdd;type.B=date:yyyyDDD;select=T;"
                + "when.T=A < B");
    assertThatThrownBy(() -> reading.read(Reading.ebcdic("202601319999999a")))
        .hasMessageContaining("bad value in B");
  }

  @Test
  void anInvalidDb2DateIsNotComparedAsText() {
    Reading reading =
        Reading.ofRow(
            "LOAD DATA INTO TABLE T (D POSITION(1:10) DATE EXTERNAL)",
            "recordFormat=F;sampleCheck=warn;nullIf.D=D > '2026-02-01'");
    assertThatThrownBy(() -> reading.read(Reading.ebcdic("30.02.2020")))
        .hasMessageContaining("bad value in D");
  }

  @Test
  void aDateStartsAtMidnightInTheZoneOfTheTimestampBesideIt() {
    Reading reading =
        Reading.ofRow(
            "05 D PIC 9(8). 05 T PIC 9(12).",
            "recordFormat=F;sampleCheck=warn;timeZone=Asia/Tokyo;select=D;where=T >= D;"
                + "type.D=date:yyyyMMdd;type.T=timestamp:yyyyMMddHHmm");
    assertThat(reading.read(Reading.ebcdic("20260131202601310000" + "20260201202601312359")))
        .isEqualTo("2026-01-31");
  }

  @Test
  void twoMarkersCompareAsTheyAreStored() {
    Reading reading =
        Reading.ofRow(
            "05 A PIC 9(8). 05 B PIC 9(8). 05 T PIC X.",
            "recordFormat=F;sampleCheck=warn;type.A=date:yyyyMMdd;type.B=date:yyyyMMdd;select=T;"
                + "when.T=A < B");
    assertThat(reading.read(Reading.ebcdic("2026013199999999a9999999999999999b")))
        .isEqualTo("a | null");
  }

  @Test
  void anyDatesCompareAsJavaComparesThem() {
    List<String> patterns =
        List.of("yyyyMMdd", "MMddyyyy", "yyMMdd", "yyyyDDD", "dd.MM.yyyy", "yyyy-MM-dd");
    List<String> operators = List.of("<", "=", "<=", ">", "<>", ">=");
    Random random = new Random(26);
    for (int round = 0; round < 200; round++) {
      String first = patterns.get(random.nextInt(patterns.size()));
      String second = patterns.get(random.nextInt(patterns.size()));
      String operator = operators.get(random.nextInt(operators.size()));
      boolean hasConstant = random.nextBoolean();
      LocalDate constant = LocalDate.of(2000, 1, 1).plusDays(random.nextInt(5) - 2);
      StringBuilder file = new StringBuilder();
      List<String> expected = new ArrayList<>();
      for (int row = 0; row < 20; row++) {
        LocalDate a = constant.plusDays((random.nextInt(5) - 2) * (row % 2 == 0 ? 1L : 200L));
        LocalDate b = hasConstant ? constant : constant.plusDays(random.nextInt(5) - 2);
        file.append(a.format(ofPattern(first))).append(b.format(ofPattern(second))).append('x');
        String outcome = a.isBefore(b) ? "<" : a.isAfter(b) ? ">" : "=";
        expected.add(operator.contains(outcome) ? "x" : "null");
      }
      String condition = "A " + operator + (hasConstant ? " '" + constant + "'" : " B");
      Reading reading =
          Reading.of(
              String.format(
                  "05 A PIC %s(%d). 05 B PIC X(%d). 05 T PIC X.",
                  first.length() < 10 && random.nextBoolean() ? "9" : "X",
                  first.length(),
                  second.length()),
              "recordFormat=F",
              "sampleCheck=warn",
              "type.A=date:" + first,
              "type.B=date:" + second,
              "select=T",
              "when.T=" + condition);
      assertThat(reading.read(Reading.ebcdic(file.toString())))
          .as("%s, %s, %s", first, second, condition)
          .isEqualTo(String.join(" | ", expected));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9(8), yyyyMMdd, 00000000, 99991231",
    "X(10), dd.MM.yyyy, 00.00.0000, 31.12.9999",
    "X(10), dd.MM.yyyy, '          ', 31.12.9999",
    "X(10), yyyy-MM-dd, '          ', 9999-12-31"
  })
  void anUnsetDateDiffersFromEveryDate(String picture, String pattern, String unset, String last) {
    Reading reading =
        Reading.ofRow(
            "05 D PIC " + picture + ". 05 T PIC X.",
            "recordFormat=F;sampleCheck=warn;when.T=D <> '9999-12-31';type.D=date:" + pattern);
    assertThat(reading.read(Reading.hexOf("[" + unset + "a" + last + "b]")))
        .contains("a")
        .doesNotContain("b");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      textBlock =
          """
          9(8), yyyyMMdd, when.T, <>, 00000000, true
          9(8), yyyyMMdd, when.T, <>, `        `, unknown
          9(8), yyyyMMdd, when.T, <>, 99999999, true
          X(8), yyyyMMdd, when.T, =, 20260230, false
          9(8), yyyyMMdd, when.T, <, 00000000, unknown
          X(8), yyyyMMdd, when.T, <, `        `, unknown
          9(8), yyyyMMdd, when.T, <, 99999999, bad
          X(10), yyyy-MM-dd, when.T, <, 0000-00-00, true
          X(10), yyyy-MM-dd, when.T, <, 9999-99-99, false
          X(10), yyyy-MM-dd, where, <, 0000-00-00, unknown
          9(8), yyyyMMdd, where, <>, 00000000, unknown
          9(8), yyyyMMdd, where, =, 99999999, bad
          """)
  void aValueThatIsNoDateGivesWhatTheManualSays(
      String picture, String pattern, String option, String operator, String value, String result) {
    Map<String, String> negations = Map.of("true", "", "false", "NOT ");
    negations.forEach(
        (outcome, negation) -> {
          Reading reading =
              Reading.ofRow(
                      "05 D PIC " + picture + ". 05 T PIC X.",
                      "recordFormat=F;sampleCheck=warn;select=T;type.D=date:" + pattern)
                  .with(option + "=" + negation + "D " + operator + " '2026-01-31'");
          String file = Reading.ebcdic(value + "x");
          if (result.equals("bad")) {
            assertThatThrownBy(() -> reading.read(file)).hasMessageContaining("bad value in D");
          } else {
            assertThat(reading.read(file).equals("x")).isEqualTo(result.equals(outcome));
          }
        });
  }

  @Test
  void brokenDigitsAreNoMarker() {
    Reading reading = reading("9(8) COMP-3", "date:yyyyMMdd", "when.D=D = '0001-01-01'");
    assertThatThrownBy(() -> reading.read("0199A0226F")).hasMessageContaining("bad value in D");
  }

  @Test
  void aNullIsWrittenAsTheStoredFormOfItsDate() {
    assertThat(
            reading("9(8)", "date:yyyyMMdd", "nullIf.D=D = '0001-01-01'")
                .write(Map.of("D", Optional.empty())))
        .isEqualTo(Reading.ebcdic("00010101"));
  }

  @Test
  void aNumberThatHasNoDateTypeCannotBeComparedWithADate() {
    assertThatThrownBy(reading("9(8)", null, "nullIf.D=D >= '1999-06-01'")::spec)
        .hasMessageContaining("set type.D");
  }
}
