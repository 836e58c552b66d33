package io.sparkebcdic.core.diagnosis;

import static io.sparkebcdic.core.Reading.ascii;
import static io.sparkebcdic.core.Reading.ebcdic;
import static io.sparkebcdic.core.Reading.variable;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.UnreadableFileException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DiagnosisTest {
  private static final String PEOPLE = "05 ID PIC 99. 05 NAME PIC X(6).";
  private static final String PACKED = "05 NAME PIC X(14). 05 P PIC S999 COMP-3.";
  private static final String[] ROWS = {"01ADA   ", "02GRACE ", "03JEAN  ", "04KAY   "};

  private static String each(UnaryOperator<String> frame) {
    return Arrays.stream(ROWS).map(frame).collect(joining());
  }

  static Stream<Arguments> damagedFiles() {
    String plain = each(Reading::ebcdic);
    String names =
        Stream.of(
                "Ada", "Grace", "Jean", "Kay", "Betty", "Marlyn", "Ruth", "Fran", "Mary", "Adele",
                "Ida", "Edith", "Joan", "Sophie", "Lynn", "Radia")
            .map(name -> String.format("%-10s", name))
            .collect(joining());
    return Stream.of(
        Arguments.of(PEOPLE, "recordFormat=F", variable(ROWS), "RDW;recordFormat=V"),
        Arguments.of(PEOPLE, "recordFormat=V", plain, "stripped;recordFormat=F"),
        Arguments.of(
            PEOPLE,
            "",
            each(row -> "0C000000" + ebcdic(row)),
            "little-endian;lengthPrefix=ll00, lengthAdjustment=-4"),
        Arguments.of(
            PEOPLE,
            "recordFormat=V",
            each(row -> "00000800" + ebcdic(row)),
            "little-endian;lengthPrefix=00ll"),
        Arguments.of(
            PEOPLE, "", each(row -> "00080000" + ebcdic(row)), "excludes;lengthPrefix=LL00"),
        Arguments.of(
            PEOPLE,
            "recordFormat=V",
            each(row -> "00080000" + ebcdic(row)),
            "excludes;lengthPrefix=LL00"),
        Arguments.of(PEOPLE, "", each(row -> "0008" + ebcdic(row)), "lengthPrefix=LL"),
        Arguments.of(
            PEOPLE, "recordFormat=V", each(row -> "00000008" + ebcdic(row)), "recordFormat=zowe"),
        Arguments.of(PEOPLE, "blockDescriptors=true", variable(ROWS), "blockDescriptors=false"),
        Arguments.of(
            PEOPLE,
            "recordFormat=F",
            each(row -> ebcdic(row) + "15").repeat(2),
            "recordFormat=lines"),
        Arguments.of(
            PEOPLE,
            "recordFormat=F",
            each(row -> ascii(row + "\r\n")),
            "text-mode;recordFormat=lseq"),
        Arguments.of("05 T PIC X(8).", "", each(Reading::ascii), "ASCII;codePage=ascii"),
        Arguments.of(
            PACKED,
            "",
            ascii("Ada Lovelace  \u0012\u0014\nGrace Hopper  \u0012\u0014\n"),
            "text-mode;binary mode"),
        Arguments.of(
            PEOPLE,
            "",
            Reading.HEX.formatHex(
                new String(Reading.HEX.parseHex(plain), ISO_8859_1).getBytes(UTF_8)),
            "UTF-8;binary mode"),
        Arguments.of(
            "05 T PIC X.",
            "recordFormat=F",
            Reading.HEX.formatHex(new String(Reading.HEX.parseHex(plain), UTF_8).getBytes(UTF_8)),
            "UTF-8"),
        Arguments.of(PEOPLE, "recordFormat=F", "1F8B080000000000", "gzip"),
        Arguments.of(PEOPLE, "", "50000000A000" + ebcdic("VOL1") + "4040", "tape image"),
        Arguments.of(
            PEOPLE,
            "",
            (("00000008" + ebcdic(ROWS[0])).repeat(85).substring(0, 2024) + "4040").repeat(2),
            "1014-byte"),
        Arguments.of(PEOPLE, "", "504B030414000000", "zip"),
        Arguments.of(PEOPLE, "", each(row -> ebcdic(row + "  ")), "recordLength=10"),
        Arguments.of(PEOPLE, "recordFormat=F", each(row -> ebcdic(row + " ")), "recordLength=9"),
        Arguments.of(
            PEOPLE + " 05 NOTE PIC X(8).",
            "",
            IntStream.range(0, 60)
                .mapToObj(i -> ebcdic((10 + i) + ROWS[Integer.bitCount(i) % 4].substring(2)))
                .collect(joining()),
            "recordLength=8"),
        Arguments.of(
            PEOPLE, "recordFormat=F", each(row -> ebcdic(row.substring(0, 7))), "recordLength=7"),
        Arguments.of("05 NAME PIC X(8).", "", ebcdic(names), "recordLength=10"),
        Arguments.of(PEOPLE, "", plain + "1A", "offset 32;fileEndOffset=1"),
        Arguments.of(PEOPLE, "", "C1C2C3" + plain, "fileStartOffset=3"),
        Arguments.of(
            "05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N.",
            "",
            ebcdic("1a3abc2ab2cd"),
            "stripped;recordLength=layout"),
        Arguments.of("05 N PIC 9.", "", ebcdic("abcdefghijk"), "bad values;recordFormat=F"));
  }

  @ParameterizedTest
  @MethodSource("damagedFiles")
  void noRowIsReturnedAndTheMessageSaysWhatToDo(
      String layout, String option, String hex, String expected) {
    assertThatThrownBy(() -> Reading.of(layout, option, "mode=permissive").read(hex))
        .isInstanceOf(UnreadableFileException.class)
        .hasMessageContainingAll(expected.split(";"));
  }

  @Test
  void fixedRecordsOfNoKnownLengthAreRefused() {
    assertThatThrownBy(() -> new Reading().with("recordFormat=F").read("C1C2"))
        .hasMessageContaining("needs a record length");
  }

  @Test
  void badValuesAloneDoNotCondemnAFraming() {
    assertThat(
            Reading.of(PEOPLE, "mode=permissive").read(ebcdic("01ADA   xxGRACE 03JEAN  xxKAY   ")))
        .isEqualTo("1, ADA | null, GRACE | 3, JEAN | null, KAY");
  }

  @Test
  void anOddBinaryFieldDoesNotMoveValidNumbersOntoBlanks() {
    String[] records =
        IntStream.range(10, 40)
            .mapToObj(i -> i + "ADA   " + i + "AB" + i + "GRACE       ")
            .toArray(String[]::new);

    assertThat(
            Reading.of(PEOPLE + " 05 N PIC 99. 05 B PIC S9(4) COMP. 05 M PIC 99.", "recordFormat=V")
                .read(variable(records)))
        .startsWith("10, ADA, 10, -15934, 10 | 11, ADA, 11, -15934, 11 | ");
  }

  @Test
  void aByteOrderThatOnlyTheDialectKnowsIsNotGuessed() {
    Reading reading = Reading.of("05 T PIC XX. 05 N PIC 9(4) COMP-5.");
    String file = "00040000 4142 0100 00040000 4344 0200";
    assertThatThrownBy(() -> reading.read(file)).hasMessageContaining("dialect");
    assertThat(reading.with("dialect=gnucobol").read(file)).isEqualTo("AB, 1 | CD, 2");
  }
}
