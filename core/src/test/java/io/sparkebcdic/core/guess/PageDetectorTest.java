package io.sparkebcdic.core.guess;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.codepage.CodePages;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageDetectorTest {
  private static List<String> best(String text, String page) {
    List<PageDetector.Guess> guesses =
        PageDetector.rank(CodePages.named(page).bytesOf(text.translateEscapes()));
    return guesses.stream()
        .filter(guess -> guess.score() == guesses.get(0).score())
        .map(PageDetector.Guess::page)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      value = {
        "037¦if (a[0] != b) { x = y ^ 2; }",
        "1047¦if (a[0] != b) { x = y ^ 2; }",
        "posix-bc¦if (a[0] != b) { x = y ^ 2; }",
        "500¦Hello! See list[3] or mail ann@example.org",
        "1047¦one line\\nand another\\n",
        "273¦Grüße aus Köln, schöne Straße",
        "273¦Sie können die Pläne nicht löschen",
        "277¦Vælg en af de nuværende adresser til kunden",
        "297¦Le relevé est généré pour le client",
        "500¦def find(name: str | None) -> list[str] | None:",
        "297¦Où est le café près de la fenêtre, s'il vous plaît?",
        "284¦El niño llegó mañana, señor",
        "277¦Blåbærsyltetøy på brødet",
        "278¦Räksmörgås är gott på sjön",
        "280¦Perché la città è più bella così",
        "871¦Það er gott veður í dag á Íslandi",
        "870¦Zażółć gęślą jaźń",
        "1026¦Türkiye'nin başkenti çok güzel değil mi",
        "875¦Η Αθήνα είναι η πρωτεύουσα της Ελλάδας",
        "1025¦Москва является столицей России",
        "424¦שלום לכולם וברוכים הבאים",
        "939¦これは日本語の文です abc",
        "933¦이것은 한국어 문장입니다",
        "935¦这是一个中文的句子",
        "937¦這是一個中文的句子",
        "1140¦The price is €20 today",
        "ascii¦Plain old text.",
        "utf-8¦Grüße aus Köln",
        "latin1¦Grüße aus Köln",
        "utf-ebcdic¦Grüße aus Köln, Αθήνα"
      })
  void theTruePageIsAmongTheBestAndAllOfThoseReadAlike(String page, String text) {
    byte[] bytes = CodePages.named(page).bytesOf(text.translateEscapes());
    assertThat(best(text, page))
        .contains(page)
        .allSatisfy(
            tied ->
                assertThat(CodePages.named(tied).textOf(bytes, 0, bytes.length))
                    .isEqualTo(text.translateEscapes()));
  }

  @Test
  void whereTheBytesCannotSayPagesTieWithTheCommonestFirst() {
    assertThat(best("HELLO WORLD 123", "273"))
        .startsWith("037", "1047", "500")
        .contains("273", "posix-bc")
        .endsWith("utf-ebcdic")
        .doesNotContain("ascii");
  }
}
