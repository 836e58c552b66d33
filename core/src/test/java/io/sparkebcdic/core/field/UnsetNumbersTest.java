package io.sparkebcdic.core.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnsetNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "PIC 9(3), 0",
    "PIC S9(3)V99 COMP-3, 0.00",
    "PIC S99 SIGN LEADING SEPARATE, 0",
    "PIC 9.9, 0.0"
  })
  void everyFillIsNullOrZeroOrBad(String picture, String zero) {
    String layout = "05 K PIC X. 05 N " + picture + ".";
    for (String fill : List.of("40", "00", "FF")) {
      String file = "C1" + fill.repeat(3);
      assertThat(Reading.of(layout).read(file)).isEqualTo("A, null");
      assertThat(Reading.of(layout, "unsetNumbers=zero").read(file)).isEqualTo("A, " + zero);
      assertThatThrownBy(() -> Reading.of(layout, "unsetNumbers=bad").read(file))
          .hasMessageContaining("bad value in N")
          .hasMessageContaining("unsetNumbers=bad");
    }
  }

  @Test
  void aFileWithManyIsReadUnderTheOtherModes() {
    String file = Reading.ebcdic("A12B  ".repeat(200));
    Reading reading =
        Reading.of(
            "05 K PIC X. 05 N PIC 99.", "unsetNumbers=bad", "mode=dropmalformed", "recordFormat=F");
    assertThat(reading.read(file).split(" \\| ")).hasSize(200).containsOnly("A, 12");
    assertThat(reading.counts.droppedRecords).isEqualTo(200);
  }

  @Test
  void leavesAloneDatesInvalidDigitsAndMissingFields() {
    String layout = "05 D PIC 9(8). 05 N PIC 99. 05 M PIC 99.";
    String file = Reading.variable("        1X");
    assertThat(
            Reading.of(
                    layout,
                    "type.D=date:yyyyMMdd",
                    "unsetNumbers=zero",
                    "mode=permissive",
                    "recordFormat=V")
                .read(file))
        .isEqualTo("null, null, null");
  }

  @Test
  void conditionsSeeTheSameValue() {
    String file = Reading.ebcdic("A12B  C00");
    assertThat(
            Reading.of("05 K PIC X. 05 N PIC 99.", "unsetNumbers=zero", "where=N = 0").read(file))
        .isEqualTo("B, 0 | C, 0");
    assertThatThrownBy(
            () ->
                Reading.of("05 K PIC X. 05 N PIC 99.", "unsetNumbers=bad", "where=N = 0")
                    .read(file))
        .hasMessageContaining("all blanks");
  }
}
