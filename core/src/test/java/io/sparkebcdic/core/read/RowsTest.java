package io.sparkebcdic.core.read;

import static io.sparkebcdic.core.Reading.ebcdic;
import static io.sparkebcdic.core.Reading.variable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.decode.BadValue;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
  private static final String TABLE =
      "05 N PIC 9. 05 T PIC X OCCURS 1 TO 3 DEPENDING ON N. 05 Z PIC X.";
  private static final String FAMILY =
      "01 R. 05 K PIC X. 05 A. 10 I PIC 9. 05 B REDEFINES A. 10 J PIC 9. 05 C REDEFINES A. 10 L PIC"
          + " 9.";

  private static Reading family(String mode) {
    return Reading.of(
        FAMILY,
        "recordFormat=F",
        "recordLength=2",
        "mode=" + mode,
        "when.A=K = 'A'",
        "when.B=K = 'B'",
        "when.C=K = 'C'",
        "parent.B=A",
        "parent.C=B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        TABLE + "|''|2ab!|2, [a, b], !",
        TABLE + "|variableOccurs=padded|2ab !|2, [a, b], !",
        TABLE + "|flatten=true|2ab!|2, a, b, null, !",
        TABLE + "|''|2a|2, [a, null], null",
        TABLE + "|''|'     '|null, null, null",
        "05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. 05 M PIC 9. 05 U PIC X OCCURS 3 DEPENDING M."
            + " 05 Z PIC X.|''|1a2bc!|1, [a], 2, [b, c], !",
        "05 T OCCURS 2. 10 N PIC 9. 10 U PIC X OCCURS 3 DEPENDING N. 10 E PIC X. 05 Z PIC"
            + " X.|''|2ab.0;!|[[2, [a, b], .], [0, [], ;]], !",
        "05 T OCCURS 2. 10 N PIC 9. 10 U PIC X OCCURS 2 DEPENDING N. 05 Z PIC"
            + " X.|flatten=true|1a2bc!|1, a, null, 2, b, c, !",
        "05 A PIC X(3). 05 B REDEFINES A. 10 N PIC 9. 10 T PIC X OCCURS 2 DEPENDING N. 05 Z PIC"
            + " X.|''|1ab!|1ab, [1, [a]], !",
        "05 T OCCURS 2. 10 K PIC X. 10 V PIC 9.|when.T=K = 'y'|n?y1|[null, [y, 1]]",
        "05 T OCCURS 2. 10 K PIC X. 10 V PIC 9.|when.V=K = 'y'|n?y1|[[n, null], [y, 1]]",
        "05 A PIC X(3). 05 B PIC 9.|''|ab|ab, null",
        "05 A PIC X.|recordStartOffset=2|..a|a"
      })
  void tablesMoveWhatFollowsThem(String layout, String option, String record, String row) {
    assertThat(Reading.of(layout, "recordFormat=V", option).read(variable(record))).isEqualTo(row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"4abcd!|occurs 1 to 3", "' ab!'|missing", "xab!|zoned"})
  void aBadCountHidesWhatFollowsAndIsReported(String record, String reason) {
    Reading reading = Reading.of(TABLE, "recordFormat=V", "mode=permissive");
    assertThat(reading.read(variable(record))).endsWith("null, null");
    assertThat(reading.badValues)
        .singleElement()
        .extracting(BadValue::reason)
        .asString()
        .contains(reason);
  }

  @Test
  void aBadValueSaysWhereWhatAndWhatToTry() {
    assertThatThrownBy(
            () ->
                Reading.of("05 A PIC X. 05 G. 10 N PIC 99.", "recordFormat=V")
                    .read(variable("a12", "b1x", "cxx")))
        .hasMessageContainingAll(
            "test.dat", "offset 7", "G.N", "X'F1A7'", "zoned digit", "PERMISSIVE");
    assertThatThrownBy(() -> Reading.of("05 N PIC 99.", "recordFormat=V").read(variable("12", "1")))
        .hasMessageContaining("ends inside the field");
  }

  @Test
  void droppedAndLongRecordsAreCounted() {
    Reading reading = Reading.of("05 N PIC 9.", "recordFormat=V", "mode=dropMalformed");
    assertThat(reading.read(variable("1", "x", "3long"))).isEqualTo("1 | 3");
    assertThat(
            List.of(
                reading.counts.records, reading.counts.droppedRecords, reading.counts.longRecords))
        .containsExactly(3L, 1L, 1L);
  }

  @Test
  void childrenNestUnderTheNearestEarlierParent() {
    assertThat(family("failfast").columns())
        .isEqualTo("K:string A:{I:int B:[{J:int C:[{L:int}]}]}");
    assertThat(family("failfast").read(ebcdic("A1B2C3C4B5X0C6A7")))
        .isEqualTo("A, [1, [[2, [[3], [4]]], [5, [[6]]]]] | X, null | A, [7, []]");
  }

  @Test
  void aChildWithNoParentIsABadRecord() {
    String file = ebcdic("B1A2B3A4C5");
    assertThatThrownBy(() -> family("failfast").read(file))
        .hasMessageContainingAll("offset 0", "no parent");
    Reading permissive = family("permissive");
    assertThat(permissive.read(file))
        .isEqualTo("B, null | A, [2, [[3, []]]] | A, [4, []] | C, null");
    assertThat(permissive.badValues).hasSize(2);
  }

  @Test
  void droppingAParentDropsItsChildrenAndGivesThemToNoOther() {
    Reading reading = family("dropmalformed");
    assertThat(reading.read(ebcdic("A1B2BxC3AxB4"))).isEqualTo("A, [1, [[2, []]]]");
    assertThat(reading.counts.droppedRecords).isEqualTo(4);
  }

  @Test
  void aHierarchyPastTheLimitIsRefused() {
    assertThatThrownBy(
            () -> family("failfast").read(ebcdic("A1" + "B2".repeat(Limits.HIERARCHY_RECORDS))))
        .hasMessageContainingAll("limit", "parent");
  }

  @Test
  void headerAndTrailerStandOnEachRowAndAreChecked() {
    String layout = "01 H. 05 D PIC 99. 01 B. 05 Q PIC 9. 01 T. 05 S PIC 999.";
    Reading reading = Reading.of(layout, "header=H", "trailer=T", "recordLength=layout");
    assertThat(reading.read(ebcdic("2078015"))).isEqualTo("[20], [7], [15] | [20], [8], [15]");
    assertThatThrownBy(() -> reading.with("mode=dropmalformed").read(ebcdic("2x78015")))
        .hasMessageContaining("H.D");
    assertThat(Reading.of("05 Q PIC 9.", "header=2", "trailer=2").read(ebcdic("hh12tt")))
        .isEqualTo("1 | 2");
    assertThat(Reading.of("05 Q PIC 9.", "header=2", "trailer=2").read(ebcdic("hht"))).isEmpty();
  }

  @Test
  void aRecordIsAsLongAsItsTypeImplies() {
    String layout =
        "05 K PIC X. 05 BODY PIC X(9). 05 A REDEFINES BODY PIC X. 05 B REDEFINES BODY PIC XXX.";
    assertThat(
            Reading.of(layout, "recordLength=layout", "when.A=K = 'A'", "when.B=K = 'B'")
                .read(ebcdic("AaBbbbAc")))
        .isEqualTo("A, a, a, null | B, bbb, null, bbb | A, c, c, null");
    assertThat(
            Reading.of("05 REC-LEN PIC 9. 05 T PIC X(9).", "recordLength=(REC-LEN - 1) * 2 + 1")
                .read(ebcdic("2ab3cdef")))
        .isEqualTo("2, ab | 3, cdef");
  }
}
