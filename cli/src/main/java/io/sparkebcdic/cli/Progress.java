package io.sparkebcdic.cli;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.datasource.compat.ScalaBridge;
import io.sparkebcdic.datasource.read.Metrics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.connector.metric.CustomMetric;

/** Draws a bar on a terminal as tasks end, and adds up the scan's counts. */
final class Progress extends SparkListener {
  private static final int WIDTH = 40;

  /** The launcher sets this, since Java cannot tell whether standard error is a terminal. */
  private final boolean draws = Boolean.getBoolean("ebcdic.terminal");

  private final Map<String, Long> counts = new HashMap<>();
  private int tasks;
  private int done;

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    tasks += event.stageInfo().numTasks();
    draw();
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    done++;
    draw();
  }

  @Override
  public synchronized void onStageCompleted(SparkListenerStageCompleted event) {
    for (AccumulableInfo metric :
        ScalaBridge.toJava(event.stageInfo().accumulables().values(), AccumulableInfo.class)) {
      if (metric.name().isDefined()
          && metric.value().isDefined()
          && metric.value().get() instanceof Long total) {
        counts.merge(metric.name().get(), total, Long::sum);
      }
    }
  }

  private void draw() {
    int filled = WIDTH * Math.min(done, tasks) / Math.max(tasks, 1);
    System.err.print(
        draws
            ? "\r["
                + "#".repeat(filled)
                + " ".repeat(WIDTH - filled)
                + "] "
                + 100 * filled / WIDTH
                + "%"
            : "");
  }

  synchronized void clear() {
    System.err.print(draws ? "\r" + " ".repeat(WIDTH + 7) + "\r" : "");
  }

  /** Complete once Spark has stopped, which delivers its last events. */
  synchronized String totals() {
    return Stream.<CustomMetric>of(
            new Metrics.RecordsRead(),
            new Metrics.BadValues(),
            new Metrics.DroppedRecords(),
            new Metrics.LongRecords(),
            new Metrics.OtherRecords())
        .map(CustomMetric::description)
        .filter(
            name -> counts.getOrDefault(name, 0L) > 0 || name.matches("records read|bad values"))
        .map(name -> String.format(Locale.ROOT, "%,d %s", counts.getOrDefault(name, 0L), name))
        .collect(joining(", "));
  }
}
