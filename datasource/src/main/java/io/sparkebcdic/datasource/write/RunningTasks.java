package io.sparkebcdic.datasource.write;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.jspecify.annotations.Nullable;

/**
 * Waits for the tasks of a failed job. Spark reports the failure while they still run, and they
 * would write their files again after the job's were deleted.
 */
final class RunningTasks extends SparkListener {
  private static final String MARK = "spark.ebcdic.write";
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

  private final String mark = UUID.randomUUID().toString();
  private final Set<Integer> stages = new HashSet<>();
  private final Set<Long> running = new HashSet<>();
  private int job = -1;
  private boolean hasEnded;

  private RunningTasks() {}

  /** As the RDD's own method, but a failure is thrown only after its tasks have stopped. */
  static <T> List<T> collect(JavaRDD<T> rdd) {
    SparkContext context = rdd.context();
    RunningTasks tasks = new RunningTasks();
    context.addSparkListener(tasks);
    context.setLocalProperty(MARK, tasks.mark);
    try {
      return rdd.collect();
    } catch (Exception e) {
      if (e instanceof SparkException && !context.isStopped()) {
        tasks.awaitEnd();
      }
      throw e;
    } finally {
      context.setLocalProperty(MARK, null);
      context.removeSparkListener(tasks);
    }
  }

  private synchronized void awaitEnd() {
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    try {
      while (!(hasEnded && running.isEmpty()) && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isMarked(@Nullable Properties properties) {
    return properties != null && mark.equals(properties.getProperty(MARK));
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    job = isMarked(event.properties()) ? event.jobId() : job;
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    if (isMarked(event.properties())) {
      stages.add(event.stageInfo().stageId());
    }
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    if (stages.contains(event.stageId())) {
      running.add(event.taskInfo().taskId());
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    running.remove(event.taskInfo().taskId());
    notifyAll();
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    hasEnded |= event.jobId() == job;
    notifyAll();
  }
}
