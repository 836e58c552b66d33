package io.sparkebcdic.arrow;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Shape;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a field's values in Arrow's buffers, which it reuses. */
final class ArrowColumn {
  private static final int DECIMAL_BYTES = 16;
  private static final ByteSink ALL_VALID = new ByteSink(0);

  private final Field field;
  private final List<ArrowColumn> children;

  /** A bit for each slot, kept only from the first null on. */
  private final ByteSink validity = new ByteSink(0);

  /** Values of a fixed size, or else offsets. */
  private final ByteSink words = new ByteSink(0);

  private final ByteSink bytes = new ByteSink(0);

  /** Holds the value that {@link #add} is given. */
  private final Values one = new Values();

  private final @Nullable Vector single;
  private int length;
  private int nullCount;

  ArrowColumn(Field field) {
    this.field = field;
    single = field.shape() == Shape.VALUE ? Vector.value(field.valueType(), one) : null;
    children = field.children().stream().map(ArrowColumn::new).toList();
    clear();
  }

  /** This column and those inside it, in the order of a message. */
  Stream<ArrowColumn> flattened() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(ArrowColumn::flattened));
  }

  int length() {
    return length;
  }

  int nullCount() {
    return nullCount;
  }

  /** The bytes that it holds, without those of its children. */
  int size() {
    return validity.size + words.size + bytes.size;
  }

  List<ByteSink> buffers() {
    ByteSink nulls = nullCount == 0 ? ALL_VALID : validity;
    return field.shape() == Shape.STRUCT
        ? List.of(nulls)
        : hasBytes() ? List.of(nulls, words, bytes) : List.of(nulls, words);
  }

  private boolean hasBytes() {
    return field.shape() == Shape.VALUE
        && (field.valueType().kind() == ValueType.Kind.STRING
            || field.valueType().kind() == ValueType.Kind.BINARY);
  }

  /** Empties this column alone. */
  void clear() {
    length = 0;
    nullCount = 0;
    validity.size = 0;
    bytes.size = 0;
    words.size = 0;
    if (field.shape() == Shape.ARRAY || hasBytes()) {
      words.add(new byte[Integer.BYTES]);
    }
  }

  /** Adds a vector's slots from one up to another. */
  void append(Vector vector, int from, int to) {
    if (field.shape() == Shape.VALUE && !isStoredAs(requireNonNull(vector.type()))) {
      for (int slot = from; slot < to; slot++) {
        add(vector.copy(slot));
      }
      return;
    }
    Values values = vector.values();
    if (values.mayHaveNulls() || nullCount > 0) {
      appendNulls(values, from, to);
    }
    switch (field.shape()) {
      case VALUE -> appendValues(values, from, to);
      case STRUCT -> {
        for (int i = 0; i < children.size(); i++) {
          children.get(i).append(vector.children().get(i), from, to);
        }
      }
      case ARRAY -> appendArrays(vector, from, to);
    }
    length += to - from;
  }

  /** A user's schema may widen a type so that its values have other bits. */
  private boolean isStoredAs(ValueType stored) {
    ValueType type = field.valueType();
    return type.kind() == ValueType.Kind.DECIMAL
        ? type.scale() == stored.scale()
        : type.kind() != ValueType.Kind.DOUBLE || stored.kind() == ValueType.Kind.DOUBLE;
  }

  /** Adds one value, in a form of {@link Vector#copy}. A number may have a narrower type. */
  void add(@Nullable Object value) {
    if (field.shape() == Shape.VALUE) {
      hold(value);
      append(requireNonNull(single), 0, 1);
      return;
    }
    one.reset(1, value == null);
    if (value == null || nullCount > 0) {
      appendNulls(one, 0, 1);
    }
    Object[] parts = (Object[]) value;
    if (field.shape() == Shape.STRUCT) {
      for (int i = 0; i < children.size(); i++) {
        children.get(i).add(parts == null ? null : parts[i]);
      }
    } else {
      for (int i = 0; parts != null && i < parts.length; i++) {
        children.get(0).add(parts[i]);
      }
      int at = take(1, Integer.BYTES);
      Words.putLittleInt(words.array, at, children.get(0).length);
    }
    length++;
  }

  private void hold(@Nullable Object value) {
    one.reset(1, value == null);
    ValueType type = field.valueType();
    if (value instanceof byte[] text) {
      one.putBytes(0, text, 0, text.length);
    } else if (value instanceof Boolean flag) {
      one.longs[0] = flag ? 1 : 0;
    } else if (value instanceof Number number) {
      switch (type.kind()) {
        case DOUBLE -> one.longs[0] = Double.doubleToRawLongBits(number.doubleValue());
        case DECIMAL -> {
          BigDecimal exact =
              number instanceof BigDecimal decimal
                  ? decimal
                  : BigDecimal.valueOf(number.longValue());
          one.putUnscaled(
              0, exact.setScale(type.scale(), RoundingMode.UNNECESSARY).unscaledValue());
        }
        default -> one.longs[0] = number.longValue();
      }
    }
  }

  private void appendNulls(Values values, int from, int to) {
    byte[] bits = growBits(validity, length + to - from, (byte) -1);
    boolean[] nulls = values.nulls;
    int count = 0;
    for (int slot = from, bit = length; values.mayHaveNulls() && slot < to; slot++, bit++) {
      int isNull = nulls[slot] ? 1 : 0;
      bits[bit >>> 3] = (byte) (bits[bit >>> 3] ^ (isNull << (bit & 7)));
      count += isNull;
    }
    nullCount += count;
  }

  private static byte[] growBits(ByteSink bits, int count, byte fill) {
    int size = (count + 7) >>> 3;
    Arrays.fill(bits.reserve(size - bits.size), bits.size, size, fill);
    bits.size = size;
    return bits.array;
  }

  private void appendValues(Values values, int from, int to) {
    switch (field.valueType().kind()) {
      case INT, DATE -> appendInts(values.longs, from, to);
      case LONG, DOUBLE, TIMESTAMP, TIMESTAMP_NTZ -> appendLongs(values.longs, from, to);
      case DECIMAL -> appendDecimals(values, from, to);
      case STRING, BINARY -> appendBytes(values, from, to);
      case BOOLEAN -> appendBooleans(values.longs, from, to);
    }
  }

  /** Makes room for this many words, and returns where the first goes. */
  private int take(int count, int bytesEach) {
    words.reserve((long) count * bytesEach);
    words.size += count * bytesEach;
    return words.size - count * bytesEach;
  }

  private void appendInts(long[] longs, int from, int to) {
    int at = take(to - from, Integer.BYTES);
    byte[] out = words.array;
    for (int slot = from; slot < to; slot++, at += Integer.BYTES) {
      Words.putLittleInt(out, at, (int) longs[slot]);
    }
  }

  private void appendLongs(long[] longs, int from, int to) {
    int at = take(to - from, Long.BYTES);
    byte[] out = words.array;
    for (int slot = from; slot < to; slot++, at += Long.BYTES) {
      Words.putLittle(out, at, longs[slot]);
    }
  }

  private void appendDecimals(Values values, int from, int to) {
    int first = take(to - from, DECIMAL_BYTES);
    byte[] out = words.array;
    long[] longs = values.longs;
    for (int slot = from, at = first; slot < to; slot++, at += DECIMAL_BYTES) {
      Words.putLittle(out, at, longs[slot]);
      Words.putLittle(out, at + Long.BYTES, longs[slot] >> 63);
    }
    for (int slot = from;
        field.valueType().precision() > ValueType.LONG_DIGITS && slot < to;
        slot++) {
      if (values.isWide(slot)) {
        BigInteger wide = values.decimal(slot, 0).unscaledValue();
        int at = first + (slot - from) * DECIMAL_BYTES;
        Words.putLittle(out, at, wide.longValue());
        Words.putLittle(out, at + Long.BYTES, wide.shiftRight(Long.SIZE).longValue());
      }
    }
  }

  private void appendBooleans(long[] longs, int from, int to) {
    byte[] bits = growBits(words, length + to - from, (byte) 0);
    for (int slot = from, bit = length; slot < to; slot++, bit++) {
      bits[bit >>> 3] = (byte) (bits[bit >>> 3] | ((longs[slot] == 0 ? 0 : 1) << (bit & 7)));
    }
  }

  private void appendBytes(Values values, int from, int to) {
    int at = take(to - from, Integer.BYTES);
    byte[] offsets = words.array;
    byte[] source = values.bytes.array;
    long[] spans = values.longs;
    boolean mayHaveNulls = values.mayHaveNulls();
    byte[] out = bytes.array;
    int end = bytes.size;
    for (int slot = from; slot < to; slot++, at += Integer.BYTES) {
      long span = mayHaveNulls && values.nulls[slot] ? 0 : spans[slot];
      int start = (int) (span >>> 32);
      int size = (int) span;
      if (size + Words.EXCESS > out.length - end) {
        bytes.size = end;
        out = bytes.reserve((long) size + Words.EXCESS);
      }
      Words.copyWithExcess(source, start, out, end, size);
      end += size;
      Words.putLittleInt(offsets, at, end);
    }
    bytes.size = end;
  }

  /** The elements of neighbouring arrays mostly lie together, and are then added at once. */
  private void appendArrays(Vector vector, int from, int to) {
    Values spans = vector.values();
    ArrowColumn elements = children.get(0);
    int at = take(to - from, Integer.BYTES);
    int runStart = 0;
    int runEnd = 0;
    for (int slot = from; slot < to; slot++, at += Integer.BYTES) {
      if (!spans.nulls[slot] && spans.length(slot) > 0) {
        if (spans.start(slot) != runEnd) {
          elements.append(vector.element(), runStart, runEnd);
          runStart = spans.start(slot);
        }
        runEnd = spans.start(slot) + spans.length(slot);
      }
      Words.putLittleInt(words.array, at, elements.length + runEnd - runStart);
    }
    elements.append(vector.element(), runStart, runEnd);
  }
}
