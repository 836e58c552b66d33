package io.sparkebcdic.parquet;

import io.sparkebcdic.core.batch.BatchWriter;
import io.sparkebcdic.core.batch.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.parquet.schema.MessageType;

/** How the files of one conversion are written, and what they have shown of its columns. */
public final class ParquetFormat {
  private static final long GROUP_BYTES = 96 << 20;
  private static final long SMALLEST_GROUP = 1 << 20;

  final long groupBytes;
  final MessageType schema;
  final Map<String, String> metadata;
  final Backoff dictionaries;
  final CompressionPlan compression;

  /** The buffers of finished files, for later ones. */
  final Queue<byte[]> spareSlabs = new ConcurrentLinkedQueue<>();

  final Queue<List<ColumnPages>> spareColumns = new ConcurrentLinkedQueue<>();

  /**
   * @param metadata goes into each file's footer
   * @param openFiles how many files of this and other formats a thread writes at once. They share
   *     its memory
   */
  public ParquetFormat(List<Field> fields, Map<String, String> metadata, int openFiles) {
    groupBytes = Math.max(SMALLEST_GROUP, GROUP_BYTES / openFiles);
    this.metadata = metadata;
    schema = ParquetSchema.of(fields);
    dictionaries = new Backoff(schema.getColumns().size());
    compression = new CompressionPlan(schema.getColumns().size());
  }

  /** Any thread may call it. */
  public BatchWriter open(OutputStream out) throws IOException {
    return new ParquetWriter(this, out);
  }
}
