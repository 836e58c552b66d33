package io.sparkebcdic.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** How long Spark plans a query that drops one of many columns, here and on its own sources. */
final class Planning {
  private Planning() {}

  static void run(SparkSession spark) throws IOException {
    SparkSession v2 = spark.newSession();
    v2.conf().set("spark.sql.sources.useV1SourceList", "");
    Benchmarks.heading(
        "Columns", "spark-ebcdic", "With `select`", "Parquet", "Parquet as a V2 source");
    for (int columns : new int[] {3000, 300}) {
      Workload workload = new Workload("columns" + columns, Workload.Shape.FIXED, columns - 3);
      Path file = workload.file(1);
      String parquet = file + ".parquet";
      Dataset<Row> ours = workload.read(spark, file);
      ours.write().mode("ignore").parquet(parquet);
      Dataset<Row> selected =
          spark
              .read()
              .format("ebcdic")
              .options(workload.options())
              .option("select", String.join(",", ours.drop("UNITS").columns()))
              .load(file.toString());
      double[] seconds =
          Benchmarks.seconds(
              Stream.of(ours, selected, spark.read().parquet(parquet), v2.read().parquet(parquet))
                  .<Runnable>map(
                      rows ->
                          () ->
                              rows.drop("UNITS")
                                  .where("AMOUNT > 0")
                                  .queryExecution()
                                  .executedPlan())
                  .toList());
      Benchmarks.row(
          columns, 1000 * seconds[0], 1000 * seconds[1], 1000 * seconds[2], 1000 * seconds[3]);
    }
  }
}
