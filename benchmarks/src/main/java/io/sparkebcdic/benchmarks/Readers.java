package io.sparkebcdic.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** This library against Cobrix on the same files, and against Parquet on the same rows. */
final class Readers {
  private static final long MEGABYTES = Long.getLong("mb", 200);

  private Readers() {}

  /**
   * Packed bytes that are shown as text are left out, since the readers trim controls differently.
   */
  static Row fingerprint(Dataset<Row> rows) {
    return rows.drop(
            Arrays.stream(rows.columns())
                .filter(name -> name.startsWith("TEXT"))
                .toArray(String[]::new))
        .selectExpr("count(*)", "bit_xor(xxhash64(*))")
        .first();
  }

  private static void query(Dataset<Row> rows) {
    rows.where("REGION = 'R42'").selectExpr("sum(AMOUNT)", "max(UNITS)").collect();
  }

  /** This library alone, so that two builds of it can take turns. */
  static void runAlone(SparkSession spark, List<Workload> workloads) throws IOException {
    Benchmarks.heading("Workload", "Scan", "Query");
    for (Workload workload : workloads) {
      Path file = workload.file(MEGABYTES);
      double[] seconds =
          Benchmarks.seconds(
              List.of(
                  () -> Benchmarks.scan(workload.read(spark, file)),
                  () -> query(workload.read(spark, file))));
      Benchmarks.row(workload.name(), MEGABYTES / seconds[0], MEGABYTES / seconds[1]);
    }
  }

  /** What Spark's Parquet writer spends on dictionaries. */
  static void runWriter(SparkSession spark, List<Workload> workloads) throws IOException {
    Benchmarks.heading("Workload", "With dictionaries", "Without", "Size without");
    for (Workload workload : workloads) {
      Path file = workload.file(MEGABYTES);
      double[] seconds =
          Benchmarks.seconds(
              Stream.of("true", "false")
                  .<Runnable>map(
                      uses ->
                          () ->
                              workload
                                  .read(spark, file)
                                  .write()
                                  .mode("overwrite")
                                  .option("parquet.enable.dictionary", uses)
                                  .parquet(Benchmarks.DATA.resolve(uses).toString()))
                  .toList());
      Benchmarks.row(
          workload.name(),
          MEGABYTES / seconds[0],
          MEGABYTES / seconds[1],
          Benchmarks.sizeRatio(Benchmarks.DATA.resolve("false"), Benchmarks.DATA.resolve("true")));
    }
  }

  static void run(SparkSession spark, List<Workload> workloads) throws IOException {
    String out = Benchmarks.DATA.resolve("out").toString();
    Map<String, Consumer<Dataset<Row>>> jobs = new LinkedHashMap<>();
    jobs.put("scan", Benchmarks::scan);
    jobs.put("query", Readers::query);
    jobs.put("convert", rows -> rows.write().mode("overwrite").parquet(out));
    Benchmarks.heading(
        "Workload", "Job", "spark-ebcdic", "Cobrix", "Parquet", "× Cobrix", "× Parquet");
    for (Workload workload : workloads) {
      Path path = workload.file(MEGABYTES);
      String file = path.toString();
      Supplier<Dataset<Row>> ours = () -> workload.read(spark, path);
      Supplier<Dataset<Row>> parquet = () -> spark.read().parquet(file + ".parquet");
      ours.get().write().mode("ignore").parquet(file + ".parquet");
      List<Supplier<Dataset<Row>>> readers =
          List.of(
              ours,
              () -> spark.read().format("cobol").options(workload.cobrixOptions()).load(file),
              parquet);
      if (readers.stream().map(reader -> fingerprint(reader.get())).distinct().count() > 1) {
        throw new IllegalStateException(
            "The readers disagree on " + workload.name() + ", so their times would mean nothing.");
      }
      jobs.forEach(
          (name, job) -> {
            double[] seconds =
                Benchmarks.seconds(
                    readers.stream()
                        .<Runnable>map(reader -> () -> job.accept(reader.get()))
                        .toList());
            Benchmarks.row(
                workload.name(),
                name,
                MEGABYTES / seconds[0],
                MEGABYTES / seconds[1],
                MEGABYTES / seconds[2],
                seconds[1] / seconds[0],
                seconds[2] / seconds[0]);
          });
      double[] write =
          Benchmarks.seconds(
              List.of(
                  () ->
                      ours.get()
                          .write()
                          .format("ebcdic")
                          .options(workload.options())
                          .mode("overwrite")
                          .save(out)));
      Benchmarks.row(workload.name(), "rewrite", MEGABYTES / write[0], "", "", "", "");
    }
  }
}
