package io.sparkebcdic.core.scan;

import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.filter.Filter;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.io.FolderColumn;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;

/**
 * What to read from each slice. It travels to tasks, and equal scans give equal rows.
 *
 * @param columns the layout's, the folders' and hidden ones, each with only its wanted fields
 * @param filters on the layout's columns; a row must pass all
 * @param limit the most rows that one task need give
 */
public record Scan(
    RecordSpec spec,
    List<Field> columns,
    List<FolderColumn> folderColumns,
    List<Filter> filters,
    long limit,
    boolean ignoresMissing,
    boolean ignoresCorrupt)
    implements Serializable {
  static final long NO_LIMIT = Long.MAX_VALUE;

  public boolean hasLimit() {
    return limit != NO_LIMIT;
  }

  public Scan withColumns(List<Field> others) {
    return new Scan(spec, others, folderColumns, filters, limit, ignoresMissing, ignoresCorrupt);
  }

  /** With all the columns of a table that {@link ScanReader#addTables} adds. */
  public Scan withColumnsOf(Table table) {
    List<FolderColumn> folders = Schema.folderColumns(table.columns(), folderColumns);
    return new Scan(
        spec, Schema.of(table, folders), folders, filters, limit, ignoresMissing, ignoresCorrupt);
  }

  public Scan ignoringCorrupt() {
    return new Scan(spec, columns, folderColumns, filters, limit, ignoresMissing, true);
  }

  public Scan withLimit(long rows) {
    return new Scan(spec, columns, folderColumns, filters, rows, ignoresMissing, ignoresCorrupt);
  }

  /** Whether a hidden column is among its columns, and no other column has taken that name. */
  boolean reads(HiddenColumn hidden) {
    String name = hidden.field().name();
    return columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(name))
        && spec.layout().columns().stream()
            .noneMatch(column -> column.name().equalsIgnoreCase(name))
        && folderColumns.stream().noneMatch(folder -> folder.name().equalsIgnoreCase(name));
  }

  boolean keepsEveryRow() {
    return filters.isEmpty()
        && !spec.options().has(Option.WHERE)
        && !spec.options().has(Option.ROWS_OF)
        && spec.options().mode() != Options.Mode.DROPMALFORMED;
  }

  /** The number of rows in this many bytes of plain files, where their records have one length. */
  public OptionalLong estimateRows(long bytes) {
    RecordOptions records = spec.options().records();
    return records.format() == RecordFormat.F
            && records.lengthRule() == null
            && !spec.options().has(Option.ROWS_OF)
        ? OptionalLong.of(bytes / Framings.fixedLength(spec.options(), spec.layout()))
        : OptionalLong.empty();
  }
}
