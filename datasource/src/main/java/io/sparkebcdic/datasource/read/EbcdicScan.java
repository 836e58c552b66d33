package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.scan.UnpackedSize;
import io.sparkebcdic.datasource.files.FileSet;
import io.sparkebcdic.datasource.files.HadoopFileIO;
import io.sparkebcdic.datasource.files.HadoopSettings;
import io.sparkebcdic.datasource.schema.Schemas;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A planned read. Equal scans give equal rows, so Spark may run one for both. */
public final class EbcdicScan implements Scan, Batch, SupportsReportStatistics {
  private final FileSet fileSet;
  private final List<DataFile> files;
  private final String pushedFilters;
  private final ReadRequest request;
  private final boolean pruned;
  private final EbcdicScanBuilder.StreamFactory streams;
  private boolean buildsRows;
  private long unpackedSize = -1;
  private @Nullable HadoopSettings settings;
  private InputPartition @Nullable [] partitions;

  EbcdicScan(
      FileSet fileSet,
      List<DataFile> files,
      String pushedFilters,
      ReadRequest request,
      boolean pruned,
      EbcdicScanBuilder.StreamFactory streams) {
    this.fileSet = fileSet;
    this.files = files;
    this.pushedFilters = pushedFilters;
    this.request = request;
    this.pruned = pruned;
    this.streams = streams;
  }

  /** The same scan, but giving rows in Spark's binary form. */
  public synchronized EbcdicScan buildingRows() {
    EbcdicScan copy = new EbcdicScan(fileSet, files, pushedFilters, request, pruned, streams);
    copy.buildsRows = true;
    copy.settings = settings;
    copy.partitions = partitions;
    copy.unpackedSize = unpackedSize;
    return copy;
  }

  private synchronized HadoopSettings settings() {
    if (settings == null) {
      settings = new HadoopSettings(fileSet.source().configuration());
    }
    return settings;
  }

  /** The files that it reads. */
  public List<DataFile> files() {
    return files;
  }

  @Override
  public StructType readSchema() {
    return request.schema();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public synchronized InputPartition[] planInputPartitions() {
    if (partitions == null) {
      partitions = SplitPlanner.plan(fileSet.source(), settings().get(), files);
    }
    return partitions;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new ReaderFactory(request, settings(), buildsRows);
  }

  @Override
  public MicroBatchStream toMicroBatchStream(String checkpoint) {
    // Early Spark 4 offers a stream's hidden columns but prunes none, so it expects them after the
    // rest.
    boolean offersHidden = !pruned && !fileSet.source().spark().version().startsWith("3.");
    StructType schema = offersHidden ? Schemas.withHidden(request.schema()) : request.schema();
    return streams.create(
        fileSet.source(),
        new ReaderFactory(request.withSchema(schema), settings(), false),
        checkpoint);
  }

  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return buildsRows ? ColumnarSupportMode.UNSUPPORTED : ColumnarSupportMode.SUPPORTED;
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return Metrics.all();
  }

  private synchronized long unpackedSize() {
    if (unpackedSize < 0) {
      unpackedSize =
          UnpackedSize.of(
              files, new HadoopFileIO(settings()::get), request.scan().spec().options());
    }
    return unpackedSize;
  }

  @Override
  public Statistics estimateStatistics() {
    long stored = UnpackedSize.storedSize(files);
    long bytes = unpackedSize();

    double share =
        (Long.BYTES + (double) request.schema().defaultSize())
            / (Long.BYTES + fileSet.schema().defaultSize());

    return new Statistics() {
      @Override
      public OptionalLong sizeInBytes() {
        return OptionalLong.of((long) Math.ceil(bytes * share));
      }

      @Override
      public OptionalLong numRows() {
        return bytes == stored ? request.scan().estimateRows(bytes) : OptionalLong.empty();
      }
    };
  }

  @Override
  public String description() {
    return "EbcdicScan Files: "
        + files.size()
        + ", "
        + pushedFilters
        + (request.scan().hasLimit() ? ", PushedLimit: " + request.scan().limit() : "")
        + (request.countsOnly() ? ", PushedAggregation: [COUNT(*)]" : "")
        + ", ReadSchema: "
        + request.schema().simpleString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EbcdicScan scan
        && buildsRows == scan.buildsRows
        && request.equals(scan.request)
        && files.equals(scan.files);
  }

  @Override
  public int hashCode() {
    return Objects.hash(request.schema(), files.size());
  }
}
