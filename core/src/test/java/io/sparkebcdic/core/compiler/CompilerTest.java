package io.sparkebcdic.core.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.read.SingleRecord;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads records that GnuCOBOL wrote, and compares every offset and value with what it printed. A
 * build replays kept transcripts. {@code -Dcobc.layouts=2000} compiles new layouts, and {@code
 * -Dcobc.keep} replaces the kept ones with them.
 */
class CompilerTest {
  private static final Path KEPT = Path.of("src/test/resources/io/sparkebcdic/core/compiler");
  private static final int LAYOUTS_IN_A_PROGRAM = 50;
  private static final String FRAME =
      """
      IDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.
      01 BASE POINTER. 01 BASE-N REDEFINES BASE BINARY-DOUBLE.
      01 HERE POINTER. 01 HERE-N REDEFINES HERE BINARY-DOUBLE.
      01 PLACE PIC 9(5). 01 SHOWN PIC -(21)9.9(10). 01 I BINARY-LONG. 01 N BINARY-LONG.
      01 BUFFER PIC X(9999). 01 OCTET PIC 999.
      %s
      PROCEDURE DIVISION.
      %s
      STOP RUN.
      DUMP. DISPLAY 'bytes' NO ADVANCING
      PERFORM VARYING I FROM 1 BY 1 UNTIL I > N
      COMPUTE OCTET = FUNCTION ORD(BUFFER(I:1)) - 1 DISPLAY ' ' OCTET NO ADVANCING END-PERFORM
      DISPLAY ' '.
      """;

  @ParameterizedTest
  @ValueSource(strings = {"gnucobol", "ibm"})
  void keptOutputReadsAlike(String dialect) throws IOException {
    assertThat(compare(dialect, Files.readString(KEPT.resolve(dialect + ".txt"), ISO_8859_1)))
        .isGreaterThan(300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gnucobol", "ibm"})
  @EnabledIfSystemProperty(named = "cobc.layouts", matches = "\\d+")
  void newOutputReadsAlike(String dialect, @TempDir Path folder) throws Exception {
    Random random = new Random(Long.getLong("cobc.seed", 1));
    StringBuilder transcript = new StringBuilder();
    for (int left = Integer.getInteger("cobc.layouts") / 2;
        left > 0;
        left -= LAYOUTS_IN_A_PROGRAM) {
      transcript.append(
          run(random, Math.min(left, LAYOUTS_IN_A_PROGRAM), dialect.equals("ibm"), folder));
    }
    if (System.getProperty("cobc.keep") != null) {
      Files.writeString(KEPT.resolve(dialect + ".txt"), transcript, ISO_8859_1);
    }
    assertThat(compare(dialect, transcript.toString())).isPositive();
  }

  private static String run(Random random, int layouts, boolean ibm, Path folder) throws Exception {
    List<String> data = new ArrayList<>();
    List<String> code = new ArrayList<>();
    for (int i = 0; i < layouts; i++) {
      RandomRecord record = new RandomRecord(random, "R" + i, ibm);
      data.addAll(record.lines);
      record.lines.forEach(line -> code.add("DISPLAY '" + line + "'"));
      code.add("ALLOCATE R" + i + " MOVE SPACES TO R" + i);
      code.addAll(record.moves);
      code.add(
          "MOVE R%1$d TO BUFFER MOVE LENGTH OF R%1$d TO N PERFORM DUMP SET BASE TO ADDRESS OF R%1$d"
              .formatted(i));
      code.addAll(record.prints);
    }
    Files.writeString(
        folder.resolve("p.cob"), FRAME.formatted(String.join("\n", data), String.join("\n", code)));
    execute(
        folder,
        "cobc",
        "-x",
        "-free",
        "-w",
        "-O0",
        "-flarger-redefines-ok",
        "-fbinary-truncate",
        "-std=" + (ibm ? "ibm" : "default"),
        "p.cob");
    return execute(folder, folder.resolve("p").toString());
  }

  private static String execute(Path folder, String... words) throws Exception {
    Path log = folder.resolve("output");
    Process process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(20, TimeUnit.SECONDS)).as("%s ends", words[0]).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log, ISO_8859_1);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  /** Returns how many fields it compared. */
  private static int compare(String dialect, String transcript) {
    int compared = 0;
    List<String> differences = new ArrayList<>();
    for (String layout : transcript.split("(?m)^(?=01 )")) {
      String[] parts = layout.split("bytes ", 2);
      List<String> lines = parts[1].lines().toList();
      ByteSink bytes = new ByteSink(0);
      Arrays.stream(lines.get(0).split(" ")).map(Integer::valueOf).forEach(bytes::add);
      RecordSpec spec =
          Reading.of(
                  parts[0],
                  "dialect=" + dialect,
                  "codePage=latin1",
                  "flatten=true",
                  "trim=none",
                  "mode=PERMISSIVE")
              .spec();
      SingleRecord record = new SingleRecord(spec);
      record.decode(bytes.toArray());
      List<Column> columns = spec.layout().columns();
      List<String> wrong =
          new ArrayList<>(
              spec.layout().length() == bytes.size
                  ? List.of()
                  : List.of("the length is " + bytes.size));
      for (int i = 1; i < lines.size(); i++, compared++) {
        String[] printed = lines.get(i).split(" ", 4);

        Column column =
            columns.stream()
                .filter(
                    each ->
                        each.item().name().equals(printed[0])
                            && each.subscripts().stream()
                                .map(index -> "" + (index + 1))
                                .collect(joining(",", "[", "]"))
                                .equals(printed[1]))
                .findFirst()
                .orElseThrow();
        Object value = record.vectors().get(columns.indexOf(column)).boxed(0);
        boolean sameValue =
            printed.length < 4
                || (value instanceof Number
                    ? new BigDecimal(printed[3]).compareTo(new BigDecimal(value.toString())) == 0
                    : printed[3].equals("\"" + value + "\""));
        if (!sameValue || column.offset() != Integer.parseInt(printed[2])) {
          wrong.add(
              lines.get(i)
                  + " was read at "
                  + column.offset()
                  + " as "
                  + value
                  + " ("
                  + column.item().picture()
                  + ")");
        }
      }
      if (!wrong.isEmpty()) {
        differences.add(wrong.get(0) + " in " + parts[0]);
      }
    }
    differences.sort(Comparator.comparingInt(String::length));

    assertThat(differences).isEmpty();
    return compared;
  }
}
