package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Item;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Converts between the layout's columns and Spark's schemas. */
public final class Schemas {
  private Schemas() {}

  public static StructType of(List<Column> columns) {
    return new StructType(columns.stream().map(Schemas::fieldOf).toArray(StructField[]::new));
  }

  private static StructField fieldOf(Column column) {
    return new StructField(column.name(), typeOf(column), true, metadataOf(column));
  }

  static Metadata metadataOf(Column column) {
    Item item = column.namedItem();
    MetadataBuilder metadata =
        new MetadataBuilder()
            .putLong("offset", column.offset() / item.width())
            .putLong("length", item.length() / item.width());
    FieldCodec codec = item.codec();
    CodePage page = codec == null ? null : FieldFormat.textPage(codec);
    if (codec != null) {
      metadata.putString("picture", item.picture());
    }
    if (page != null) {
      metadata.putString("codePage", item.width() > 1 ? "utf-8" : page.name());
    }
    return metadata.build();
  }

  public static DataType typeOf(Column column) {
    return switch (column.shape()) {
      case VALUE -> typeOf(column.codec().type());
      case STRUCT -> of(column.children());
      case TABLE, RECORDS -> DataTypes.createArrayType(typeOf(column.element()), true);
    };
  }

  public static DataType typeOf(ValueType type) {
    return switch (type.kind()) {
      case INT -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case DECIMAL -> DataTypes.createDecimalType(type.precision(), type.scale());
      case DOUBLE -> DataTypes.DoubleType;
      case STRING -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
      case BOOLEAN -> DataTypes.BooleanType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampType;
      case TIMESTAMP_NTZ -> DataTypes.TimestampNTZType;
    };
  }

  /** How values of a Spark type are held in a column, if they can be. */
  public static Optional<ValueType> valueTypeOf(DataType type) {
    if (type instanceof DecimalType decimal) {
      return Optional.of(
          new ValueType(ValueType.Kind.DECIMAL, decimal.precision(), decimal.scale()));
    }
    return Arrays.stream(ValueType.Kind.values())
        .filter(kind -> kind != ValueType.Kind.DECIMAL)
        .map(ValueType::of)
        .filter(candidate -> typeOf(candidate).equals(type))
        .findFirst();
  }

  /** Columns by name, whatever the letter case. */
  public static Map<String, Column> byName(List<Column> columns) {
    Map<String, Column> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    columns.forEach(column -> map.put(column.name(), column));
    return map;
  }

  /** The column with only the nested fields that a type has, in its order. */
  public static Column prune(Column column, DataType type) {
    if (type instanceof ArrayType array) {
      return column.withChildren(List.of(prune(column.element(), array.elementType())));
    }
    if (type instanceof StructType struct) {
      Map<String, Column> members = byName(column.children());
      return column.withChildren(
          Arrays.stream(struct.fields())
              .map(field -> prune(requireNonNull(members.get(field.name())), field.dataType()))
              .toList());
    }
    return column;
  }
}
