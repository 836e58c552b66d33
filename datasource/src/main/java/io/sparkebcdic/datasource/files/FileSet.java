package io.sparkebcdic.datasource.files;

import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.datasource.schema.GivenSchema;
import io.sparkebcdic.datasource.schema.Schemas;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A source's files as they were when it was loaded, and the schema that they and the layout give.
 */
public final class FileSet {

  private final Source source;
  private final StructType schema;
  private final List<StructField> folderColumns = new ArrayList<>();
  private final List<String> folderKeys;
  private volatile @Nullable List<DataFile> files;

  /** A table's folder need not exist before its first insert. */
  public FileSet(Source source, @Nullable StructType given, boolean pathsMustExist) {
    this.source = source;
    Layout layout = source.spec().layout();
    Framings.requireReadable(source.options(), layout);
    List<DataFile> listed = new FileLister(source).list(pathsMustExist);
    files = listed;
    Map<String, StructField> folders = new LinkedHashMap<>();
    FolderValues.infer(
            listed,
            Boolean.parseBoolean(
                source.setting("spark.sql.sources.partitionColumnTypeInference.enabled")))
        .forEach(field -> folders.put(keyOf(field), field));
    folderKeys = folders.values().stream().map(StructField::name).toList();
    Map<String, Column> columns = Schemas.byName(layout.columns());
    List<StructField> fields = new ArrayList<>();
    for (StructField field : (given == null ? Schemas.of(layout.columns()) : given).fields()) {
      // With no file yet, a column that the layout lacks can only be a folder's.
      boolean inFolders =
          folders.remove(keyOf(field)) != null
              || (listed.isEmpty() && !columns.containsKey(field.name()));
      fields.add(
          given == null
              ? field
              : inFolders
                  ? new StructField(field.name(), field.dataType(), true, field.metadata())
                  : GivenSchema.resolve(field, columns, ""));
      if (inFolders) {
        folderColumns.add(field);
      }
    }
    fields.addAll(folders.values());
    folderColumns.addAll(folders.values());
    folderColumns.forEach(FolderValues::valueType);
    schema = new StructType(fields.toArray(new StructField[0]));
  }

  private static String keyOf(StructField field) {
    return field.name().toLowerCase(Locale.ROOT);
  }

  public Source source() {
    return source;
  }

  public StructType schema() {
    return schema;
  }

  /**
   * The columns whose values come from folder names. As in Spark, these win over fields of the same
   * name.
   */
  public List<StructField> folderColumns() {
    return folderColumns;
  }

  /** The names of the {@code key=value} folders, outermost first. With no files, the last known. */
  public List<String> folderKeys() {
    return files().isEmpty() ? folderKeys : List.copyOf(files().get(0).folderValues().keySet());
  }

  /** The same columns over the files that are there now. */
  FileSet relisted(boolean pathsMustExist) {
    return new FileSet(source, schema, pathsMustExist);
  }

  public List<DataFile> files() {
    List<DataFile> known = files;
    if (known == null) {
      known = new FileLister(source).list(false);
      files = known;
    }
    return known;
  }

  /** Lists again when next asked, as is needed after an insert. */
  public void forget() {
    files = null;
  }
}
