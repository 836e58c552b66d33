package io.sparkebcdic.datasource.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.util.TaskCompletionListener;

/** The partitions of a V2 scan as the RDD that Spark's older interfaces take. */
public final class V1Rows {
  private V1Rows() {}

  public static RDD<InternalRow> of(
      SparkSession spark, PartitionReaderFactory readers, InputPartition[] partitions) {
    // The partitions go in the closure. As elements they would meet Kryo, which cannot take
    // records.
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, partitions.length).boxed().toList(), partitions.length)
        .flatMap(index -> rowsOf(readers.createReader(partitions[index])))
        .rdd();
  }

  private static Iterator<InternalRow> rowsOf(PartitionReader<InternalRow> reader) {
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener)
                task -> {
                  try {
                    reader.close();
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });
    return new Iterator<>() {
      private boolean ready;

      @Override
      public boolean hasNext() {
        try {
          ready = ready || reader.next();
          return ready;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public InternalRow next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        ready = false;
        return reader.get();
      }
    };
  }
}
