package io.sparkebcdic.core.inspect;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.framing.ByteSource;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static final String TYPES =
      """
      01 R. 05 KIND PIC X. 05 AREA PIC X(12).
      05 PERSON REDEFINES AREA. 10 NAME PIC X(10). 10 AGE PIC 99.
      05 PAYMENT REDEFINES AREA. 10 AMOUNT PIC S9(5) COMP-3. 10 DAY-NO PIC 9(4). 10 FILLER PIC X(5).
      05 LAST-ONE REDEFINES AREA. 10 TOTAL PIC 9(12).
      """;

  private static Findings inspect(Reading reading, String... files) throws IOException {
    return new Findings(
        reading.spec(),
        "in",
        IntStream.range(0, files.length)
            .mapToObj(
                i -> new Input("file" + i, () -> ByteSource.of(Reading.HEX.parseHex(files[i]))))
            .toList());
  }

  private static String each(IntFunction<String> record) {
    return IntStream.range(0, 60).mapToObj(record).collect(joining());
  }

  private static String person(int i) {
    return Reading.ebcdic(
        String.format(
            "%-10s%02d", List.of("Ada", "Grace", "Jean Ann").get(Integer.bitCount(i) % 3), 20 + i));
  }

  @Test
  void recordTypesAreFoundAndCounted() throws IOException {
    String file =
        each(
                i ->
                    i % 4 == 0
                        ? "D7" + person(i)
                        : (i % 2 == 0 ? "D4" : "D5")
                            + String.format("%05dC", 131 * i)
                            + Reading.ebcdic(String.format("%04d     ", i)))
            + Reading.ebcdic("Z000000000060");
    Findings findings = inspect(Reading.of(TYPES), file);
    assertThat(findings.options)
        .containsEntry("when.PERSON", "KIND = 'P'")
        .containsEntry("when.PAYMENT", "KIND IN ('N', 'M')")
        .containsEntry("when.LAST_ONE", "KIND = 'Z'");
    assertThat(findings.text(1))
        .contains("15 records", "45 records", "trailer=LAST_ONE", "does not depend on the page");
  }

  @Test
  void viewsThatFitAlikeAreNotGuessed() throws IOException {
    Findings findings =
        inspect(
            Reading.of("01 A. 05 X PIC X(10). 05 N PIC 99. 01 B. 05 Y PIC X(10). 05 M PIC 99."),
            each(FindingsTest::person));
    assertThat(findings.text(1)).contains("cannot be told apart").doesNotContain("when.");
  }

  @Test
  void withNoLayoutTheLengthIsFoundAndColumnsAreDrafted() throws IOException {
    Findings findings =
        inspect(
            new Reading(),
            each(
                i ->
                    Reading.ebcdic(String.format("%06d", 7919 * i))
                        + person(i).substring(0, 20)
                        + String.format("%07dC%08X", 104729 * i, 977 * i)));
    JsonObject report = JsonParser.parseString(findings.json(false)).getAsJsonObject();
    assertThat(report.get("problem").getAsString())
        .endsWith("Try: recordFormat=F, recordLength=24");
    assertThat(report.getAsJsonObject("options").get("columns").getAsString())
        .isEqualTo("c1 ZD(6), c7 CH(10), c17 PD(4), c21 FI(4)");
    assertThat(findings.html()).contains("Kinds of byte");
  }

  @Test
  void filesThatDifferFromTheRestAreNamed() throws IOException {
    String usual = each(FindingsTest::person);
    assertThat(
            inspect(
                    Reading.of("05 X PIC X(10). 05 N PIC 99."),
                    each(i -> "00100000" + person(i)),
                    usual,
                    usual)
                .text(1))
        .contains("file1, 720 bytes", "2 of 3 files", "file0 reads with recordFormat=V");
  }

  @Test
  void dataIsOnlyTextInThePage() throws IOException {
    assertThat(
            inspect(Reading.of("05 X PIC X(20)."), Reading.ebcdic("\"><script>x</script>")).html())
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
  }
}
