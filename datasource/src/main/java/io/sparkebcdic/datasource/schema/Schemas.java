package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.scan.HiddenColumn;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Converts between the scan's fields and Spark's schemas. */
public final class Schemas {
  private Schemas() {}

  public static StructType of(List<Field> fields) {
    return new StructType(
        fields.stream()
            .map(
                field ->
                    new StructField(
                        field.name(), typeOf(field), true, metadataOf(field.metadata())))
            .toArray(StructField[]::new));
  }

  /** The schema, and after it the hidden columns whose names it has not taken. */
  public static StructType withHidden(StructType schema) {
    StructType all = schema;
    for (HiddenColumn column : HiddenColumn.beside(List.of(schema.fieldNames()))) {
      all = all.add(column.field().name(), typeOf(column.field()));
    }
    return all;
  }

  static Metadata metadataOf(Map<String, Object> values) {
    MetadataBuilder metadata = new MetadataBuilder();
    values.forEach(
        (key, value) -> {
          if (value instanceof Long number) {
            metadata.putLong(key, number);
          } else {
            metadata.putString(key, value.toString());
          }
        });
    return metadata.build();
  }

  public static DataType typeOf(Field field) {
    return switch (field.shape()) {
      case VALUE -> typeOf(field.valueType());
      case STRUCT -> of(field.children());
      case ARRAY -> DataTypes.createArrayType(typeOf(field.element()), true);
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

  /** A Spark type in the core's terms. */
  public static GivenType given(DataType type) {
    if (type instanceof StructType struct) {
      return GivenType.struct(
          type.simpleString(),
          Arrays.stream(struct.fields())
              .map(field -> new GivenType.Member(field.name(), given(field.dataType())))
              .toList());
    }
    if (type instanceof ArrayType array) {
      return GivenType.array(type.simpleString(), given(array.elementType()));
    }
    return type instanceof StringType
        ? GivenType.text(type.simpleString())
        : GivenType.named(type.simpleString());
  }

  /** The fields that a scan must give for this schema. */
  public static List<Field> fieldsOf(StructType schema) {
    return Arrays.stream(schema.fields())
        .map(field -> fieldOf(field.name(), field.dataType()))
        .toList();
  }

  private static Field fieldOf(String name, DataType type) {
    return type instanceof StructType struct
        ? Field.struct(name, fieldsOf(struct))
        : type instanceof ArrayType array
            ? Field.array(name, fieldOf(name, array.elementType()))
            : Field.value(name, requireNonNull(given(type).value()));
  }
}
