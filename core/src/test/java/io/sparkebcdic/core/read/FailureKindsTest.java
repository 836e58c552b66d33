package io.sparkebcdic.core.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.BadValueException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Only damage is skipped by {@code ignoreCorruptFiles}. */
class FailureKindsTest {
  private static final String LAYOUT = "05 ID PIC 9(4). 05 NAME PIC X(6).";
  private static final List<String> RECORDS =
      IntStream.range(0, 30)
          .mapToObj(i -> String.format("%04d%-6s", i, List.of("ANNA", "BORIS", "DEV").get(i % 3)))
          .toList();
  private static final String FIXED = Reading.ebcdic(String.join("", RECORDS));
  private static final String VARIABLE = Reading.variable(RECORDS.toArray(String[]::new));

  static Stream<Arguments> wholeFilesWithWrongOptions() {
    return Stream.of(
        Arguments.of(LAYOUT, "", Reading.ascii(String.join("", RECORDS))),
        Arguments.of(LAYOUT, "recordFormat=V", FIXED),
        Arguments.of(LAYOUT, "recordFormat=F", VARIABLE),
        Arguments.of(LAYOUT, "recordFormat=ims", VARIABLE),
        Arguments.of(LAYOUT, "lengthPrefix=ll00", VARIABLE),
        Arguments.of(LAYOUT, "recordLength=11", FIXED),
        Arguments.of(LAYOUT, "recordLength=1000", FIXED),
        Arguments.of(LAYOUT, "recordLength=200", FIXED),
        Arguments.of(LAYOUT, "recordLength=20", FIXED.substring(20)),
        Arguments.of(LAYOUT, "recordLength=ID + 200", FIXED),
        Arguments.of(LAYOUT, "lengthPrefix=LL00;lengthAdjustment=-5", VARIABLE),
        Arguments.of(LAYOUT, "lengthPrefix=LL00;lengthAdjustment=-2", VARIABLE),
        Arguments.of(LAYOUT, "fileStartOffset=1000", FIXED),
        Arguments.of(LAYOUT + " 05 NOTE PIC X(400).", "", FIXED),
        Arguments.of("CREATE TABLE T (ID INTEGER, NAME CHAR(5));", "", FIXED));
  }

  @ParameterizedTest
  @MethodSource("wholeFilesWithWrongOptions")
  void wrongOptionsAreNeverSkipped(String layout, String option, String file) {
    assertThatThrownBy(
            () -> Reading.of(layout, option.split(";")).with("ignoreCorruptFiles=true").read(file))
        .isInstanceOf(WrongOptionsException.class)
        .hasMessageStartingWith("Cannot read test.dat: ");
  }

  @Test
  void aBadValueIsForTheModeAlone() {
    assertThatThrownBy(
            () ->
                Reading.of(LAYOUT, "ignoreCorruptFiles=true")
                    .read(FIXED + Reading.ebcdic("12?4EVE   ")))
        .isInstanceOf(BadValueException.class);
  }

  @ParameterizedTest
  @CsvSource({"F,10", "V,14"})
  void aFileThatIsCutKeepsItsWholeRecords(String format, int size) {
    String file = format.equals("F") ? FIXED : VARIABLE;
    for (int cut = 2 * size; cut < file.length() / 2; cut++) {
      Reading reading = Reading.of(LAYOUT, "recordFormat=" + format, "ignoreCorruptFiles=true");
      assertThat(reading.rows(Reading.HEX.parseHex(file, 0, 2 * cut), 64))
          .as("cut at " + cut)
          .hasSize(cut / size);
      assertThat(reading.warnings.isEmpty()).isEqualTo(cut % size == 0);
    }
  }
}
