package io.sparkebcdic.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs the parts that are named, each of which prints a table in Markdown. */
public final class Benchmarks {
  /** Files are made once, and kept here. */
  static final Path DATA = Path.of(System.getProperty("data", "target/data"));

  static final int RUNS = Integer.getInteger("runs", 5);

  private static final List<Workload> CONVERTED =
      Stream.of("narrow", "wide", "ledger", "segments").map(Workload::named).toList();

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Files.createDirectories(DATA);
    String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
    switch (arguments[0]) {
      case "readers" ->
          withSpark(spark -> Readers.run(spark, Workload.named(rest, Workload.all())));
      case "alone" ->
          withSpark(spark -> Readers.runAlone(spark, Workload.named(rest, Workload.all())));
      case "writer" ->
          withSpark(spark -> Readers.runWriter(spark, Workload.named(rest, CONVERTED)));
      case "convert" ->
          withSpark(spark -> Processes.convert(spark, Workload.named(rest, CONVERTED)));
      case "arrow" -> withSpark(spark -> Processes.arrow(spark, Workload.named(rest, CONVERTED)));
      case "nojar" -> withSpark(spark -> WithoutJar.run(spark, Workload.named(rest, CONVERTED)));
      case "audit" -> Processes.audit(Workload.named(rest, CONVERTED));
      case "start" -> Processes.start();
      case "planning" -> withSpark(Planning::run);
      case "functions" -> withSpark(Functions::run);
      case "scale" -> withSpark(Scale::run);
      case "detection" -> Detection.run(Path.of(rest[0]));
      case "kernels" -> org.openjdk.jmh.Main.main(rest);
      default ->
          throw new IllegalArgumentException("The parts are listed at the top of benchmarks/run.");
    }
  }

  private interface Part {
    void run(SparkSession spark) throws IOException;
  }

  private static void withSpark(Part part) throws IOException {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", "2")
            .getOrCreate()) {
      part.run(spark);
    }
  }

  /** The median seconds of each job. They take turns, after one round that is not counted. */
  static double[] seconds(List<Runnable> jobs) {
    double[][] times = new double[jobs.size()][RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      for (int job = 0; job < jobs.size(); job++) {
        long start = System.nanoTime();
        jobs.get(job).run();
        times[job][run] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(times).mapToDouble(each -> median(each, 1)).toArray();
  }

  static double median(double[] runs, int uncounted) {
    return Arrays.stream(runs).skip(uncounted).sorted().toArray()[RUNS / 2];
  }

  /** Builds every row, and writes none. */
  static void scan(Dataset<Row> rows) {
    rows.write().format("noop").mode("overwrite").save();
  }

  static String sizeRatio(Path folder, Path other) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        (double) FileUtils.sizeOf(folder.toFile()) / FileUtils.sizeOf(other.toFile()));
  }

  static void heading(String... columns) {
    System.out.println(
        "\n| " + String.join(" | ", columns) + " |\n|" + "---|".repeat(columns.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? String.format(Locale.ROOT, number < 100 ? "%.1f" : "%,.0f", number)
                        : cell.toString())
            .collect(joining(" | ", "| ", " |")));
  }
}
