package io.sparkebcdic.datasource.compat;

import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.types.StructType;

/** Calls that have the same bytecode signature in Spark 3.5 and 4.x, for Scala 2.12 and 2.13. */
public final class SparkInternals {
  private SparkInternals() {}

  /** Hadoop's settings with the session's on top. */
  public static Configuration hadoopConfiguration(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }

  /** Tells {@code input_file_name()} what this thread is reading. */
  public static void setInputFile(String uri, long start, long length) {
    InputFileBlockHolder.set(uri, start, length);
  }

  public static void unsetInputFile() {
    InputFileBlockHolder.unset();
  }

  /**
   * Runs a job on a query's rows in Spark's own form, which spares their conversion. It is an
   * action of that query, so its listeners and observations hear of it.
   */
  public static <T> T run(Dataset<Row> data, Function<JavaRDD<InternalRow>, T> job) {
    QueryExecution execution = data.queryExecution();
    return SQLExecution.withNewExecutionId(
        execution, scala.Option.apply("ebcdic"), () -> job.apply(execution.toRdd().toJavaRDD()));
  }

  /**
   * What CREATE TABLE AS SELECT takes a new table's schema from. It registers the partitions only
   * of this class of relation, and reads nothing else of it.
   */
  @SuppressWarnings("NullAway")
  public static BaseRelation partitionedResult(SparkSession spark, StructType schema) {
    return new HadoopFsRelation(
        null, new StructType(), schema, scala.Option.empty(), null, ScalaBridge.emptyMap(), spark);
  }
}
