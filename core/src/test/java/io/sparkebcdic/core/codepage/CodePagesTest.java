package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ibm.icu.charset.CharsetICU;
import com.ibm.icu.charset.CharsetProviderICU;
import io.sparkebcdic.core.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodePagesTest {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  static List<String> icuPages() {
    List<String> names = new ArrayList<>();
    new CharsetProviderICU()
        .charsets()
        .forEachRemaining(
            charset -> {
              if (Charsets.isEbcdic(charset) && !charset.name().matches("(?i).*(lfnl|s390).*")) {
                names.add(charset.name());
              }
            });
    return names;
  }

  private static String icuText(Charset charset, byte[] bytes) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static void assertAgrees(CodePage page, Charset icu, byte... bytes) {
    // ICU's Turkish pages are a later variant; see OtherTablesTest.
    String text =
        page.name().matches("1026|1155") && bytes[0] == (byte) 0x9A ? "ª" : icuText(icu, bytes);
    assertThat(page.textOf(bytes, 0, bytes.length))
        .as(() -> page + " " + HEX.formatHex(bytes))
        .isEqualTo(text);
    if (text != null && Arrays.equals(text.getBytes(icu), bytes)) {
      assertThat(page.bytesOf(text)).as(() -> page + " " + text).isEqualTo(bytes);
    }
  }

  @Test
  void icuHasThePagesThatTheTestsCover() {
    assertThat(icuPages()).hasSizeGreaterThan(60);
  }

  @ParameterizedTest
  @MethodSource("icuPages")
  void everyByteAndPairAgreesWithIcu(String name) {
    Charset icu = CharsetICU.forNameICU(name);
    CodePage page = CodePages.named(name + "-lf25");
    for (int code = 0; code < 256 && page.unit() == 1; code++) {
      // ICU's page for XML has LF twice; here every page keeps both newlines.
      if (code != 0x15 || !name.contains("xml")) {
        assertAgrees(page, icu, (byte) code);
      }
    }
    for (int pair = 0x4000; pair < 0xFFFF && page.doubleByteHalf().isPresent(); pair++) {
      byte high = (byte) (pair >> 8);
      if (page.unit() == 2) {
        // A byte before padding is half a character; see RealTextTest.
        if ((pair & 0xBF) != 0 || pair == 0x4040) {
          assertAgrees(page, icu, high, (byte) pair);
        }
      } else {
        assertAgrees(page, icu, (byte) 0x0E, high, (byte) pair, (byte) 0x0F);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"IBM500", "IBM273", "IBM01140"})
  void aRareCharacterIsSeenAtEveryPlaceInEveryLength(String name) {
    Charset icu = CharsetICU.forNameICU(name);
    SingleBytePage page = (SingleBytePage) CodePages.named(name);
    for (int length = 0; length <= 26; length++) {
      String plain = "Abcdefgh 0123456[]!xyz{|}~".substring(0, length);
      for (int place = -1; place <= length; place++) {
        String text = place < 0 ? plain : new StringBuilder(plain).insert(place, 'é').toString();
        byte[] amid = ("é" + text + "é").getBytes(UTF_8);
        assertThat(page.toUtf8(text.getBytes(icu))).isEqualTo(text.getBytes(UTF_8));
        assertThat(page.fromUtf8(amid, 2, amid.length - 4)).isEqualTo(text.getBytes(icu));
      }
    }
  }

  @Test
  void anAsciiCharacterThatThePageLacksIsRefused() {
    assertThatThrownBy(() -> CodePages.named("420").fromUtf8("a long [text]".getBytes(UTF_8)))
        .hasMessageContaining("U+005B");
  }

  @Test
  void everyEbcdicPageOfTheJdkIsKnownAndKeepsBothNewlines() {
    List<Charset> charsets =
        Charset.availableCharsets().values().stream().filter(Charsets::isEbcdic).toList();
    assertThat(charsets).hasSizeGreaterThan(40);
    for (Charset charset : charsets) {
      CodePage page = CodePages.named(charset.name() + "-lf25");
      assertThat(page.textOf(HEX.parseHex(page.unit() == 1 ? "1525" : "4040"), 0, 2))
          .as(charset.name())
          .isEqualTo(page.unit() == 1 ? "\u0085\n" : "\u3000");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "37,037",
    "0037,037",
    "cp037,037",
    "IBM037,037",
    "IBM-037,037",
    "CCSID 37,037",
    "ebcdic-cp-us,037",
    "819,latin1",
    "US-ASCII,ascii",
    "1208,utf-8",
    "IBM01140,1140",
    "1047-LF15,1047",
    "1047-lf25,1047-lf25",
    "x-IBM930,930",
    "cp1252,windows-1252",
    "300,300",
    "834,834"
  })
  void spellingsNameOnePage(String spelling, String name) {
    assertThat(CodePages.named(spelling).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({
    "posix-bc,[\\]^`{}~¢£¦¨¬¯ÙÛÝ,BBBCBD6A4AFBFDFFB0B1D079BAA1E0DDAD",
    "1047,[]^,ADBD5F",
    "037,[]^,BABBB0",
    "930,A日本B,C10E456245660FC2",
    "1390,か゚,0EECB50F",
    "300,日本,45624566",
    "utf-ebcdic,ĀЀ€😀,8C41B84141CA4653DF715741",
    "utf-ebcdic-037,Ā€,8B41CA4653",
    "utf-ebcdic-posix-bc,Ā€,8D41CA4654",
    "utf-16be,Ωé,03A900E9"
  })
  void textHasTheBytesOfTheFormat(String name, String text, String hex) {
    CodePage page = CodePages.named(name);
    assertThat(HEX.formatHex(page.bytesOf(text))).isEqualTo(hex);
    assertThat(page.textOf(HEX.parseHex(hex), 0, hex.length() / 2)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "037,25",
    "037-lf15,15",
    "1047,15",
    "1047-lf25,25",
    "posix-bc,15",
    "939,25",
    "utf-ebcdic,15",
    "utf-ebcdic-037,25"
  })
  void lineFeedFollowsThePairing(String name, String hex) {
    assertThat(HEX.formatHex(CodePages.named(name).bytesOf("\n"))).isEqualTo(hex);
  }

  @Test
  void posixBcHoldsAllOfLatin1() {
    SingleBytePage page = (SingleBytePage) CodePages.named("posix-bc");
    assertThat(IntStream.range(0, 256).map(page::codePoint).sorted().toArray())
        .isEqualTo(IntStream.range(0, 256).toArray());
  }

  @Test
  void utfEbcdicCarriesEveryCodePoint() {
    int[] all = IntStream.rangeClosed(0, 0x10FFFF).filter(Utf8::isScalar).toArray();
    String text = new String(all, 0, all.length);
    CodePage page = CodePages.named("utf-ebcdic");
    byte[] bytes = page.bytesOf(text);
    assertThat(HEX.formatHex(bytes, bytes.length - 5, bytes.length)).isEqualTo("EE42737373");
    assertThat(text.equals(page.textOf(bytes, 0, bytes.length))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "utf-ebcdic,41",
    "utf-ebcdic,8C",
    "utf-ebcdic,7441",
    "utf-ebcdic,DD654141",
    "utf-ebcdic,EE43414141",
    "930,0E450F",
    "ascii,80",
    "utf-8,C0AF",
    "utf-16be,D800"
  })
  void invalidBytesAreRefused(String name, String hex) {
    assertThatThrownBy(() -> CodePages.named(name).toUtf8(HEX.parseHex(hex)))
        .hasMessageContaining("offset");
  }

  @ParameterizedTest
  @ValueSource(strings = {"037", "930", "ascii", "shift_jis"})
  void aCharacterThatThePageLacksIsNamed(String name) {
    assertThatThrownBy(() -> CodePages.named(name).bytesOf("a😀"))
        .hasMessageContainingAll("U+1F600", "position 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "99999", "ebcdik", "utf-8-lf15", "a b", "../x"})
  void unknownNamesAreRefused(String name) {
    assertThatThrownBy(() -> CodePages.named(name)).hasMessageContaining("Unknown code page");
  }
}
