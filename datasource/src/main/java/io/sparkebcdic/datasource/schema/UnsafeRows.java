package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a batch's rows in Spark's binary form, byte for byte as Spark would, but with no object
 * for a value and no generated code. That form cannot change, as the state of streams is stored in
 * it. One thread may use it.
 */
public final class UnsafeRows {
  /** Text up to this size is copied whole words at a time, with no branch on its length. */
  private static final int SHORT_TEXT = 4 * Long.BYTES;

  private static final int WIDE_DECIMAL_BYTES = 16;

  /** How a value is held in a row. */
  private enum Form {
    /** In its own slot, as the vector has it. */
    WORD,
    /** In its own slot, after a conversion. */
    CONVERTED,
    BYTES,
    WIDE_DECIMAL,
    STRUCT,
    ARRAY
  }

  private final ByteSink out = new ByteSink(1 << 10);
  private final Members root;
  private final UnsafeRow row;

  public UnsafeRows(SparkVector[] vectors) {
    root = new Members(vectors);
    row = new UnsafeRow(vectors.length);
  }

  /** The rows are written with their lowest byte first. */
  public static boolean suitsThisMachine() {
    return ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;
  }

  /** Must follow each change to the vectors. */
  public void refresh() {
    root.refresh();
  }

  /** The row is good until the next call. */
  public UnsafeRow get(int slot) {
    out.size = 0;
    root.write(slot);
    row.pointTo(out.array, out.size);
    return row;
  }

  private static int roundUp(int bytes) {
    return (bytes + Long.BYTES - 1) & -Long.BYTES;
  }

  private static int nullBytes(int count) {
    return roundUp((count + Byte.SIZE - 1) / Byte.SIZE);
  }

  /** Adds this many bytes, of which the first are cleared, and returns where they start. */
  private int add(int bytes, int cleared) {
    int start = out.size;
    byte[] array = out.reserve(bytes);
    for (int at = start; at < start + cleared; at += Long.BYTES) {
      Words.putLittle(array, at, 0);
    }
    out.size = start + bytes;
    return start;
  }

  private void addBytes(byte[] source, int from, int length) {
    byte[] array = out.reserve((long) length + SHORT_TEXT + Long.BYTES);
    int at = out.size;
    if (length <= SHORT_TEXT && from + SHORT_TEXT <= source.length) {
      Words.putLittle(array, at, Words.little(source, from));
      Words.putLittle(array, at + Long.BYTES, Words.little(source, from + Long.BYTES));
      Words.putLittle(array, at + 2 * Long.BYTES, Words.little(source, from + 2 * Long.BYTES));
      Words.putLittle(array, at + 3 * Long.BYTES, Words.little(source, from + 3 * Long.BYTES));
    } else {
      System.arraycopy(source, from, array, at, length);
    }
    Words.putLittle(array, at + length, 0);
    out.size = at + roundUp(length);
  }

  /** One vector. */
  private final class Field {
    final SparkVector vector;
    final Form form;

    /** The bytes of its slot in an array, which are all that count of its slot in a row. */
    final int width;

    private final @Nullable Members members;
    private final @Nullable Field element;

    Field(SparkVector vector) {
      this.vector = vector;
      DataType type = vector.dataType();
      members = type instanceof StructType ? new Members(vector.children) : null;
      element = type instanceof ArrayType ? new Field(vector.children[0]) : null;
      form =
          members != null
              ? Form.STRUCT
              : element != null
                  ? Form.ARRAY
                  : type instanceof StringType || type instanceof BinaryType
                      ? Form.BYTES
                      : type instanceof DecimalType decimal
                              && decimal.precision() > ValueType.LONG_DIGITS
                          ? Form.WIDE_DECIMAL
                          : vector.holdsWords() ? Form.WORD : Form.CONVERTED;
      width = isInSlot() ? type.defaultSize() : Long.BYTES;
    }

    boolean isInSlot() {
      return form == Form.WORD || form == Form.CONVERTED;
    }

    void refresh() {
      if (members != null) {
        members.refresh();
      } else if (element != null) {
        element.refresh();
      }
    }

    /** Adds what lies outside the slot of a value that is not null, and returns what lies in it. */
    long write(int slot, int base) {
      int start = out.size;
      int size =
          switch (form) {
            case WORD, CONVERTED -> -1;
            case BYTES -> {
              addBytes(vector.bytes, vector.values.start(slot), vector.values.length(slot));
              yield vector.values.length(slot);
            }
            case WIDE_DECIMAL -> {
              byte[] unscaled = vector.unscaled(slot).toByteArray();
              addBytes(unscaled, 0, unscaled.length);
              yield unscaled.length;
            }
            case STRUCT ->
                requireNonNull(members).write(vector.isPacked ? (int) vector.longs[slot] : slot);
            case ARRAY ->
                requireNonNull(element)
                    .writeAll(vector.values.start(slot), vector.values.length(slot));
          };
      return size < 0 ? vector.word(slot) : Values.span(start - base, size);
    }

