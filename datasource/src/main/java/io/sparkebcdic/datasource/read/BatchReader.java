package io.sparkebcdic.datasource.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.scan.FileSlice;
import io.sparkebcdic.core.scan.ScanReader;
import io.sparkebcdic.datasource.compat.SparkInternals;
import io.sparkebcdic.datasource.schema.SparkVector;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows a task's batches to Spark. */
final class BatchReader implements PartitionReader<ColumnarBatch> {
  private static final Logger LOG = LoggerFactory.getLogger(BatchReader.class);

  private final ReadRequest request;
  private final ScanReader reader;

  /** A reader fills the same vectors again, so each set of them is wrapped once. */
  private final IdentityHashMap<List<Vector>, ColumnarBatch> wrapped = new IdentityHashMap<>();

  private @Nullable ColumnarBatch batch;

  /** With {@code forRows}, the batches go to {@link UnsafeRows}, and so may be packed. */
  BatchReader(ReadRequest request, FileIO io, List<FileSlice> slices, boolean forRows) {
    this.request = request;
    reader = new ScanReader(request.scan(), io, new Log(), forRows);
    reader.start(slices);
  }

  private static final class Log implements ScanReader.Listener {
    @Override
    public void warn(String text) {
      LOG.warn(text);
    }

    @Override
    public void opening(FileSlice slice) {
      SparkInternals.setInputFile(slice.file().uri(), slice.slice().start(), slice.size());
    }
  }

  @Override
  public boolean next() throws IOException {
    Batch rows = !request.countsOnly() ? reader.next() : batch == null ? count() : null;
    if (rows == null) {
      return false;
    }
    batch =
        wrapped.computeIfAbsent(
            rows.vectors(),
            vectors -> new ColumnarBatch(SparkVector.of(vectors, request.schema())));
    for (int column = 0; column < batch.numCols(); column++) {
      ((SparkVector) batch.column(column)).refresh();
    }
    batch.setNumRows(rows.size());
    return true;
  }

  private Batch count() throws IOException {
    Values count = new Values();
    count.reset(1, false);
    count.longs[0] = reader.count();
    return new Batch(List.of(Vector.value(ValueType.of(ValueType.Kind.LONG), count)), 1);
  }

  @Override
  public ColumnarBatch get() {
    return requireNonNull(batch);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return Metrics.of(reader.bytesRead(), reader.counts());
  }

  @Override
  public void close() throws IOException {
    SparkInternals.unsetInputFile();
    reader.close();
  }
}
