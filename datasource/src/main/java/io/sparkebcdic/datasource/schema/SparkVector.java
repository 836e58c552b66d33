package io.sparkebcdic.datasource.schema;

import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Shows decoded values to Spark, without a copy. One class for all types keeps Spark's calls
 * monomorphic.
 */
public final class SparkVector extends ColumnVector {
  final Values values;
  final SparkVector[] children;

  /**
   * Whether a struct's value is the slot of its members. Only {@link UnsafeRows} can read those.
   */
  boolean isPacked;

  private final int storedScale;
  private final boolean holdsDoubles;
  private final boolean isCompactDecimal;

  /** Copies of the values' fields, which save Spark a load or two for each value. */
  private boolean mayHaveNulls;

  private long[] longs;
  private byte[] bytes;

  /** The type may be wider than the {@code stored} one, which is null for a struct or array. */
  public SparkVector(
      DataType type, Values values, @Nullable ValueType stored, SparkVector... children) {
    super(type);
    this.values = values;
    this.children = children;
    longs = values.longs;
    bytes = values.bytes.array;
    storedScale = stored == null ? 0 : stored.scale();
    holdsDoubles = stored != null && stored.kind() == ValueType.Kind.DOUBLE;
    isCompactDecimal =
        type instanceof DecimalType decimal
            && decimal.precision() <= ValueType.LONG_DIGITS
            && decimal.scale() == storedScale;
  }

  private static SparkVector of(Vector vector, DataType type) {
    SparkVector[] children = new SparkVector[vector.children().size()];
    Arrays.setAll(
        children,
        i ->
            of(
                vector.children().get(i),
                type instanceof StructType struct
                    ? struct.fields()[i].dataType()
                    : ((ArrayType) type).elementType()));

    SparkVector made = new SparkVector(type, vector.values(), vector.type(), children);
    made.isPacked = vector.isPacked();
    return made;
  }

  /** One for each of a schema's fields. */
  public static SparkVector[] of(List<Vector> vectors, StructType schema) {
    SparkVector[] columns = new SparkVector[vectors.size()];
    Arrays.setAll(columns, i -> of(vectors.get(i), schema.fields()[i].dataType()));
    return columns;
  }

  /** Must follow each change to the values. */
  public void refresh() {
    mayHaveNulls = values.mayHaveNulls();
    longs = values.longs;
    bytes = values.bytes.array;
    for (SparkVector child : children) {
      child.refresh();
    }
  }

  /** Whether {@link #word} is just the stored one, in as many bytes as the type has. */
  boolean holdsWords() {
    return type instanceof DecimalType
        ? isCompactDecimal
        : type instanceof DoubleType ? holdsDoubles : !(type instanceof BooleanType);
  }

  /** The bits of a value that fits eight bytes, as Spark's rows have them. */
  long word(int row) {
    if (holdsWords()) {
      return longs[row];
    }
    if (type instanceof BooleanType) {
      return getBoolean(row) ? 1 : 0;
    }
    return type instanceof DecimalType
        ? unscaled(row).longValueExact()
        : Double.doubleToRawLongBits(getDouble(row));
  }

  /** Whether a decimal's digits are the stored long as it is. */
  boolean holdsUnscaled(int row) {
    return ((DecimalType) type).scale() == storedScale && !values.isWide(row);
  }

  BigInteger unscaled(int row) {
    DecimalType decimal = (DecimalType) type;
    return wideDecimal(row, decimal.precision(), decimal.scale())
        .toJavaBigDecimal()
        .unscaledValue();
  }

  @Override
  public void close() {
    // The arrays are the heap's, and are reused for the next batch.
  }

  @Override
  public boolean hasNull() {
    return values.nullCount() > 0;
  }

  @Override
  public int numNulls() {
    return values.nullCount();
  }

  @Override
  public boolean isNullAt(int row) {
    return mayHaveNulls && values.nulls[row];
  }

  @Override
  public boolean getBoolean(int row) {
    return longs[row] != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) longs[row];
  }

  @Override
  public short getShort(int row) {
    return (short) longs[row];
  }

  @Override
  public int getInt(int row) {
    return (int) longs[row];
  }

  @Override
  public long getLong(int row) {
    return longs[row];
  }

  @Override
  public float getFloat(int row) {
    return (float) getDouble(row);
  }

  @Override
  public double getDouble(int row) {
    return holdsDoubles ? Double.longBitsToDouble(longs[row]) : (double) longs[row];
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return isCompactDecimal
        ? Decimal.createUnsafe(longs[row], precision, scale)
        : wideDecimal(row, precision, scale);
  }

  private Decimal wideDecimal(int row, int precision, int scale) {
    return Decimal.apply(values.decimal(row, storedScale), precision, scale);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    long span = longs[row];
    return isNullAt(row) ? null : UTF8String.fromBytes(bytes, (int) (span >>> 32), (int) span);
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row) ? null : values.copyOfBytes(row);
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    return isNullAt(row)
        ? null
        : new ColumnarArray(children[0], values.start(row), values.length(row));
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw new UnsupportedOperationException("No column is a map.");
  }

  @Override
  public SparkVector getChild(int ordinal) {
    return children[ordinal];
  }
}
