package io.sparkebcdic.arrow;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.scan.ParallelScan;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins a task's small batches into Arrow's record batches. One thread may use it. */
final class BatchEncoder implements ParallelScan.Worker<ByteSink> {
  /** Large enough that the work for each batch does not show, and small enough for a cache. */
  private static final int LEAST_BYTES = 2 << 20;

  /** The receiver makes objects for each column of each batch. */
  private static final int LEAST_BYTES_A_COLUMN = 4 << 10;

  private final List<ArrowColumn> columns;
  private final List<ArrowColumn> flattened;
  private final Queue<ByteSink> spares;
  private final long batchBytes;

  /** Messages are taken from the spares, to which their receiver may return them. */
  BatchEncoder(List<Field> fields, Queue<ByteSink> spares) {
    this.spares = spares;
    columns = fields.stream().map(ArrowColumn::new).toList();
    flattened = columns.stream().flatMap(ArrowColumn::flattened).toList();
    batchBytes =
        Math.min(
            8L * LEAST_BYTES,
            Math.max(LEAST_BYTES, (long) LEAST_BYTES_A_COLUMN * flattened.size()));
  }

  @Override
  public void run(int task, ParallelScan.Batches batches, Consumer<ByteSink> messages)
      throws IOException {
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).append(batch.vectors().get(i), 0, batch.size());
      }
      long size = 0;
      for (ArrowColumn column : flattened) {
        size += column.size();
      }
      if (size >= batchBytes) {
        messages.accept(drain());
      }
    }
    if (columns.get(0).length() > 0) {
      messages.accept(drain());
    }
  }

  /** Adds a row of one column, in a form of {@link Vector#copy}. */
  void add(@Nullable Object value) {
    columns.get(0).add(value);
  }

  /** The rows since the last call, as one message. */
  ByteSink drain() {
    ByteSink message =
        Objects.requireNonNullElseGet(
            spares.poll(), () -> new ByteSink((int) (batchBytes + batchBytes / 4)));
    message.size = 0;
    message.add(IpcMessages.batch(flattened));
    for (ArrowColumn column : flattened) {
      for (ByteSink buffer : column.buffers()) {
        message.add(buffer.array, 0, buffer.size);
        int end = IpcMessages.padded(message.size);
        Arrays.fill(message.reserve(end - message.size), message.size, end, (byte) 0);
        message.size = end;
      }
      column.clear();
    }
    return message;
  }
}
