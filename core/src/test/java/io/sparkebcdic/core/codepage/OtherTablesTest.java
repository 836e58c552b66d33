package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sparkebcdic.core.ByteSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares every single byte of every EBCDIC page with the JDK and with GNU iconv. */
class OtherTablesTest {
  private static final String OLD_TABLE =
      "iconv has look-alikes, or nothing, where the JDK and ICU agree";
  private static final String SUBSTITUTE =
      "the byte has no character, and iconv gives the substitute control";

  /** The page, the other's name, the bytes that differ, and why ours stand. Newlines are apart. */
  private static final String[][] DIFFERENCES = {
    {"1122", "JDK", "BC", "the JDK has the overline where ICU and iconv have the macron"},
    {"278", "iconv", "71 E0", "iconv exchanges the two, against the JDK, ICU and its own 1143"},
    {"871", "iconv", "4A C0", "iconv exchanges the two, against the JDK, ICU and its own 1149"},
    {"285", "iconv", "A1", "iconv has the overline where the JDK and ICU have the macron"},
    {
      "290",
      "iconv",
      "4[1-9]|5[1-68]|[6-9A-F].",
      "iconv has the old page, with no small letters, and full-width katakana"
    },
    {"420", "iconv", "45", "iconv lacks the tail that the JDK and ICU give as a zero-width space"},
    {"424", "iconv", "78 8F B3 BC", OLD_TABLE},
    {"870", "iconv", "B0", OLD_TABLE},
    {"875", "iconv", "6A 74 DD", OLD_TABLE},
    {"1026", "iconv", "9D BC", OLD_TABLE},
    {
      "918",
      "iconv",
      "[4-9A-F].",
      "iconv gives plain Arabic letters, or none, where the page has shaped ones"
    },
    {"1132", "iconv", "70", "iconv has a k for the kip sign"},
    {"1390", "iconv", "57 59 6A 9C [C-F][A-F]", SUBSTITUTE},
    {"1399", "iconv", "41 6A 80 90 [C-F][A-F]", SUBSTITUTE},
  };

  static Stream<String> pages() {
    return Stream.concat(
            CodePagesTest.icuPages().stream(),
            Charset.availableCharsets().values().stream()
                .filter(Charsets::isEbcdic)
                .map(Charset::name))
        .map(CodePages::named)
        .filter(page -> page.family() == CodePage.Family.EBCDIC)
        .map(CodePage::name)
        .distinct();
  }

  private static void compare(String name, String other, IntFunction<String> theirs) {
    String listed =
        Arrays.stream(DIFFERENCES)
            .filter(row -> row[0].equals(name) && row[1].equals(other))
            .map(row -> row[2].replace(' ', '|'))
            .findFirst()
            .orElse("");
    // Converters differ on purpose in the newlines 15 and 25, and 0E and 0F may be shift codes.
    List<String> differing =
        IntStream.range(0, 256)
            .filter(code -> !List.of(0x0E, 0x0F, 0x15, 0x25).contains(code))
            .filter(
                code ->
                    !Objects.toString(
                            CodePages.named(name).textOf(new byte[] {(byte) code}, 0, 1), "")
                        .equals(theirs.apply(code).replace("\uFFFD", "")))
            .mapToObj("%02X"::formatted)
            .toList();
    assertThat(differing).as("%s against %s", name, other).allMatch(code -> code.matches(listed));
    assertThat(differing.isEmpty())
        .as("%s has a difference that is no more", name)
        .isEqualTo(listed.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theJdkAgrees(String name) {
    assumeTrue(Charset.isSupported("cp" + name));
    compare(
        name, "JDK", code -> new String(new byte[] {(byte) code}, Charset.forName("cp" + name)));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void iconvAgrees(String name) throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin/iconv"))
            && iconv(new byte[0], "-l").contains("IBM" + name + "//"));
    ByteSink all = new ByteSink(0);
    // Each byte is followed by 78, so that one which iconv drops still has its place.
    IntStream.range(0, 256)
        .forEach(
            code ->
                all.add(
                    new byte[] {(byte) (code >> 1 == 7 ? 0x40 : code), (byte) 0xF7, (byte) 0xF8}));
    String[] texts = iconv(all.toArray(), "-c", "-f", "IBM" + name, "-t", "UTF-8").split("78", -1);
    compare(name, "iconv", code -> texts[code]);
  }

  private static String iconv(byte[] input, String... arguments) throws IOException {
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of("/usr/bin/iconv"), Arrays.stream(arguments)).toList())
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    }
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
