package io.sparkebcdic.datasource.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.decode.BatchDecoder;
import io.sparkebcdic.core.decode.Vector;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.read.OpenSlice;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.read.RowReader;
import io.sparkebcdic.datasource.schema.Schemas;
import io.sparkebcdic.datasource.schema.SparkVector;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Puts the layout's columns, the folders' and the hidden ones together into Spark's batch. */
final class BatchBuilder {
  private final RowReader reader;
  private final SparkVector[] vectors;
  private final ColumnarBatch batch;
  private final ExtraColumns extras;

  BatchBuilder(ReadRequest request, Layout layout, ReadCounts counts, boolean forRows) {
    Map<String, Column> available = Schemas.byName(layout.columns());
    request.folderColumns().forEach(available::remove);
    StructField[] fields = request.schema().fields();
    List<Column> columns =
        Arrays.stream(fields)
            .filter(field -> available.containsKey(field.name()))
            .map(
                field ->
                    Schemas.prune(requireNonNull(available.get(field.name())), field.dataType()))
            .toList();
    boolean listsErrors =
        Arrays.stream(fields)
            .anyMatch(
                field ->
                    !available.containsKey(field.name())
                        && HiddenColumn.named(field.name())
                            .equals(Optional.of(HiddenColumn.ERRORS)));
    reader =
        new RowReader(
            layout,
            forRows ? BatchDecoder.packing(layout, columns) : BatchDecoder.of(layout, columns),
            request.filters().isEmpty() ? null : new RecordFilter(request.filters(), available),
            request.spec().options().mode(),
            listsErrors,
            counts);
    extras = new ExtraColumns(reader, request);
    Iterator<Vector> decoded = reader.vectors().iterator();
    vectors = new SparkVector[fields.length];
    Arrays.setAll(
        vectors,
        i ->
            available.containsKey(fields[i].name())
                ? SparkVector.of(decoded.next(), fields[i].dataType())
                : extras.add(fields[i]));
    batch = new ColumnarBatch(vectors);
  }

  void start(FileSlice slice, @Nullable String member, OpenSlice open) {
    reader.start(open);
    extras.start(slice, member);
  }

  /** The next rows, or null at the end of the slice. */
  @Nullable ColumnarBatch next(int mostRows) throws IOException {
    if (!reader.next(mostRows)) {
      return null;
    }
    extras.fill();
    for (SparkVector vector : vectors) {
      vector.refresh();
    }
    batch.setNumRows(reader.size());
    return batch;
  }
}