    /** Adds an array of these values, and returns its size. */
    private int writeAll(int first, int count) {
      int header = Long.BYTES + nullBytes(count);
      int fixed = header + roundUp(width * count);
      int start = add(fixed, fixed);
      Words.putLittle(out.array, start, count);
      for (int i = 0; i < count; i++) {
        if (vector.isNullAt(first + i)) {
          out.array[start + Long.BYTES + (i >>> 3)] |= (byte) (1 << (i & 7));
          continue;
        }
        long word = write(first + i, start);
        if (width == Long.BYTES) {
          Words.putLittle(out.array, start + header + Long.BYTES * i, word);
        } else {
          Words.put(out.array, start + header + width * i, width, true, word);
        }
      }
      return out.size - start;
    }
  }

  /**
   * The fields of a row or a struct. Each kind has a loop of its own, so few branches are missed.
   */
  private final class Members {
    private final Field[] fields;
    private final int header;

    /** The numbers of the fields that are words, of those of them with nulls, and of all others. */
    private final int[] words;

    private final int[] nullable;
    private int nullableCount;
    private final int[] others;

    private final long[] masks;
    private final long[][] longs;
    private final boolean[][] nulls;

    Members(SparkVector[] vectors) {
      fields = Arrays.stream(vectors).map(Field::new).toArray(Field[]::new);
      header = nullBytes(fields.length);
      words = IntStream.range(0, fields.length).filter(i -> fields[i].form == Form.WORD).toArray();
      others = IntStream.range(0, fields.length).filter(i -> fields[i].form != Form.WORD).toArray();
      masks =
          Arrays.stream(words)
              .mapToLong(i -> -1L >>> (Long.SIZE - Byte.SIZE * fields[i].width))
              .toArray();
      longs = new long[words.length][];
      nullable = new int[words.length];
      nulls = new boolean[words.length][];
    }

    void refresh() {
      nullableCount = 0;
      for (int i = 0; i < words.length; i++) {
        Values values = fields[words[i]].vector.values;
        longs[i] = values.longs;
        if (values.mayHaveNulls()) {
          nulls[nullableCount] = values.nulls;
          nullable[nullableCount++] = words[i];
        }
      }
      for (int field : others) {
        fields[field].refresh();
      }
    }

    /** Returns the size. */
    int write(int slot) {
      int start = add(header + Long.BYTES * fields.length, header);
      writeWords(slot, start);
      for (int number : others) {
        Field field = fields[number];
        int before = out.size;
        long word;
        if (field.form == Form.BYTES) {
          SparkVector vector = field.vector;
          int isNull = vector.isNullAt(slot) ? 1 : 0;
          long span = vector.longs[slot] & (isNull - 1L);
          addBytes(vector.bytes, (int) (span >>> 32), (int) span);
          out.array[start + (number >>> 3)] |= (byte) (isNull << (number & 7));
          word = Values.span(before - start, (int) span) & (isNull - 1L);
        } else {
          word = writeOther(field, number, slot, start);
        }
        Words.putLittle(out.array, start + header + Long.BYTES * number, word);
      }
      return out.size - start;
    }

    private void writeWords(int slot, int start) {
      byte[] array = out.array;
      int slots = start + header;
      for (int i = 0; i < words.length; i++) {
        Words.putLittle(array, slots + Long.BYTES * words[i], longs[i][slot] & masks[i]);
      }
      for (int i = 0; i < nullableCount; i++) {
        int number = nullable[i];
        int isNull = nulls[i][slot] ? 1 : 0;
        int at = slots + Long.BYTES * number;
        Words.putLittle(array, at, Words.little(array, at) & (isNull - 1L));
        array[start + (number >>> 3)] |= (byte) (isNull << (number & 7));
      }
    }

    private long writeOther(Field field, int number, int slot, int start) {
      int before = out.size;
      long word = 0;
      if (field.vector.isNullAt(slot)) {
        out.array[start + (number >>> 3)] |= (byte) (1 << (number & 7));
      } else {
        word = field.write(slot, start);
      }
      if (field.form != Form.WIDE_DECIMAL) {
        return word;
      }
      // Spark keeps room to set such a decimal later, even for a null.
      int room = before + WIDE_DECIMAL_BYTES - out.size;
      add(room, room);
      return Values.span(before - start, (int) word);
    }
  }
}
