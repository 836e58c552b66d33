package io.sparkebcdic.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.SparkSession;

/**
 * The Python source against the jar, each in a PySpark of its own, and against Cobrix in this
 * Spark.
 */
final class WithoutJar {
  private static final long MEGABYTES = Long.getLong("mb", 1000);

  private WithoutJar() {}

  static void run(SparkSession spark, List<Workload> workloads) throws IOException {
    Benchmarks.heading(
        "Workload",
        "Scan, no jar",
        "Scan, jar",
        "Scan, Cobrix",
        "Query, no jar",
        "Query, jar",
        "Most memory of a worker, MB");
    for (Workload workload : workloads) {
      String file = workload.file(MEGABYTES).toAbsolutePath().toString();
      Set<String> results = new HashSet<>();
      try (PySpark without = new PySpark("nojar", file, workload);
          PySpark with = new PySpark("jar", file, workload)) {
        double[] seconds =
            Benchmarks.seconds(
                List.of(
                    () -> without.run("scan"),
                    () -> with.run("scan"),
                    () ->
                        Benchmarks.scan(
                            spark
                                .read()
                                .format("cobol")
                                .options(workload.cobrixOptions())
                                .load(file)),
                    () -> results.add(without.run("query")),
                    () -> results.add(with.run("query"))));
        if (results.size() > 1) {
          throw new IllegalStateException("The routes disagree on " + workload.name() + ".");
        }
        Benchmarks.row(
            workload.name(),
            MEGABYTES / seconds[0],
            MEGABYTES / seconds[1],
            MEGABYTES / seconds[2],
            MEGABYTES / seconds[3],
            MEGABYTES / seconds[4],
            without.run("memory"));
      }
    }
  }

  /** It ends when its input does. */
  private static final class PySpark implements AutoCloseable {
    private final String file;
    private final Workload workload;
    private final Writer requests;
    private final BufferedReader answers;

    PySpark(String route, String file, Workload workload) throws IOException {
      this.file = file;
      this.workload = workload;
      Process python =
          new ProcessBuilder(Processes.PYTHON, "in_pyspark.py", route)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      requests = python.outputWriter(UTF_8);
      answers = python.inputReader(UTF_8);
    }

    String run(String job) {
      try {
        requests.write(
            new ObjectMapper()
                    .writeValueAsString(
                        Map.of("job", job, "file", file, "options", workload.options()))
                + "\n");
        requests.flush();
        return requireNonNull(answers.readLine(), "Python has failed.");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      try (answers) {
        requests.close();
      }
    }
  }
}
