package io.sparkebcdic.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** The command line and Python, each as a process of its own. Memory is read as Linux tells it. */
final class Processes {
  private static final long MEGABYTES = Long.getLong("mb", 1000);
  private static final String COMMAND = System.getenv().getOrDefault("EBCDIC", "../ebcdic");
  static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");

  private static final int WARM_UPS = 2;

  private Processes() {}

  /** The whole command, against Cobrix and Spark's writer in this warm session. */
  static void convert(SparkSession spark, List<Workload> workloads) throws IOException {
    Benchmarks.heading(
        "Workload",
        "`ebcdic convert`",
        "Cobrix",
        "× Cobrix",
        "Size against Spark's",
        "Most memory, MB");
    Path ours = Benchmarks.DATA.resolve("ours");
    Path theirs = Benchmarks.DATA.resolve("theirs");
    for (Workload workload : workloads) {
      String file = workload.file(MEGABYTES).toString();
      List<String> command =
          withOptions(workload, COMMAND, "convert", file, ours.toString(), "--overwrite");
      AtomicLong kibibytes = new AtomicLong();
      double[] seconds =
          Benchmarks.seconds(
              List.of(
                  () -> run(command, now -> kibibytes.accumulateAndGet(now, Math::max)),
                  () ->
                      spark
                          .read()
                          .format("cobol")
                          .options(workload.cobrixOptions())
                          .load(file)
                          .write()
                          .mode("overwrite")
                          .parquet(theirs.toString())));
      if (Stream.of(ours, theirs)
              .map(folder -> Readers.fingerprint(spark.read().parquet(folder.toString())))
              .distinct()
              .count()
          > 1) {
        throw new IllegalStateException("The outputs of " + workload.name() + " differ.");
      }
      Benchmarks.row(
          workload.name(),
          MEGABYTES / seconds[0],
          MEGABYTES / seconds[1],
          seconds[1] / seconds[0],
          Benchmarks.sizeRatio(ours, theirs),
          kibibytes.get() * 1024 / 1_000_000);
    }
  }

  /** The commands that prove a load, against a plain conversion. */
  static void audit(List<Workload> workloads) throws IOException {
    Benchmarks.heading("Workload", "`convert`", "`convert --tables`", "`verify`");
    String output = Benchmarks.DATA.resolve("ours").toString();
    for (Workload workload : workloads) {
      String file = workload.file(MEGABYTES).toString();
      double[] seconds =
          Benchmarks.seconds(
              Stream.of(
                      withOptions(workload, COMMAND, "convert", file, output, "--overwrite"),
                      withOptions(
                          workload, COMMAND, "convert", file, output, "--overwrite", "--tables"),
                      withOptions(workload, COMMAND, "verify", file))
                  .<Runnable>map(command -> () -> run(command, now -> {}))
                  .toList());
      Benchmarks.row(
          workload.name(), MEGABYTES / seconds[0], MEGABYTES / seconds[1], MEGABYTES / seconds[2]);
    }
  }

  /** MB for each CPU second, of all processes that take part. The two take turns. */
  static void arrow(SparkSession spark, List<Workload> workloads) throws IOException {
    Benchmarks.heading(
        "Workload", "`read_arrow`", "Scan in Spark", "Times as much", "Most memory, MB");
    for (Workload workload : workloads) {
      Path file = workload.file(MEGABYTES);
      Process python =
          new ProcessBuilder(withOptions(workload, PYTHON, "read_arrow.py", file.toString()))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      double[][] seconds = new double[2][WARM_UPS + Benchmarks.RUNS];
      long megabytes = 0;
      try (OutputStream requests = python.getOutputStream();
          BufferedReader answers = python.inputReader(UTF_8)) {
        for (int run = 0; run < seconds[0].length; run++) {
          long before = cpuMillis();
          Benchmarks.scan(workload.read(spark, file));
          seconds[0][run] = (cpuMillis() - before) / 1e3;
          requests.write('\n');
          requests.flush();
          String[] answer = requireNonNull(answers.readLine(), "Python has failed.").split(" ", -1);
          seconds[1][run] = Double.parseDouble(answer[0]);
          megabytes = Math.max(megabytes, Long.parseLong(answer[1]));
        }
      }
      double inSpark = Benchmarks.median(seconds[0], WARM_UPS);
      double inPython = Benchmarks.median(seconds[1], WARM_UPS);
      Benchmarks.row(
          workload.name(),
          MEGABYTES / inPython,
          MEGABYTES / inSpark,
          inSpark / inPython,
          megabytes);
    }
  }

  private static long cpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  /** The time to the first rows of a small file. */
  static void start() {
    String file = "../sample-data/accounts.dat";
    String copybook = "../sample-data/accounts.cpy";
    String script =
        "import spark_ebcdic as s, sys; s.read_arrow(sys.argv[1],"
            + " copybook=sys.argv[2]).read_next_batch()";
    double[] seconds =
        Benchmarks.seconds(
            Stream.of(
                    List.of(COMMAND, "show", file, "--copybook", copybook),
                    List.of(PYTHON, "-c", script, file, copybook),
                    List.of(COMMAND, "sql", file, "SELECT * FROM t", "--copybook", copybook))
                .<Runnable>map(command -> () -> run(command, now -> {}))
                .toList());
    Benchmarks.heading("Whole process", "Milliseconds");
    Benchmarks.row("`ebcdic show`", 1000 * seconds[0]);
    Benchmarks.row("Python, with the first batch of `read_arrow`", 1000 * seconds[1]);
    Benchmarks.row("The same rows by `ebcdic sql`, which starts Spark", 1000 * seconds[2]);
  }

  private static List<String> withOptions(Workload workload, String... words) {
    return Stream.concat(
            Stream.of(words),
            workload.options().entrySet().stream()
                .map(option -> "--" + option.getKey() + "=" + option.getValue()))
        .toList();
  }

  /** While it runs, its peak memory is told in KiB. */
  private static void run(List<String> command, LongConsumer memory) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().remove("JAVA_OPTS");
    try {
      Process process = builder.start();
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        memory.accept(peakOf(process));
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command.get(0) + " failed.");
      }

    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static long peakOf(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
