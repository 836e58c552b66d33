package io.sparkebcdic.shipped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** Writes and reads a file, and in the middle of each kills the executor that is at work on it. */
public final class ClusterJob {
  private static final long FATAL_ROW = 130_000;

  private ClusterJob() {}

  public static void main(String[] arguments) {
    Path home = Path.of(arguments[0]);
    SparkSession spark =
        SparkSession.builder()
            .config("spark.sql.files.maxPartitionBytes", "300k")
            .config("spark.sql.shuffle.partitions", "2")
            .getOrCreate();
    spark
        .udf()
        .register(
            "pause_once",
            functions
                .udf((UDF2<Long, String, Long>) ClusterJob::pauseOnce, DataTypes.LongType)
                .asNondeterministic());
    Map<String, String> options =
        Map.of(
            "copybookContents",
            "05 N PIC S9(9) COMP-3. 05 T PIC X(12).",
            "recordFormat",
            "VB",
            "codePage",
            "939");
    String data = home.resolve("data").toString();

    CompletableFuture<Boolean> inWrite =
        CompletableFuture.supplyAsync(() -> killWhenPaused(home.resolve("write.pid")));
    spark
        .range(0, 200_000, 1, 4)
        .select(
            functions
                .callUDF("pause_once", functions.col("id"), functions.lit(home + "/write.pid"))
                .as("N"),
            functions.expr("concat('日', id)").as("T"))
        .write()
        .format("ebcdic")
        .options(options)
        .save(data);
    CompletableFuture<Boolean> inRead =
        CompletableFuture.supplyAsync(() -> killWhenPaused(home.resolve("read.pid")));
    Row totals =
        spark
            .read()
            .format("ebcdic")
            .options(options)
            .load(data)
            .withColumn(
                "N",
                functions.callUDF(
                    "pause_once",
                    functions.col("N").cast("long"),
                    functions.lit(home + "/read.pid")))
            .selectExpr(
                "count(*)",
                "count(DISTINCT N)",
                "sum(N)",
                "count_if(ebcdic_sort_key(T, '939') = concat(X'0E45620F',"
                    + " ebcdic_encode(string(N))))")
            .first();

    System.out.println(
        "killed "
            + Stream.of(inWrite, inRead).filter(CompletableFuture::join).count()
            + " executors");
    System.out.println("read " + totals);
    spark.sql(
        "CREATE TABLE days USING ebcdic OPTIONS (columns 'D CH(8)', 'type.D' 'date:yyyyMMdd') AS"
            + " SELECT date_add(DATE'2026-01-01', int(id)) D FROM range(3)");
    for (String version : List.of("V2", "V1")) {
      spark.conf().set("spark.sql.sources.useV1SourceList", version.equals("V1") ? "ebcdic" : "");
      System.out.println(
          "found "
              + spark.sql("SELECT * FROM days WHERE D = DATE'2026-01-01'").collectAsList().size()
              + " by "
              + version);
    }
    spark.stop();
  }

  /**
   * On an executor: the first to reach the fatal row tells its process id, and waits for its end.
   */
  private static Long pauseOnce(Long row, String marker) throws IOException, InterruptedException {
    if (row == FATAL_ROW && !Files.exists(Path.of(marker))) {
      Files.move(
          Files.writeString(Path.of(marker + ".new"), Long.toString(ProcessHandle.current().pid())),
          Path.of(marker));
      Thread.sleep(120_000);
    }
    return row;
  }

  private static boolean killWhenPaused(Path marker) {
    try {
      for (int tries = 0; tries < 2400 && !Files.exists(marker); tries++) {
        Thread.sleep(50);
      }
      long pid = Long.parseLong(Files.readString(marker));
      return ProcessHandle.current()
          .descendants()
          .filter(process -> process.pid() == pid)
          .anyMatch(ProcessHandle::destroyForcibly);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
