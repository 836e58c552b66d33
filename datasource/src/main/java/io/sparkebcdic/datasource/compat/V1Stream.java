package io.sparkebcdic.datasource.compat;

import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.connector.read.streaming.ReadLimit;
import org.apache.spark.sql.connector.read.streaming.SupportsTriggerAvailableNow;
import org.apache.spark.sql.execution.streaming.Source;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** A V2 stream behind Spark's older interface, which is the only one that a V1 table streams by. */
public final class V1Stream<S extends MicroBatchStream & SupportsTriggerAvailableNow>
    implements Source, SupportsTriggerAvailableNow {
  private final SparkSession spark;
  private final StructType schema;
  private final S stream;

  private static final class V1Offset extends org.apache.spark.sql.execution.streaming.Offset {
    private final String json;

    V1Offset(Offset offset) {
      json = offset.json();
    }

    @Override
    public String json() {
      return json;
    }
  }

  public V1Stream(SparkSession spark, StructType schema, S stream) {
    this.spark = spark;
    this.schema = schema;
    this.stream = stream;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public ReadLimit getDefaultReadLimit() {
    return stream.getDefaultReadLimit();
  }

  @Override
  public void prepareForTriggerAvailableNow() {
    stream.prepareForTriggerAvailableNow();
  }

  @Override
  public Offset latestOffset(@Nullable Offset start, ReadLimit limit) {
    return new V1Offset(stream.latestOffset(start == null ? stream.initialOffset() : start, limit));
  }

  @Override
  public Option<org.apache.spark.sql.execution.streaming.Offset> getOffset() {
    throw new UnsupportedOperationException(
        "Spark passes a limit to a source with admission control.");
  }

  @Override
  @SuppressWarnings(
      "unchecked") // The method's class differs between Sparks, and its result does not.
  public Dataset<Row> getBatch(
      Option<org.apache.spark.sql.execution.streaming.Offset> start,
      org.apache.spark.sql.execution.streaming.Offset end) {
    RDD<InternalRow> rows =
        V1Rows.of(
            spark,
            stream.createReaderFactory(),
            stream.planInputPartitions(
                start.isDefined() ? start.get() : stream.initialOffset(), end));
    return (Dataset<Row>) ScalaBridge.call(spark, "internalCreateDataFrame", rows, schema, true);
  }

  @Override
  public void commit(org.apache.spark.sql.execution.streaming.Offset end) {
    stream.commit(end);
  }

  @Override
  public void stop() {
    stream.stop();
  }

  @Override
  public String toString() {
    return stream.toString();
  }
}
