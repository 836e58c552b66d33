package io.sparkebcdic.datasource.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.archive.Archives;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.read.OpenSlice;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.read.Slice;
import io.sparkebcdic.core.read.SliceOpener;
import io.sparkebcdic.datasource.compat.SparkInternals;
import io.sparkebcdic.datasource.files.FileSource;
import io.sparkebcdic.datasource.schema.SparkVector;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a task's slices in turn. */
final class BatchReader implements PartitionReader<ColumnarBatch> {
  private static final Logger LOG = LoggerFactory.getLogger(BatchReader.class);

  private final ReadRequest request;
  private final Configuration configuration;
  private final CompressionCodecFactory codecs;
  private final Iterator<FileSlice> slices;
  private final SliceOpener opener;

  /** Whether the batches go to {@link UnsafeRows}, and so may be packed. */
  private final boolean forRows;

  private final ReadCounts counts = new ReadCounts();

  /** One for each layout: under {@code auto}, a folder may mix EBCDIC and ASCII files. */
  private final Map<Layout, BatchBuilder> builders = new HashMap<>();

  private @Nullable FileSlice slice;
  private @Nullable FileSource file;
  private Iterator<Archives.Entry> entries = Collections.emptyIterator();
  private Archives.@Nullable Content content;
  private String name = "";
  private @Nullable BatchBuilder builder;
  private @Nullable ColumnarBatch batch;
  private long bytesOfClosedFiles;
  private long rows;

  BatchReader(
      ReadRequest request, Configuration configuration, List<FileSlice> slices, boolean forRows) {
    this.forRows = forRows;
    this.request = request;
    this.configuration = configuration;
    this.slices = slices.iterator();
    codecs = new CompressionCodecFactory(configuration);
    opener = new SliceOpener(request.spec(), request.ignoresCorrupt(), this::warn);
  }

  private void warn(String text) {
    LOG.warn(text);
    counts.warnings++;
  }

  @Override
  public boolean next() throws IOException {
    if (!request.countsOnly()) {
      return advance();
    }
    if (batch != null && batch.numCols() == 1) {
      return false;
    }
    while (advance()) {
      // Each batch adds to the count.
    }
    Values count = new Values();
    count.reset(1, false);
    count.longs[0] = rows;
    batch =
        new ColumnarBatch(new ColumnVector[] {new SparkVector(DataTypes.LongType, count, null)}, 1);
    return true;
  }

  private boolean advance() throws IOException {
    while (rows < request.limit() && (builder != null || entries.hasNext() || slices.hasNext())) {
      try {
        if (builder == null && !entries.hasNext()) {
          open(slices.next());
        }
        if (builder == null && entries.hasNext()) {
          open(entries.next());
        }
        batch =
            builder == null
                ? null
                : builder.next((int) Math.min(Integer.MAX_VALUE, request.limit() - rows));
        if (batch != null) {
          rows += batch.numRows();
          return true;
        }
      } catch (DamagedFileException e) {
        skipDamaged(e);
      } catch (ChecksumException e) {
        skipDamaged(new DamagedFileException(e.getMessage() + ". It may be damaged."));
      } catch (WrongOptionsException e) {
        throw e.in(name);
      } catch (FileNotFoundException e) {
        skipMissing();
      } catch (IOException e) {
        // A failure of the store may pass, and is for Spark to retry.
        throw new IOException("Cannot read " + name + ": " + e.getMessage(), e);
      }
      closeEntry();
      if (!entries.hasNext()) {
        closeFile();
      }
    }
    return false;
  }

  private void open(FileSlice next) throws IOException {
    slice = next;
    name = next.file().path().toString();
    SparkInternals.setInputFile(next.file().uri(), next.slice().start(), next.size());
    file = FileSource.open(next.file(), configuration, codecs.getCodec(next.file().path()));
    if (file.canSeek()
        && !next.slice().equals(Slice.WHOLE)
        && file.length() != next.file().size()) {
      throw new EbcdicException(
          next.file().path()
              + " had "
              + next.file().size()
              + " bytes when it was listed, and has "
              + file.length()
              + " now. Load it again, or run REFRESH TABLE.");
    }
    // The task that has an archive's first slice reads all of it.
    if (next.slice().start() == 0 || !Archives.isArchive(file)) {
      entries = Archives.entries(file, request.spec().options()).iterator();
    }
  }

  private void open(Archives.Entry entry) throws IOException {
    FileSlice next = requireNonNull(slice);
    name =
        next.file().path()
            + (entry.member() == null ? "" : ", entry " + Messages.quote(entry.member()));
    content = entry.opener().open();
    OpenSlice open =
        opener
            .with(content.options())
            .open(content.source(), name, entry.isPacked() ? Slice.WHOLE : next.slice());
    if (request.countsOnly()
        && open.exactRows().isPresent()
        && request.spec().options().mode() != Options.Mode.DROPMALFORMED) {
      rows += open.exactRows().getAsLong();
      return;
    }
    builder =
        builders.computeIfAbsent(
            open.layout(),
            layout ->
                new BatchBuilder(
                    request.countsOnly() ? request.withSchema(new StructType()) : request,
                    layout,
                    counts,
                    forRows));
    builder.start(next, entry.member(), open);
  }

  private void skipDamaged(DamagedFileException damage) {
    if (!request.ignoresCorrupt()) {
      throw damage.in(name);
    }
    LOG.warn("Skipped the rest of {}: {}", name, damage.getMessage());
  }

  private void skipMissing() throws FileNotFoundException {
    if (!request.ignoresMissing()) {
      throw new FileNotFoundException(
          name
              + " was there when the data was loaded, and does not exist now. Load it again, or set"
              + " ignoreMissingFiles=true.");
    }
    LOG.warn("Skipped {}, which does not exist any more.", name);
  }

  @Override
  public ColumnarBatch get() {
    return requireNonNull(batch);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return Metrics.of(bytesOfClosedFiles + (file == null ? 0 : file.bytesRead()), counts);
  }

  private void closeEntry() throws IOException {
    Archives.Content open = content;
    content = null;
    builder = null;
    if (open != null) {
      open.close();
    }
  }

  private void closeFile() throws IOException {
    FileSource open = file;
    file = null;
    if (open != null) {
      bytesOfClosedFiles += open.bytesRead();
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    SparkInternals.unsetInputFile();
    try {
      closeEntry();
    } finally {
      closeFile();
    }
  }
}
