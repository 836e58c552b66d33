package io.sparkebcdic.datasource.write;

import io.sparkebcdic.core.encode.RecordWriter;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Writes one partition's rows into its attempt's own folder.
 *
 * @param schema ends with the text of each partition column
 * @param recordsPerFile 0 for any number
 */
record WriteTask(
    RecordSpec spec,
    StructType schema,
    Folders folders,
    @Nullable String codecName,
    long recordsPerFile,
    Commit commit)
    implements Function2<Integer, Iterator<InternalRow>, Iterator<Commit.Attempt>> {
  private static final int BUFFER_BYTES = 1 << 16;

  // Refuses on the driver what every task would.
  WriteTask {
    Function<OutputStream, RecordWriter> unusedWriters =
        RecordWriter.factory(spec.options(), spec.layout());
    Function<RecordWriter, RowFile> unusedFiles = RowFile.factory(spec, schema, folders.columns());
  }

  @Override
  public Iterator<Commit.Attempt> call(Integer partition, Iterator<InternalRow> rows)
      throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    Commit.Attempt attempt = new Commit.Attempt(partition, (int) TaskContext.get().taskAttemptId());

    try (Output output = new Output(attempt)) {
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        output.fileFor(row).write(row);
      }
      output.finish();
    }
    return List.of(attempt).iterator();
  }

  Commit.Attempt writeEmptyFile() throws IOException {
    Commit.Attempt attempt = new Commit.Attempt(0, 0);
    try (Output output = new Output(attempt)) {
      output.next();
    }
    return attempt;
  }

  /** The file being written, which changes with the row's folder and when it is full. */
  private final class Output implements Closeable {
    private final Commit.Attempt attempt;
    private final Function<OutputStream, RecordWriter> writers =
        RecordWriter.factory(spec.options(), spec.layout());
    private final @Nullable CompressionCodec codec =
        codecName == null
            ? null
            : new CompressionCodecFactory(commit.configuration()).getCodecByClassName(codecName);
    private final @Nullable UTF8String[] folderValues = new UTF8String[folders.depth()];
    private @Nullable Closeable open;
    private final Function<RecordWriter, RowFile> rowFiles =
        RowFile.factory(spec, schema, folders.columns());
    private @Nullable RowFile writer;
    private long records;
    private int files;

    Output(Commit.Attempt attempt) {
      this.attempt = attempt;
    }

    RowFile fileFor(InternalRow row) throws IOException {
      boolean moved = false;
      for (int i = 0; i < folderValues.length; i++) {
        int ordinal = schema.size() - folderValues.length + i;
        UTF8String value = row.isNullAt(ordinal) ? null : row.getUTF8String(ordinal);
        if (!Objects.equals(value, folderValues[i])) {
          folderValues[i] = value == null ? null : value.clone();
          moved = true;
        }
      }
      RowFile current = writer == null || moved || records == recordsPerFile ? next() : writer;
      records++;
      return current;
    }

    void finish() throws IOException {
      if (writer != null) {
        writer.finish();
      }
    }

    private RowFile next() throws IOException {
      finish();
      close();
      String folder = folders.pathOf(folderValues);
      attempt.folders.add(folder);
      Path path =
          commit.pathOf(attempt, folder, files++, codec == null ? "" : codec.getDefaultExtension());
      OutputStream file = path.getFileSystem(commit.configuration()).create(path, false);
      open = file;
      RowFile created =
          rowFiles.apply(
              writers.apply(
                  new BufferedOutputStream(
                      codec == null ? file : codec.createOutputStream(file), BUFFER_BYTES)));
      writer = created;
      open = created;
      records = 0;
      return created;
    }

    @Override
    public void close() throws IOException {
      Closeable current = open;
      open = null;
      if (current != null) {
        current.close();
      }
    }
  }
}
