package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.io.FolderColumn;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.scan.HiddenColumn;
import io.sparkebcdic.core.scan.Schema;
import io.sparkebcdic.core.scan.Selection;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A schema from the user, which may pick columns by name and widen their types. */
public record GivenSchema(StructType schema, List<FolderColumn> folderColumns) {
  /** The schema as it will be read, with any folders that it lacks at its end. */
  public static GivenSchema resolve(
      StructType given, RecordSpec spec, List<FolderColumn> inferred, boolean hasFiles) {
    Layout layout = spec.layout();
    Map<String, FolderColumn> folders = new LinkedHashMap<>();
    inferred.forEach(folder -> folders.put(folder.name().toLowerCase(Locale.ROOT), folder));
    Map<String, Column> columns = Column.byName(layout.columns());
    List<StructField> fields = new ArrayList<>();
    List<FolderColumn> folderColumns = new ArrayList<>();
    for (StructField field : given.fields()) {
      boolean isFolder = folders.remove(field.name().toLowerCase(Locale.ROOT)) != null;
      boolean isOwn = columns.containsKey(field.name());
      Optional<HiddenColumn> hidden = HiddenColumn.named(field.name());
      if (!isFolder && !isOwn && hidden.isPresent() && spec.options().has(Option.SELECT)) {
        fields.add(
            DataTypes.createStructField(field.name(), Schemas.typeOf(hidden.get().field()), true));
      } else if (isFolder || (!hasFiles && !isOwn)) {
        // With no file yet, a column that the layout lacks can only be a folder's.
        fields.add(new StructField(field.name(), field.dataType(), true, field.metadata()));
        folderColumns.add(Schemas.folderColumnOf(field));
      } else {
        fields.add(resolve(field, columns, ""));
      }
    }
    for (FolderColumn folder : folders.values()) {
      fields.add(DataTypes.createStructField(folder.name(), Schemas.typeOf(folder.type()), true));
      folderColumns.add(folder);
    }
    return new GivenSchema(selected(fields, given.size(), spec, folderColumns), folderColumns);
  }

  /** A schema picks among the columns of {@code select}, which may leave out those of folders. */
  private static StructType selected(
      List<StructField> fields, int given, RecordSpec spec, List<FolderColumn> folders) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Selection.of(spec.options(), Schema.of(spec.layout(), folders))
        .forEach(field -> names.add(field.name()));
    for (StructField field : fields.subList(0, given)) {
      if (!names.contains(field.name())) {
        throw new EbcdicException(
            "The schema has the column "
                + field.name()
                + ", which the option select leaves out. Give only one of the two.");
      }
    }
    return new StructType(
        fields.stream().filter(field -> names.contains(field.name())).toArray(StructField[]::new));
  }

  /**
   * The schema of a table made from these columns: the layout's type where theirs is too narrow.
   */
  public static StructType readable(StructType written, Layout layout, List<String> folders) {
    Map<String, Column> columns = Column.byName(layout.columns());
    return new StructType(
        Arrays.stream(written.fields())
            .map(
                field -> {
                  Column column = columns.get(field.name());
                  try {
                    return column == null || folders.contains(field.name())
                        ? field
                        : resolve(field, columns, "");
                  } catch (EbcdicException narrower) {
                    return DataTypes.createStructField(
                        field.name(), Schemas.typeOf(Schema.fieldOf(requireNonNull(column))), true);
                  }
                })
            .toArray(StructField[]::new));
  }

  /** The field as it will be read: nullable, and with the layout's metadata under the user's. */
  private static StructField resolve(StructField given, Map<String, Column> columns, String above) {
    Column column = columns.get(given.name());
    if (column == null) {
      throw new EbcdicException(
          "The schema has the column "
              + above
              + given.name()
              + ", which the layout lacks"
              + Messages.nearest(given.name(), columns.keySet())
                  .map(name -> "; the nearest is " + name)
                  .orElse("")
              + ". A schema can only pick columns by name and widen their types.");
    }
    MetadataBuilder metadata =
        new MetadataBuilder()
            .withMetadata(Schemas.metadataOf(Schema.metadataOf(column)))
            .withMetadata(given.metadata());
    return new StructField(
        given.name(),
        resolve(given.dataType(), column, above + given.name()),
        true,
        metadata.build());
  }

  private static DataType resolve(DataType given, Column column, String path) {
    Column.Shape shape = column.shape();
    if (given instanceof StructType struct && shape == Column.Shape.STRUCT) {
      Map<String, Column> members = Column.byName(column.children());
      return new StructType(
          Arrays.stream(struct.fields())
              .map(field -> resolve(field, members, path + "."))
              .toArray(StructField[]::new));
    }
    if (given instanceof ArrayType array
        && (shape == Column.Shape.TABLE || shape == Column.Shape.RECORDS)) {
      return DataTypes.createArrayType(resolve(array.elementType(), column.element(), path), true);
    }
    if (shape == Column.Shape.VALUE && holds(given, column.codec().type())) {
      return given;
    }
    throw new EbcdicException(
        "The schema makes "
            + path
            + " "
            + given.simpleString()
            + ", which does not hold every value of the layout's "
            + Schemas.typeOf(Schema.fieldOf(column)).simpleString()
            + ". A schema can only widen a type. Cast the column after reading, or set "
            + Option.TYPE.forItem(path)
            + ".");
  }

  private static boolean holds(DataType wide, ValueType own) {
    if (wide instanceof DecimalType decimal) {
      return own.isExactNumber()
          && decimal.scale() >= own.scale()
          && decimal.precision() - decimal.scale() >= own.precision() - own.scale();
    }
    boolean fitsLong = own.isInteger() && own.precision() <= ValueType.LONG_DIGITS;
    // A double holds every whole number of 15 digits.
    return wide.equals(Schemas.typeOf(own))
        || (wide instanceof LongType && fitsLong)
        || (wide instanceof DoubleType && fitsLong && own.precision() <= 15);
  }
}
