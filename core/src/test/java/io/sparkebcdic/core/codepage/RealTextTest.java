package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.transfer.PercentEncoding;
import io.sparkebcdic.core.transfer.QuotedPrintable;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealTextTest {
  private static String decoded(String page, String hex) {
    return new String(CodePages.named(page).toUtf8(Reading.HEX.parseHex(hex)), UTF_8);
  }

  private static String encoded(String page, String text) {
    return Reading.HEX.formatHex(CodePages.named(page).bytesOf(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1027|59C1|ｱA",
        "924|4A6A9D9FB0B7B8B9BABBBEAD5F|ÝŠž€¢ŒœŸ¬šŽ[^",
        "836|5BC1|¥A",
        "28709|5B81|$a",
        "4396|4541|一",
        "037;4A=00A3;5F=005E|4AC15F|£A^",
        "939;6941=20BB7;4A=00C4|4A0E69410F|Ä𠮷",
        "300;4541=4E8C|4541|二",
        "424-visual|F1F2F340554654694040|'שלום 123  '",
        "424-visual|C1C240F1|AB 1",
        "424-visual|4DC1C25D404241|אב (AB)",
        "420-visual|BBB978|سلام",
        "420-visual|585759|باب",
        "300|FFFF|\u009F"
      })
  void bytesAndTextCorrespond(String page, String hex, String text) {
    assertThat(decoded(page, hex)).isEqualTo(text);
    assertThat(encoded(page, text)).isEqualTo(hex);
  }

  @ParameterizedTest
  @CsvSource({"930", "939", "5035", "300", "4396", "windows-31j", "shift_jis"})
  void bothFormsOfAJapaneseCharacterAreWrittenAlike(String page) {
    assertThat(encoded(page, "～－―∥")).isEqualTo(encoded(page, "〜−—‖"));
    assertThatThrownBy(() -> encoded(page, "Ǣ")).hasMessageContaining("lacks");
  }

  @Test
  void aTwinOfAnotherLengthDoesNotLoseItsNeighbour() {
    assertThat(encoded("939", "￤A")).isEqualTo("0E426A0FC1");
    assertThat(encoded("300", "¦一￤一")).isEqualTo("426A4541426A4541");
  }

  @ParameterizedTest
  @CsvSource({
    "0E4541454245, 一二\uFFFD",
    "0E4541404040, 一",
    "0E45414040, 一",
    "0E4541454040, 一\uFFFD",
    "0E4541000000, 一",
    "C10E, A"
  })
  void aFieldThatWasCutKeepsItsWholeCharacters(String hex, String text) {
    assertThat(
            Reading.of("05 N PIC X(" + hex.length() / 2 + ").", "recordFormat=F", "codePage=939")
                .read(hex))
        .isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "037;4A",
    "037;40=0041",
    "037;4A=D800",
    "037;4A=00A3;4A=00A2",
    "037;4541=4E00",
    "utf-8;4A=00A3",
    "939;0E=0041",
    "939-visual"
  })
  void aChangeThatCannotHoldIsRefused(String page) {
    assertThatThrownBy(() -> CodePages.named(page)).isInstanceOf(EbcdicException.class);
  }

  @Test
  void onlyBlanksBeyondAFieldAreDropped() {
    assertThat(Reading.of("05 A PIC XX.").write(Map.of("A", "AB   "))).isEqualTo("C1C2");
    assertThatThrownBy(() -> Reading.of("05 A PIC XX.").write(Map.of("A", "AB C")))
        .hasMessageContaining("too long");
  }

  @Test
  void lenientDecodersKeepWhatIsNoEscape() {
    assertThat(
            PercentEncoding.decodeLeniently(
                "100% s%20%4%ff%41%".getBytes(UTF_8), CodePages.named("utf-8")))
        .asString(UTF_8)
        .isEqualTo("100% s %4%ffA%");
    assertThat(QuotedPrintable.decodeLeniently("a=ZZ ==41=\nb".getBytes(UTF_8), null))
        .asString(UTF_8)
        .isEqualTo("a=ZZ =Ab");
  }
}
