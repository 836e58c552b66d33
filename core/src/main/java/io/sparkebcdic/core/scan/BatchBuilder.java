package io.sparkebcdic.core.scan;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.decode.BatchDecoder;
import io.sparkebcdic.core.filter.RecordFilter;
import io.sparkebcdic.core.io.FolderColumn;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.read.OpenSlice;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.read.RecordReader;
import io.sparkebcdic.core.read.RowReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the layout's columns, the folders' and the hidden ones together into a batch. */
final class BatchBuilder {
  private final RowReader reader;
  private final ExtraColumns extras;
  private final List<Vector> vectors;

  /**
   * @param table null for a nested row for each record
   * @param packs whether structs may be {@link Vector#isPacked packed}
   */
  BatchBuilder(
      Scan scan,
      Layout layout,
      @Nullable Table table,
      RecordReader records,
      ReadCounts counts,
      boolean packs) {
    Map<String, Column> available =
        columnsOf(table == null ? layout.columns() : table.columns(), scan.folderColumns());
    List<Column> columns =
        scan.columns().stream()
            .filter(field -> available.containsKey(field.name()))
            .map(field -> Schema.prune(requireNonNull(available.get(field.name())), field))
            .toList();
    reader =
        new RowReader(
            records,
            new RowReader.Request(
                layout,
                table,
                packs
                    ? BatchDecoder.packing(layout, table, columns)
                    : BatchDecoder.of(layout, table, columns),
                scan.filters().isEmpty() ? null : new RecordFilter(scan.filters(), available),
                scan.reads(HiddenColumn.ERRORS)),
            scan.spec().options(),
            counts);
    extras = new ExtraColumns(reader, scan, table == null ? List.of() : table.keys());
    Iterator<Vector> decoded = reader.vectors().iterator();
    List<Vector> all = new ArrayList<>();
    for (Field field : scan.columns()) {
      all.add(available.containsKey(field.name()) ? decoded.next() : extras.add(field));
    }
    vectors = List.copyOf(all);
  }

  /** The layout's columns by name, but for those whose place a folder takes. */
  static Map<String, Column> columnsOf(List<Column> own, List<FolderColumn> folders) {
    Map<String, Column> columns = Column.byName(own);
    folders.forEach(folder -> columns.remove(folder.name()));
    return columns;
  }

  void start(FileSlice slice, @Nullable String member, OpenSlice open) {
    reader.start(open);
    extras.start(slice, member);
  }

  boolean needsRecords() {
    return reader.needsRecords();
  }

  /** Turns to the next batch of records. */
  void load() {
    reader.load();
  }

  /** The next rows, or null after the last of those records. */
  @Nullable Batch next(int mostRows) {
    if (!reader.next(mostRows)) {
      return null;
    }
    extras.fill();
    return new Batch(vectors, reader.size());
  }

  List<BadValue> badValues() {
    return reader.badValues();
  }
}
