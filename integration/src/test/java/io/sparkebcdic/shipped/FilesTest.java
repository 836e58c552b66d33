package io.sparkebcdic.shipped;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest extends SparkTest {
  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private void assertListsAsSpark(String path, Map<String, String> options) {
    String[] paths =
        Arrays.stream(path.split(" ")).map(each -> folder + "/" + each).toArray(String[]::new);
    Dataset<Row> ours =
        spark
            .read()
            .format("ebcdic")
            .options(options(PEOPLE))
            .options(options)
            .load(paths)
            .selectExpr("*", "_metadata.file_name")
            .drop("ID", "NAME");
    Dataset<Row> theirs =
        spark
            .read()
            .format("binaryFile")
            .options(options)
            .load(paths)
            .selectExpr("*", "_metadata.file_name")
            .drop("path", "modificationTime", "length", "content");
    assertThat(ours.schema().simpleString()).isEqualTo(theirs.schema().simpleString());
    assertThat(rows(ours)).isNotEmpty().containsExactlyInAnyOrderElementsOf(rows(theirs));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flat|||",
        "flat/*.dat|||",
        "flat/a.dat flat/{b,c}.*|||",
        "flat|pathGlobFilter|*.PS",
        "flat|recursiveFileLookup|true",
        "flat|modifiedBefore|2001-01-01T00:00:00",
        "flat|modifiedAfter|2001-01-01T00:00:00",
        "tree|||",
        "tree/n=1|||",
        "tree/n=1|basePath|tree",
        "tree/*/*|basePath|tree",
        "tree|recursiveFileLookup|true",
        "typed|||",
        "deep|||",
        "deep deep/p=1|basePath|deep",
        "flat flat/a.dat|||",
        "flat flat/sub|recursiveFileLookup|true",
        "below|||",
        "long|||"
      })
  void filesAndFolderColumnsAreThoseOfSparksOwnSources(String path, String option, String value)
      throws IOException {
    Stream.of(
            "flat/a.dat",
            "flat/b.PS",
            "flat/_SUCCESS",
            "flat/.hidden",
            "flat/c.dat._COPYING_",
            "flat/sub/d.dat",
            "deep/p=1/i",
            "deep/p=1/late/j",
            "deep/p=2/a/b/k",
            "below/sub/p=1/m",
            "long/k=9007199254740993/n",
            "long/k=1.5/o",
            "tree/n=1/city=a%2Fb/e",
            "tree/n=3000000000/city=__HIVE_DEFAULT_PARTITION__/f",
            "typed/d=2024-02-29/t=2024-02-29 01%3A02%3A03/r=1.5/w=99999999999999999999/g",
            "typed/d=2025-01-01/t=2025-01-01/r=2/w=1/h")
        .forEach(name -> write(name, "01ADA   "));
    Files.setLastModifiedTime(folder.resolve("flat/a.dat"), FileTime.fromMillis(0));
    assertListsAsSpark(
        path,
        option == null
            ? Map.of()
            : Map.of(option, option.equals("basePath") ? folder + "/" + value : value));
  }

  @Test
  void aFrameKeepsItsFilesAndNamesThem() {
    write("a b[1]", "01ADA   ");
    Dataset<Row> data = read(folder, PEOPLE);
    String[] theirs = spark.read().text(folder.toString()).inputFiles();
    write("later", "02GRACE ");
    assertThat(values(data)).containsExactly("1, ADA");
    assertThat(data.inputFiles()).hasSize(1).isEqualTo(theirs);
  }

  @Test
  void foldersThatAFilterRulesOutAreNotOpened() {
    write("y=1/a", "broken");
    write("y=2/a", "02GRACE ");
    assertThat(values(read(folder, PEOPLE).where("y > 1 AND ID = 2")))
        .containsExactly("2, GRACE, 2");
    assertThat(read(folder, PEOPLE).where("y = 2").count()).isEqualTo(1);
  }

  @Test
  void missingPathsAndFilesAreErrorsUnlessIgnored() throws IOException {
    assertThat(failureOf(() -> read(folder.resolve("gone"), PEOPLE))).contains("does not exist");
    write("a", "01ADA   ");
    Path second = write("b", "02GRACE ");
    Dataset<Row> strict = read(folder, PEOPLE);
    Dataset<Row> lenient = read(folder, PEOPLE, "ignoreMissingFiles=true");
    Files.delete(second);
    assertThat(failureOf(strict::collect)).contains("ignoreMissingFiles");
    assertThat(values(lenient)).containsExactly("1, ADA");
  }

  @Test
  void corruptFilesKeepTheirRowsBeforeTheBreakUnderAnySplitSize() throws IOException {
    spark.conf().set("spark.sql.files.maxPartitionBytes", "50000");
    String record = "000C0000F0F1C1C4C1404040";
    write("variable", HEX.parseHex(record.repeat(30_000) + "FFFF" + record.repeat(30_000)));
    write("fixed", "02GRACE 02GRACE 02G");
    write("cut.gz", Arrays.copyOf(gzip("03JEAN  ".getBytes(CP037)), 12));
    assertThat(
            values(
                read(folder, PEOPLE, "ignoreCorruptFiles=true")
                    .groupBy("ID")
                    .count()
                    .orderBy("ID")))
        .containsExactly("1, 30000", "2, 2");
    assertThat(failureOf(() -> read(folder.resolve("variable"), PEOPLE).count()))
        .contains("offset 360000", "X'FFFF");
  }

  @Test
  void aCompressedFileHasItsHeaderTrailerAndOffsets() throws IOException {
    spark.conf().set("spark.sql.files.maxPartitionBytes", "100");
    write("a.gz", gzip(("..H1" + "D5".repeat(300_000) + "T9.").getBytes(CP037)));
    Dataset<Row> data =
        read(
            folder,
            "01 H. 05 PIC X. 05 A PIC 9. 01 D. 05 PIC X. 05 B PIC 9. 01 T. 05 PIC X. 05 C PIC 9.",
            "header=H",
            "trailer=T",
            "fileStartOffset=2",
            "fileEndOffset=1");
    assertThat(values(data.groupBy("H.A", "D.B", "T.C").count()))
        .containsExactly("1, 5, 9, 300000");
  }

  @Test
  void largeFilesAreSplitAndSmallOnesPacked() {
    IntStream.range(0, 50).forEach(i -> write("small/" + i, "01ADA   "));
    assertThat(read(folder.resolve("small"), PEOPLE).rdd().getNumPartitions()).isEqualTo(2);
    spark.conf().set("spark.sql.files.maxPartitionBytes", "100k");
    Dataset<Row> large =
        read(write("large", HEX.parseHex("000C0000F0F1C1C4C1404040".repeat(80_000))), PEOPLE);
    assertThat(
            values(
                large.selectExpr(
                    "count(DISTINCT _metadata.file_block_start)",
                    "count(DISTINCT _metadata.record_offset)",
                    "count(*)")))
        .containsExactly("10, 80000, 80000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ebcdic"})
  void shortReadsAndAFailureInMidStreamLoseAndDoubleNothing(String v1Sources) {
    spark.conf().set("spark.sql.sources.useV1SourceList", v1Sources);
    spark.conf().set("spark.sql.files.maxPartitionBytes", "400k");
    ByteBuffer file = ByteBuffer.allocate(9 * 100_000);
    IntStream.range(0, 100_000).forEach(i -> file.putInt(9 << 16).put((byte) 0xC1).putInt(i));
    write("data/a", file.array());
    write("r.cpy", "05 K PIC X. 05 N PIC S9(9) COMP.".getBytes(UTF_8));
    FlakyFileSystem.failOnceAt(700_000);
    Dataset<Row> data =
        spark
            .read()
            .format("ebcdic")
            .option("fs.flaky.impl", FlakyFileSystem.class.getName())
            .option("fs.flaky.impl.disable.cache", "true")
            .option("copybook", "flaky://" + folder + "/r.cpy")
            .load("flaky://" + folder + "/data");
    assertThat(values(data.selectExpr("count(N)", "count(DISTINCT N)", "max(N)")))
        .containsExactly("100000, 100000, 99999");
    assertThat(data.limit(1).collectAsList()).hasSize(1);
    assertThat(FlakyFileSystem.hasFailed()).isTrue();
    assertThat(FlakyFileSystem.OPEN_STREAMS).hasValue(0);
  }

  @Test
  void tasksPreferTheHostsThatHoldTheirBlocks() {
    write("a", "01ADA   ");
    spark.conf().set("fs.flaky.impl", FlakyFileSystem.class.getName());
    SparkPlan plan =
        read("flaky://" + folder, PEOPLE)
            .queryExecution()
            .sparkPlan()
            .collectLeaves()
            .iterator()
            .next();
    assertThat(((BatchScanExec) plan).batch().planInputPartitions()[0].preferredLocations())
        .containsExactly(FlakyFileSystem.HOST);
  }
}
