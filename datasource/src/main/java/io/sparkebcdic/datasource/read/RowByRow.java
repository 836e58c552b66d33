package io.sparkebcdic.datasource.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.datasource.schema.SparkVector;
import io.sparkebcdic.datasource.schema.UnsafeRows;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** The same batches, a row at a time. */
final class RowByRow implements PartitionReader<InternalRow> {
  private final BatchReader batches;
  private final boolean buildsRows;
  private @Nullable ColumnarBatch batch;
  private @Nullable UnsafeRows built;
  private int row;
  private int size;

  RowByRow(BatchReader batches, boolean buildsRows) {
    this.batches = batches;
    this.buildsRows = buildsRows;
  }

  @Override
  public boolean next() throws IOException {
    return ++row < size || nextBatch();
  }

  private boolean nextBatch() throws IOException {
    row = 0;
    size = 0;
    if (!batches.next()) {
      return false;
    }
    ColumnarBatch next = batches.get();
    if (buildsRows && !next.equals(batch)) {
      built =
          new UnsafeRows(
              IntStream.range(0, next.numCols())
                  .mapToObj(next::column)
                  .toArray(SparkVector[]::new));
    }
    if (built != null) {
      built.build(next.numRows());
    }
    batch = next;
    size = next.numRows();
    return true;
  }

  @Override
  public InternalRow get() {
    return built != null ? built.get(row) : requireNonNull(batch).getRow(row);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return batches.currentMetricsValues();
  }

  @Override
  public void close() throws IOException {
    batches.close();
  }
}
