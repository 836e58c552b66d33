package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.cli.Main;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.inspect.Inspector;
import io.sparkebcdic.shaded.picocli.CommandLine;
import io.sparkebcdic.udfs.EbcdicExtensions;
import io.sparkebcdic.udfs.EbcdicFunctions;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier releases offered and stored. Lines and files are added there, and never changed. */
class ReleasedTest extends SparkTest {
  private static final Path RELEASED = ROOT.resolve("integration/src/test/resources/released");
  private static final String PACKED =
      "05 ID PIC 99. 05 CITY PIC X(5). 05 PRICE PIC S999V99 COMP-3.";

  private static List<String> promised(String kind) throws IOException {
    List<String> lines =
        Files.readAllLines(RELEASED.resolve("interface.txt")).stream()
            .filter(line -> line.startsWith(kind + " "))
            .map(line -> line.substring(kind.length() + 1))
            .toList();
    assertThat(lines).isNotEmpty();
    return lines;
  }

  @Test
  void everyOptionIsStillKnown() throws IOException {
    assertThat(Arrays.stream(Option.values()).map(Option::toString))
        .containsAll(promised("option"));
  }

  @Test
  void everyFunctionStillTakesItsArguments() throws IOException {
    for (String signature : promised("function")) {
      // It may have gained optional arguments at its end.
      assertThat(
              String.join("", values(spark.sql("DESCRIBE FUNCTION " + signature.split("\\(")[0]))))
          .containsPattern(
              Pattern.quote("Usage: " + signature.replaceFirst("]*\\)$", "")) + "([\\])]| \\[)");
    }
  }

  @Test
  void theStableClassesKeepTheirMembers() throws IOException {
    assertThat(
            Stream.of(
                    EbcdicException.class,
                    EbcdicExtensions.class,
                    EbcdicFunctions.class,
                    Inspector.class)
                .flatMap(
                    type ->
                        Stream.concat(
                            Stream.of(type.toGenericString()),
                            Stream.concat(
                                    Arrays.stream(type.getMethods()),
                                    Arrays.stream(type.getConstructors()))
                                .map(Executable::toGenericString))))
        .containsAll(promised("member"));
  }

  @Test
  void everyCommandKeepsItsFlags() throws IOException {
    Map<String, CommandLine> commands = new CommandLine(Main.class).getSubcommands();
    for (String line : promised("flag")) {
      String[] words = line.split(" ");
      assertThat(commands.get(words[0]).getCommandSpec().findOption(words[1])).as(line).isNotNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"F", "V", "VB", "VBS", "lines", "lseq", "F-gzip", "F-partitioned"})
  void writtenFilesStillRead(String name) {
    String format = name.split("-")[0];
    Dataset<Row> data =
        read(
            RELEASED.resolve("written/" + name),
            format.startsWith("l") ? PACKED.replace(" COMP-3", "") : PACKED,
            "recordFormat=" + format,
            "codePage=" + (format.equals("lseq") ? "latin1" : "273"));
    assertThat(values(data.drop("K").orderBy("ID")))
        .containsExactly("1, Köln, -1.50", "2, Bonn, 20.25", "3, , null");
  }

  private String table(String files, String clauses) throws IOException {
    FileUtils.copyDirectory(RELEASED.resolve("written/" + files).toFile(), folder.toFile());
    String name = "t" + UUID.randomUUID().toString().replace("-", "");
    spark.sql("CREATE TABLE " + name + clauses + " LOCATION '" + folder + "'");
    return name;
  }

  @Test
  void aTableWhoseFoldersTheCatalogDoesNotKnowStillReads() throws IOException {
    String table =
        table(
            "F-partitioned",
            " (ID int, K int) USING ebcdic OPTIONS (copybookContents '" + PACKED + "')");
    assertThat(values(spark.table(table))).containsExactly("1, 1", "2, 1", "3, 2");
  }

  @Test
  void aPartitionedTableThatWasWrittenFlatStillReadsAndIsNotHalfReplaced() throws IOException {
    String table =
        table(
            "F",
            " (CITY string, PRICE decimal(5,2), ID int) USING ebcdic OPTIONS (copybookContents '"
                + PACKED
                + "', codePage '273', partitionOverwriteMode 'dynamic') PARTITIONED BY (ID)");
    spark.sql("INSERT INTO " + table + " VALUES ('Ulm', 1, 4)");
    assertThat(failureOf(() -> spark.sql("INSERT OVERWRITE " + table + " VALUES ('Hof', 1, 4)")))
        .contains("not in such folders");
    assertThat(values(spark.table(table).select("CITY").orderBy("ID")))
        .containsExactly("Köln", "Bonn", "", "Ulm");
  }

  @Test
  void onSpark4ATablesPropertiesAreStillItsOptions() throws IOException {
    String table =
        table(
            "F",
            " (CITY string) USING ebcdic OPTIONS (copybookContents '"
                + PACKED
                + "') TBLPROPERTIES (codePage '273', team 'x')");
    assertThat(values(spark.table(table))).first().isEqualTo(isSpark3() ? "K¦ln" : "Köln");
  }
}
