package io.sparkebcdic.parquet;

import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.field.ValueType;
import java.math.BigInteger;
import java.util.List;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Fields in the Parquet types that Spark gives them. */
final class ParquetSchema {
  private static final int INT_DIGITS = 9;

  private ParquetSchema() {}

  static MessageType of(List<Field> columns) {
    return new MessageType("spark_schema", typesOf(columns));
  }

  private static List<Type> typesOf(List<Field> fields) {
    return fields.stream().map(field -> typeOf(field.name(), field)).toList();
  }

  private static Type typeOf(String name, Field field) {
    return switch (field.shape()) {
      case VALUE -> typeOf(field.valueType()).named(name);
      case STRUCT -> new GroupType(Type.Repetition.OPTIONAL, name, typesOf(field.children()));
      case ARRAY -> Types.optionalList().element(typeOf("element", field.element())).named(name);
    };
  }

  private static Types.PrimitiveBuilder<PrimitiveType> typeOf(ValueType type) {
    return switch (type.kind()) {
      case INT -> Types.optional(PrimitiveTypeName.INT32);
      case LONG -> Types.optional(PrimitiveTypeName.INT64);
      case DECIMAL ->
          decimalStorage(type.precision())
              .as(LogicalTypeAnnotation.decimalType(type.scale(), type.precision()));
      // The library's own choice is a newer order, whose statistics most readers do not know.
      case DOUBLE ->
          Types.optional(PrimitiveTypeName.DOUBLE).columnOrder(ColumnOrder.typeDefined());
      case STRING ->
          Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
      case BINARY -> Types.optional(PrimitiveTypeName.BINARY);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
      case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
      case TIMESTAMP, TIMESTAMP_NTZ ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(
                  LogicalTypeAnnotation.timestampType(
                      type.kind() == ValueType.Kind.TIMESTAMP,
                      LogicalTypeAnnotation.TimeUnit.MICROS));
    };
  }

  private static Types.PrimitiveBuilder<PrimitiveType> decimalStorage(int precision) {
    if (precision <= ValueType.LONG_DIGITS) {
      return Types.optional(
          precision <= INT_DIGITS ? PrimitiveTypeName.INT32 : PrimitiveTypeName.INT64);
    }
    return Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
        .length(BigInteger.TEN.pow(precision).bitLength() / Byte.SIZE + 1);
  }
}
