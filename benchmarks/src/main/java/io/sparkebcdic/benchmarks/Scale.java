package io.sparkebcdic.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Large files, many files and large records, in a small heap. */
final class Scale {
  private static final int SMALL_FILES = 10_000;
  private static final int SPANNED_BYTES = 4_000_000;

  private Scale() {}

  static void run(SparkSession spark) throws IOException {
    Benchmarks.heading(
        "In a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB",
        "Result",
        "Most heap live, MiB");
    Workload segments = Workload.all().get(2);
    // The larger first, so that the smaller is not timed before the code is compiled.
    for (long megabytes : new long[] {4400, 400}) {
      Path file = segments.file(megabytes);
      speed(
          "Variable file of " + megabytes + " MB",
          megabytes,
          () -> spark.read().format("ebcdic").options(segments.options()).load(file.toString()));
    }
    Path large = segments.file(4400);
    planning(spark, segments, large);
    offsets(
        spark.read().format("ebcdic").options(segments.options()).load(large.toString()),
        Files.size(large));
    smallFiles(spark, segments);
    controlTotals(spark, segments, 400);
    Workload widest = new Workload("widest", Workload.Shape.FIXED, 1997);
    String wide = widest.file(400).toString();
    speed(
        "Records of 32 KB with 2,000 fields",
        400,
        () -> spark.read().format("ebcdic").options(widest.options()).load(wide));
    Benchmarks.row(
        "Planning those 2,000 fields",
        seconds(
            () ->
                spark
                    .read()
                    .format("ebcdic")
                    .options(widest.options())
                    .load(wide)
                    .queryExecution()
                    .executedPlan()),
        "");
    spanned(spark);
  }

  private static String seconds(Runnable job) {
    return String.format(Locale.ROOT, "%.2f s", Benchmarks.seconds(List.of(job))[0]);
  }

  private static void speed(String what, long megabytes, Supplier<Dataset<Row>> rows) {
    AtomicLong live = new AtomicLong();
    Thread watcher =
        new Thread(
            () -> {
              while (!Thread.currentThread().isInterrupted()) {
                System.gc();
                live.accumulateAndGet(
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum(),
                    Math::max);
                LockSupport.parkNanos(300_000_000);
              }
            });
    double seconds = Benchmarks.seconds(List.of(() -> Benchmarks.scan(rows.get())))[0];
    // Memory is measured in a run of its own, since that takes full collections.
    watcher.start();
    Benchmarks.scan(rows.get());
    watcher.interrupt();
    Benchmarks.row(what, Math.round(megabytes / seconds) + " MB/s", live.get() >> 20);
  }

  @SuppressWarnings("deprecation") // These are the counters that the reader feeds.
  private static void planning(SparkSession spark, Workload workload, Path file) {
    LongSupplier bytesRead =
        () ->
            FileSystem.getAllStatistics().stream()
                .mapToLong(FileSystem.Statistics::getBytesRead)
                .sum();
    long before = bytesRead.getAsLong();
    int tasks =
        spark
            .read()
            .format("ebcdic")
            .options(workload.options())
            .load(file.toString())
            .rdd()
            .getNumPartitions();
    Benchmarks.row(
        "Planning the larger file",
        tasks + " tasks, " + (bytesRead.getAsLong() - before) + " bytes read",
        "");
  }

  /** Each record must start where the one before it ends, and the last must end the file. */
  private static void offsets(Dataset<Row> rows, long size) {
    Row totals =
        rows.selectExpr(
                "_metadata.record_offset o",
                "_metadata.record_offset + _metadata.record_length + 4 e")
            .selectExpr("bit_xor(o) ^ bit_xor(e)", "sum(e - o)", "count_if(o >= 4294967296)")
            .first();
    if (totals.getLong(0) != size || totals.getLong(1) != size) {
      throw new IllegalStateException("The offsets do not tile the file: " + totals);
    }
    Benchmarks.row(
        "Its offsets",
        String.format(Locale.ROOT, "tile the file; %,d are past 2^32", totals.getLong(2)),
        "");
  }

  private static void smallFiles(SparkSession spark, Workload workload) throws IOException {
    Path folder = Files.createDirectories(Benchmarks.DATA.resolve("small"));
    ByteBuffer records = ByteBuffer.wrap(Files.readAllBytes(workload.file(1)));
    int end = 0;
    while (end < 4000) {
      end += records.getShort(end);
    }
    for (int i = 0; i < SMALL_FILES; i++) {
      Files.write(folder.resolve(i + ".dat"), Arrays.copyOf(records.array(), end));
    }
    Supplier<Dataset<Row>> rows =
        () -> spark.read().format("ebcdic").options(workload.options()).load(folder.toString());
    Benchmarks.row(
        "10,000 files of 4 KB",
        "planned in "
            + seconds(() -> rows.get().rdd().getNumPartitions())
            + ", read in "
            + seconds(() -> Benchmarks.scan(rows.get())),
        "");
  }

  /** The same file with a trailer, read with and without a check of its count and its sum. */
  private static void controlTotals(SparkSession spark, Workload workload, long megabytes)
      throws IOException {
    Path body = workload.file(megabytes);
    Row totals =
        spark
            .read()
            .format("ebcdic")
            .options(workload.options())
            .load(body.toString())
            .selectExpr("count(*)", "bigint(100 * sum(AMOUNT))")
            .first();
    Path file = Benchmarks.DATA.resolve("controlled.dat");
    Files.copy(body, file, StandardCopyOption.REPLACE_EXISTING);
    Files.write(
        file,
        ByteBuffer.allocate(20)
            .putInt(20 << 16)
            .putLong(totals.getLong(0))
            .putLong(totals.getLong(1))
            .array(),
        StandardOpenOption.APPEND);
    Map<String, String> plain = new HashMap<>(workload.options());
    plain.put(
        "copybookContents",
        workload.copybook()
            + "       01 ENDING. 05 N PIC 9(18) COMP. 05 TOTAL PIC S9(16)V99 COMP.\n");
    plain.put("trailer", "ENDING");
    Map<String, String> checked = new HashMap<>(plain);
    checked.putAll(Map.of("control.N", "count", "control.TOTAL", "sum(AMOUNT)"));
    double[] seconds =
        Benchmarks.seconds(
            Stream.of(plain, checked)
                .map(options -> spark.read().format("ebcdic").options(options))
                .<Runnable>map(reader -> () -> Benchmarks.scan(reader.load(file.toString())))
                .toList());
    Benchmarks.row(
        "The smaller file, with a trailer", Math.round(megabytes / seconds[0]) + " MB/s", "");
    Benchmarks.row(
        "The same, checked by a count and a sum", Math.round(megabytes / seconds[1]) + " MB/s", "");
  }

  private static void spanned(SparkSession spark) {
    String path = Benchmarks.DATA.resolve("spanned").toString();
    Map<String, String> options =
        Map.of("columns", "N FI(8), T CH(" + SPANNED_BYTES + ")", "recordFormat", "VBS");
    spark
        .range(0, 100, 1, 1)
        .selectExpr("id N", "repeat(string(id % 10), " + SPANNED_BYTES + ") T")
        .write()
        .format("ebcdic")
        .options(options)
        .mode("ignore")
        .save(path);
    speed(
        "Spanned records of 4 MB",
        400,
        () -> spark.read().format("ebcdic").options(options).load(path));
  }
}
