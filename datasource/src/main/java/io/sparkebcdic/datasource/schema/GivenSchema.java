package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
public final class GivenSchema {
  private GivenSchema() {}

  /**
   * The schema of a table made from these columns: the layout's type where theirs is too narrow.
   */
  public static StructType readable(StructType written, Layout layout, List<String> folders) {
    Map<String, Column> columns = Schemas.byName(layout.columns());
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
                        field.name(), Schemas.typeOf(requireNonNull(column)), true);
                  }
                })
            .toArray(StructField[]::new));
  }

  /** The field as it will be read: nullable, and with the layout's metadata under the user's. */
  public static StructField resolve(StructField given, Map<String, Column> columns, String above) {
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
            .withMetadata(Schemas.metadataOf(column))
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
      Map<String, Column> members = Schemas.byName(column.children());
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
            + Schemas.typeOf(column).simpleString()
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
