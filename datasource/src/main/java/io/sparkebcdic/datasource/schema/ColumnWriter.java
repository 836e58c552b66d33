package io.sparkebcdic.datasource.schema;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/**
 * Writes one vector into {@link UnsafeRows} that start as zeros. Each value has a word, which is
 * the value itself or the offset and size of its other bytes. What holds the value marks its nulls.
 */
interface ColumnWriter {
  /** Adds to each place's end the bytes that its value needs beyond its word. */
  default void measure(Places places) {}

  /** Follows {@link #measure}. A place's word is at this offset from its entry in {@code words}. */
  void write(Places places, int[] words, int offset, byte[] out);

  static ColumnWriter of(SparkVector vector, boolean isElement) {
    DataType type = vector.dataType();
    if (type instanceof StructType) {
      return new NestedWriters.Structs(vector);
    }
    if (type instanceof ArrayType) {
      return new NestedWriters.Lists(vector);
    }
    if (type instanceof StringType || type instanceof BinaryType) {
      return new Bytes(vector);
    }
    return type instanceof DecimalType decimal && decimal.precision() > ValueType.LONG_DIGITS
        ? new WideDecimals(vector, isElement)
        : new Scalars(vector, type.defaultSize());
  }

  static int roundUp(int bytes) {
    return (bytes + Long.BYTES - 1) & -Long.BYTES;
  }

  /** All ones for a value, and zero for a null: nulls come in no order that a branch foresees. */
  private static long unlessNull(boolean isNull) {
    return (isNull ? 1 : 0) - 1L;
  }

  /** Values that fit their word, and fill this many bytes of it. */
  record Scalars(SparkVector vector, int width) implements ColumnWriter {
    @Override
    public void write(Places places, int[] words, int offset, byte[] out) {
      int[] slots = places.slots;
      long[] longs = vector.values.longs;
      boolean[] nulls = vector.values.nulls;
      long mask = -1L >>> (Long.SIZE - Byte.SIZE * width);
      int count = places.count;
      if (vector.holdsWords()) {
        for (int i = 0; i < count; i++) {
          int slot = slots[i];
          Words.putLittle(out, words[i] + offset, longs[slot] & mask & unlessNull(nulls[slot]));
        }
        return;
      }
      for (int i = 0; i < count; i++) {
        Words.putLittle(out, words[i] + offset, nulls[slots[i]] ? 0 : vector.word(slots[i]) & mask);
      }
    }
  }

  /** Strings and binary values. */
  final class Bytes implements ColumnWriter {
    /** Up to this size, all values take the same steps, with no branch on their lengths. */
    private static final int SHORT = 4 * Long.BYTES;

    private final Values values;

    /** No value of the batch has more bytes than this, which is a number of whole words. */
    private int longest;

    Bytes(SparkVector vector) {
      values = vector.values;
    }

    @Override
    public void measure(Places places) {
      int[] slots = places.slots;
      int[] ends = places.ends;
      long[] spans = values.longs;
      boolean[] nulls = values.nulls;
      int most = 0;
      for (int i = 0, count = places.count; i < count; i++) {
        int size = roundUp((int) (spans[slots[i]] & unlessNull(nulls[slots[i]])));
        most = Math.max(most, size);
        ends[i] += size;
      }
      longest = most;
    }

    @Override
    public void write(Places places, int[] words, int offset, byte[] out) {
      byte[] source = values.bytes.reserve(Long.BYTES);
      int[] slots = places.slots;
      int[] bases = places.bases;
      int[] ends = places.ends;
      long[] spans = values.longs;
      boolean[] nulls = values.nulls;
      int most = longest;
      for (int i = 0, count = places.count; i < count; i++) {
        long kept = unlessNull(nulls[slots[i]]);
        long span = spans[slots[i]] & kept;
        int from = (int) (span >>> 32);
        int length = (int) span;
        int word = words[i] + offset;
        int at = ends[i];
        if (most > SHORT) {
          System.arraycopy(source, from, out, at, length);
        } else {
          // An empty value is copied to its own word, which is then overwritten.
          int ifEmpty = (length - 1) >> 31;
          copyShort(source, from, length, most, out, at + ((word - at) & ifEmpty));
        }
        ends[i] = at + roundUp(length);
        Words.putLittle(out, word, Values.span(at - bases[i], length) & kept);
      }
    }

    private static void copyShort(
        byte[] source, int from, int length, int most, byte[] out, int at) {
      int last = Math.max(0, length - 1) & -Long.BYTES;
      if (most > Long.BYTES) {
        int second = Math.min(last, Long.BYTES);
        int third = Math.min(last, 2 * Long.BYTES);
        Words.putLittle(out, at, Words.little(source, from));
        Words.putLittle(out, at + second, Words.little(source, from + second));
        Words.putLittle(out, at + third, Words.little(source, from + third));
      }
      Words.putLittle(out, at + last, Words.little(source, from + last) & (-1L >>> (-8 * length)));
    }
  }

  /** Outside an array, Spark keeps room to set such a decimal later, even for a null. */
  record WideDecimals(SparkVector vector, boolean isElement) implements ColumnWriter {
    private static final int ROOM = 16;

    /** The fewest bytes that hold the value in two's complement; none for a null. */
    private int sizeAt(int slot) {
      if (vector.isNullAt(slot)) {
        return 0;
      }
      long value = vector.values.longs[slot];
      int bits =
          vector.holdsUnscaled(slot)
              ? Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value)
              : vector.unscaled(slot).bitLength();
      return bits / Byte.SIZE + 1;
    }

    /** Writes those bytes, and returns how many they are. */
    private int put(int slot, byte[] out, int at) {
      if (vector.isNullAt(slot)) {
        return 0;
      }
      if (vector.holdsUnscaled(slot)) {
        int size = sizeAt(slot);
        long leftmost = vector.values.longs[slot] << (Long.SIZE - Byte.SIZE * size);
        Words.putLittle(out, at, Long.reverseBytes(leftmost));
        return size;
      }
      byte[] bytes = vector.unscaled(slot).toByteArray();
      System.arraycopy(bytes, 0, out, at, bytes.length);
      return bytes.length;
    }

    @Override
    public void measure(Places places) {
      for (int i = 0; i < places.count; i++) {
        places.ends[i] += isElement ? roundUp(sizeAt(places.slots[i])) : ROOM;
      }
    }

    @Override
    public void write(Places places, int[] words, int offset, byte[] out) {
      for (int i = 0; i < places.count; i++) {
        int at = places.ends[i];
        int size = put(places.slots[i], out, at);
        if (!isElement || size > 0) {
          Words.putLittle(out, words[i] + offset, Values.span(at - places.bases[i], size));
        }
        places.ends[i] += isElement ? roundUp(size) : ROOM;
      }
    }
  }
}
