package io.sparkebcdic.core.framing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.UnreadableFileException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "recordFormat=V;000F0000 00060000C1C2 00050000C3",
        "recordFormat=VBS;00090000 00050100C1 000E0000 00050200C2 00050000C3",
        "recordFormat=V;8000000F 00060000C1C2 00050000C3",
        "recordFormat=lines;C1C2 0D25 C3",
        "recordFormat=lseq;4142 0D0A 43 0A 1A",
        "recordFormat=lseq;4142 0D0A 43 0D0A 1A 0D0A",
        "recordFormat=lseq;4142 0A 43 0A 1A 0A",
        "recordFormat=zowe;00000002C1C2 00000001C3",
        "recordFormat=gnucobol;000200004142 0001000043",
        "recordFormat=ftpblock;100001F1 000001C1 100001F2 800001C2 800001C3 400000",
        "lengthPrefix=xllll;FF02000000C1C2 EE01000000C3"
      })
  void eachFormatIsCutAsItsDescriptionSays(String option, String hex) {
    assertThat(new Reading().with(option).read(hex)).isEqualTo("AB | C");
  }

  @Test
  void microFocusFilesSkipDeletedRecordsAndPadding() {
    String header = "3000007C" + "00".repeat(35) + "01" + "00".repeat(88);
    assertThat(new Reading().read(header + "400000024142 2020 200000015A 202020 4000000143"))
        .isEqualTo("AB | C");
  }

  @Test
  void shortLinesArePaddedOnlyInLineSequentialFiles() {
    assertThat(Reading.of("05 A PIC X. 05 B PIC X.", "recordFormat=lseq").read("410A"))
        .isEqualTo("A, ");
    assertThat(Reading.of("05 A PIC X. 05 B PIC X.", "recordFormat=lines").read("C115"))
        .isEqualTo("A, null");
  }

  @Test
  void onlyTheLastLineIsAnEndMarkWhereverABufferEnds() {
    for (int lines = 65_532; lines < 65_538; lines++) {
      byte[] file = ("A\n".repeat(lines) + "\u001a\nB\n\u001a\n").getBytes(ISO_8859_1);
      List<String> rows = new Reading().with("recordFormat=lseq").rows(file, Long.MAX_VALUE);
      assertThat(rows.subList(lines, rows.size())).containsExactly("\u001a", "B");
    }
  }

  @Test
  void aNewlineInsideANumberBreaksTheFile() {
    assertThatThrownBy(
            () ->
                Reading.of("05 A PIC X. 05 P PIC S999 COMP-3.", "recordFormat=lines")
                    .read("C1123C15 C2150C15"))
        .hasMessageContainingAll("offset 4", "packed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "00050000C1 00050000C2 00030000;offset 10;no record descriptor",
        "00050000C1 00090000C2;offset 5;says 9",
        "00050000C1 00050100C2;offset 5;unfinished spanned",
        "00050000C1 00050200C2;offset 5;never begun",
        "00050100C1 00050000C2;offset 5;unfinished",
        "00090000 00050000C1 00090000 00060000C1C2;offset 13;end of its block",
        "00090000 00050000C1 000E0000 00050000C2;offset 18;last block"
      })
  void aBrokenFileFailsInEveryMode(String hex, String place, String cause) {
    assertThatThrownBy(() -> new Reading().with("recordFormat=V", "mode=permissive").read(hex))
        .isInstanceOf(UnreadableFileException.class)
        .hasMessageContainingAll("test.dat", place, cause);
  }

  @Test
  void aHugeStatedLengthIsRefusedAtOnce() {
    assertThatThrownBy(() -> new Reading().with("lengthPrefix=LLLL").read("7FFFFFFFC1"))
        .hasMessageContaining("limit");
  }

  @Test
  void dataThatStartsWithItsOwnLengthIsNoBlock() {
    String layout = "05 LL PIC 9(4) COMP. 05 ZZ PIC 9(4) COMP. 05 N PIC 99.";
    assertThat(Reading.of(layout).read("000A0000 00060000F1F2 000A0000 00060000F3F4"))
        .isEqualTo("6, 0, 12 | 6, 0, 34");
    assertThat(Reading.of(layout).read("00060000F1F2 00060000F3F4"))
        .isEqualTo("6, 0, 12 | 6, 0, 34");
  }
}
