package io.sparkebcdic.datasource.read;

import io.sparkebcdic.datasource.files.HadoopFileIO;
import io.sparkebcdic.datasource.files.HadoopSettings;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;

/**
 * Makes the reader of each task.
 *
 * @param buildsRows whether rows are in Spark's binary form, and not views of a batch
 */
record ReaderFactory(ReadRequest request, HadoopSettings settings, boolean buildsRows)
    implements PartitionReaderFactory {
  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return !buildsRows;
  }

  @Override
  public BatchReader createColumnarReader(InputPartition partition) {
    return new BatchReader(
        request,
        new HadoopFileIO(settings::get),
        ((SlicePartition) partition).slices(),
        buildsRows);
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new RowByRow(createColumnarReader(partition), buildsRows);
  }
}
