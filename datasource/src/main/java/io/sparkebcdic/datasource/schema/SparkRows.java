package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.encode.RowAccess;
import io.sparkebcdic.core.field.ValueType;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;

/** Reads Spark's rows and arrays. */
public final class SparkRows implements RowAccess {
  @Override
  public boolean isNull(Object source, int ordinal) {
    return of(source).isNullAt(ordinal);
  }

  @Override
  public int sizeOf(Object array) {
    return ((ArrayData) array).numElements();
  }

  @Override
  public Getter getter(GivenType type) {
    int size = type.members().size();
    return switch (type.shape()) {
      case STRUCT -> (source, i) -> of(source).getStruct(i, size);
      case ARRAY -> (source, i) -> of(source).getArray(i);
      case VALUE -> getter(requireNonNull(type.value()), type.bits());
    };
  }

  private static Getter getter(ValueType type, int bits) {
    return switch (type.kind()) {
      case INT, DATE ->
          switch (bits) {
            case Byte.SIZE -> (source, i) -> (long) of(source).getByte(i);
            case Short.SIZE -> (source, i) -> (long) of(source).getShort(i);
            default -> (source, i) -> (long) of(source).getInt(i);
          };
      case LONG, TIMESTAMP, TIMESTAMP_NTZ -> (source, i) -> of(source).getLong(i);
      case DECIMAL ->
          (source, i) ->
              of(source).getDecimal(i, type.precision(), type.scale()).toJavaBigDecimal();
      // By way of its digits, so that 0.1f is 0.1.
      case DOUBLE ->
          bits == Float.SIZE
              ? (source, i) -> Double.valueOf(Float.toString(of(source).getFloat(i)))
              : (source, i) -> of(source).getDouble(i);
      case STRING -> (source, i) -> of(source).getUTF8String(i).getBytes();
      case BINARY -> (source, i) -> of(source).getBinary(i);
      case BOOLEAN -> (source, i) -> of(source).getBoolean(i) ? 1L : 0L;
    };
  }

  private static SpecializedGetters of(Object source) {
    return (SpecializedGetters) source;
  }
}
