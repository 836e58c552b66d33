package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures of the file system, and files that change. */
class FaultsTest extends SparkTest {
  private final String remote = "flaky://" + folder + "/x";

  FaultsTest() {
    spark.conf().set("fs.flaky.impl", FlakyFileSystem.class.getName());
  }

  @AfterEach
  void mendTheStore() {
    FlakyFileSystem.denies = false;
    FlakyFileSystem.keepsFiles = false;
    FlakyFileSystem.RENAMES_LEFT.set(Integer.MAX_VALUE);
  }

  private void save(String path, int first, int rows, String compression) {
    spark
        .range(first, first + rows, 1, rows < 10 ? rows : 1)
        .selectExpr("id N", "md5(string(id)) T")
        .write()
        .format("ebcdic")
        .options(options("05 N PIC 9(6). 05 T PIC X(32).", "compression=" + compression))
        .mode("overwrite")
        .save(path);
  }

  private Dataset<Row> load(String path) {
    return read(path, "05 N PIC 9(6). 05 T PIC X(32).", "ignoreCorruptFiles=true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip", "bzip2", "deflate"})
  void aTimeoutIsRetriedAndADenialIsAnErrorThoughCorruptFilesAreIgnored(String compression) {
    save(remote, 0, 20_000, compression);
    FlakyFileSystem.failOnceAt(200_000);
    assertThat(values(load(remote).selectExpr("count(T)"))).containsExactly("20000");
    assertThat(FlakyFileSystem.hasFailed()).isTrue();
    FlakyFileSystem.denies = true;
    assertThat(failureOf(() -> load(remote).collect())).contains("AccessDenied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip"})
  void aFailedDeleteSaysThatBothAreThereAndRunningAgainMendsIt(String compression) {
    save(remote, 1, 1, compression);
    FlakyFileSystem.keepsFiles = true;
    assertThat(failureOf(() -> save(remote, 2, 1, compression)))
        .contains("both old and new rows", "Run the overwrite again");
    assertThat(values(load(remote).select("N"))).containsExactlyInAnyOrder("1", "2");
    FlakyFileSystem.keepsFiles = false;
    save(remote, 2, 1, compression);
    assertThat(values(load(remote).select("N"))).containsExactly("2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip"})
  void aFailedRenameChangesNothingOrSaysWhatItLeft(String compression) {
    save(remote, 1, 1, compression);
    FlakyFileSystem.RENAMES_LEFT.set(1);
    assertThat(failureOf(() -> save(remote, 2, 3, compression))).contains("busy");
    assertThat(values(load(remote).select("N"))).containsExactly("1");
    FlakyFileSystem.RENAMES_LEFT.set(1);
    FlakyFileSystem.keepsFiles = true;
    assertThat(failureOf(() -> save(remote, 2, 3, compression)))
        .contains("some new rows beside the old");
  }

  @ParameterizedTest
  @CsvSource({"x,static", "x/k=1,static", "x/k=1,dynamic", "x/k=1/late,dynamic", "x/other,static"})
  void anOverwriteTakesALinkAwayAndLeavesWhatItPointsTo(String link, String mode)
      throws IOException {
    Path kept = write("archive/a", "01ADA   ");
    Files.createDirectories(folder.resolve(link).getParent());
    Files.createSymbolicLink(folder.resolve(link), kept.getParent());
    spark
        .sql("SELECT 2 ID, 'B' NAME, 1 k")
        .write()
        .format("ebcdic")
        .options(options(PEOPLE, "partitionOverwriteMode=" + mode))
        .partitionBy("k")
        .mode("overwrite")
        .save(folder + "/x");
    assertThat(dataFiles(kept.getParent())).containsExactly(kept);
    assertThat(values(read(folder.resolve("x"), PEOPLE))).containsExactly("2, B, 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFileThatCannotBeReplacedStays(int renames) throws IOException {
    Path old = write("x", "old");
    FlakyFileSystem.RENAMES_LEFT.set(renames);
    assertThat(failureOf(() -> save(remote, 2, 1, "none"))).contains("busy");
    assertThat(dataFiles(folder)).containsExactly(old);
    assertThat(old).hasBinaryContent("old".getBytes(CP037));
  }

  @Test
  void aFailedWriteWaitsForItsSlowTasksAndLeavesNothing() throws InterruptedException {
    // The second row does not fit, and fails the job while the first one's task is still asleep.
    Dataset<Row> rows =
        spark
            .range(0, 2, 1, 2)
            .selectExpr(
                "id * 100 ID",
                "substr(reflect('java.lang.Thread', 'sleep', 1500 * (1 - id)), 1, 4) NAME");
    assertThat(
            failureOf(
                () -> rows.write().format("ebcdic").options(options(PEOPLE)).save(folder + "/x")))
        .contains("100");
    while (Arrays.stream(spark.sparkContext().statusTracker().getExecutorInfos())
        .anyMatch(executor -> executor.numRunningTasks() > 0)) {
      Thread.sleep(50);
    }

    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "deflate", "lz4", "snappy"})
  void aCompressedFileThatIsCutOrGoesOnIsAnError(String compression) throws IOException {
    save(folder + "/x", 0, 12_000, compression);
    Path file = dataFiles(folder).get(0);
    byte[] whole = Files.readAllBytes(file);
    String layout = "05 N PIC 9(6). 05 T PIC X(32).";
    String name = "y/" + file.getFileName();
    assertThat(read(write(name, whole), layout).count()).isEqualTo(12_000);
    byte[] twice = ByteBuffer.allocate(2 * whole.length).put(whole).put(whole).array();
    for (int length : new int[] {whole.length - 9, whole.length + 3, whole.length + 40}) {
      Path cut = write(name, Arrays.copyOf(twice, length));
      // A length's leading zeros are no sign of a further block.
      if (twice[length - 1] != 0 || length != whole.length + 3) {
        assertThat(failureOf(() -> read(cut, layout).count())).contains("DamagedFileException");
      }
    }
  }

  @Test
  void aCodecThatLacksItsLibraryIsNoDamageToTheFile() {
    org.junit.jupiter.api.Assumptions.assumeFalse(ZStandardCodec.isNativeCodeLoaded());
    Path whole = write("a.zst", Zstd.compress("01ADA   02GRACE ".getBytes(CP037)));
    assertThat(failureOf(() -> read(whole, PEOPLE, "ignoreCorruptFiles=true").count()))
        .contains("a.zst", "Unpack it first");
  }

  @Test
  void aCountNeverRestsOnASizeThatHasChanged() {
    write("a", "01ADA   ".repeat(3));
    Dataset<Row> whole = read(folder, PEOPLE);
    write("a", "01ADA   ");
    assertThat(whole.count()).isEqualTo(1);
    write("a", "01ADA   ".repeat(30));
    Dataset<Row> split = read(folder, PEOPLE);
    write("a", "01ADA   ".repeat(40));
    spark.conf().set("spark.sql.files.maxPartitionBytes", "80");
    assertThat(failureOf(split::count)).contains("240 bytes when it was listed", "REFRESH TABLE");
  }
}
