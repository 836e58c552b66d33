package io.sparkebcdic.core.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.MemoryFiles;
import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParallelScanTest {
  private static final int ROWS = 2000;
  private static final String NUMBERS =
      IntStream.range(0, ROWS).mapToObj("%04d"::formatted).collect(joining());

  private final AtomicInteger made = new AtomicInteger();

  /** Each row is a result. */
  private ParallelScan<Object> started(String text, int taskBytes, int threads, int mostWaiting) {
    FileScan scan =
        FileScan.of(
            new Options(
                Map.of(
                    "columns",
                    "N ZD(4)",
                    "codePage",
                    "ascii",
                    "recordFormat",
                    "F",
                    "sampleCheck",
                    "warn")),
            new MemoryFiles(Map.of("a", text.getBytes(US_ASCII))),
            List.of("a"),
            warning -> {});
    ParallelScan<Object> rows =
        new ParallelScan<>(scan, scan.tasks(taskBytes, threads), warning -> {}, mostWaiting);
    rows.start(
        threads,
        () ->
            (task, batches, results) -> {
              for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
                for (int row = 0; row < batch.size(); row++) {
                  results.accept(((Number) batch.vectors().get(0).boxed(row)).intValue());
                  made.incrementAndGet();
                }
              }
            });
    return rows;
  }

  private static void drain(ParallelScan<Object> rows, List<Object> into) throws IOException {
    try (rows) {
      for (Object row = rows.next(); row != null; row = rows.next()) {
        into.add(row);
      }
    }
  }

  @Property(tries = 40, seed = "22")
  void rowsComeOnceAndInOrder(
      @ForAll @IntRange(min = 50, max = 9000) int taskBytes,
      @ForAll @IntRange(min = 1, max = 6) int threads,
      @ForAll @IntRange(min = 1, max = 500) int mostWaiting)
      throws IOException {
    ParallelScan<Object> rows = started(NUMBERS, taskBytes, threads, mostWaiting);
    List<Object> found = new ArrayList<>();
    drain(rows, found);
    assertThat(found).isEqualTo(IntStream.range(0, ROWS).boxed().toList());
    assertThat(rows.counts().records).isEqualTo(ROWS);
  }

  @Test
  void theFirstFailureComesAfterTheTasksBeforeIt() {
    String twoBad =
        NUMBERS.substring(0, 4000)
            + "????"
            + NUMBERS.substring(4004, 4400)
            + "????"
            + NUMBERS.substring(4404);
    List<Object> found = new ArrayList<>();
    assertThatThrownBy(() -> drain(started(twoBad, 400, 4, ROWS), found))
        .hasMessageContaining("offset 4000");
    assertThat(found).isEqualTo(IntStream.range(0, 1000).boxed().toList());
  }

  @Test
  void threadsRunOnlySoFarAheadAndEndWhenItIsClosed() throws IOException {
    try (ParallelScan<Object> rows = started(NUMBERS, 400, 4, 10)) {
      for (int taken = 1; taken < ROWS / 2; taken++) {
        assertThat(rows.next()).isNotNull();
        assertThat(made.get()).isLessThanOrEqualTo(taken + 10 + 2 * 4);
      }
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("ebcdic-scan"));
  }
}
