package io.sparkebcdic.core.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Times;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A column in a pushed filter. Each method gives a test on a slot that is not null, or nothing if
 * the literal cannot be compared exactly.
 *
 * @param type null for a struct, which can only be tested for null
 */
record Operand(Values values, @Nullable ValueType type) {

  Optional<IntPredicate> equalTo(Object literal) {
    byte[] bytes = bytesOf(literal);
    if (bytes == null || bytes.length == 0 || bytes.length > Long.BYTES) {
      return order(literal).map(order -> slot -> order.applyAsInt(slot) == 0);
    }
    // Codes are short: compare them as one number.
    long code = Words.unsigned(bytes, 0, bytes.length, true);
    long mask = -1L >>> (64 - 8 * bytes.length);
    return Optional.of(
        slot -> {
          byte[] text = values.bytes.array;
          int start = values.start(slot);
          return values.length(slot) == bytes.length
              && code
                  == (start + Long.BYTES <= text.length
                      ? Words.little(text, start) & mask
                      : Words.unsigned(text, start, bytes.length, true));
        });
  }

  Optional<IntPredicate> among(List<Object> literals) {
    if (!literals.isEmpty() && literals.stream().allMatch(literal -> bytesOf(literal) != null)) {
      Set<ByteBuffer> set =
          literals.stream().map(this::bytesOf).map(ByteBuffer::wrap).collect(Collectors.toSet());
      return Optional.of(
          slot ->
              set.contains(
                  ByteBuffer.wrap(values.bytes.array, values.start(slot), values.length(slot))));
    }
    if (literals.stream().allMatch(literal -> longOf(literal) != null)) {
      long[] sorted =
          literals.stream()
              .mapToLong(literal -> requireNonNull(longOf(literal)))
              .sorted()
              .toArray();
      return Optional.of(slot -> Arrays.binarySearch(sorted, values.longs[slot]) >= 0);
    }
    return Optional.empty();
  }

  /** The sign of the value minus the literal. */
  Optional<IntUnaryOperator> order(Object literal) {
    byte[] bytes = bytesOf(literal);
    Long number = longOf(literal);
    if (bytes != null) {
      return Optional.of(
          slot ->
              Arrays.compareUnsigned(
                  values.bytes.array,
                  values.start(slot),
                  values.start(slot) + values.length(slot),
                  bytes,
                  0,
                  bytes.length));
    }
    if (number != null) {
      long constant = number;
      return Optional.of(slot -> Long.compare(values.longs[slot], constant));
    }
    if (type != null && type.isExactNumber() && literal instanceof BigDecimal decimal) {
      int scale = type.scale();
      return Optional.of(slot -> values.decimal(slot, scale).compareTo(decimal));
    }
    if (is(ValueType.Kind.DOUBLE) && literal instanceof Double real) {
      // Adding zero turns -0.0 into 0.0; NaN is greatest for Java as for Spark.
      return Optional.of(
          slot -> Double.compare(Double.longBitsToDouble(values.longs[slot]) + 0.0, real + 0.0));
    }
    return Optional.empty();
  }

  Optional<IntPredicate> startsWith(Object literal) {
    return Optional.ofNullable(bytesOf(literal)).map(part -> slot -> hasAt(slot, 0, part));
  }

  Optional<IntPredicate> endsWith(Object literal) {
    return Optional.ofNullable(bytesOf(literal))
        .map(part -> slot -> hasAt(slot, values.length(slot) - part.length, part));
  }

  Optional<IntPredicate> contains(Object literal) {
    return Optional.ofNullable(bytesOf(literal)).map(part -> slot -> contains(slot, part));
  }

  private boolean contains(int slot, byte[] part) {
    byte[] text = values.bytes.array;
    int start = values.start(slot);
    for (int at = 0; part.length > 0 && at + part.length <= values.length(slot); at++) {
      if (text[start + at] == part[0] && hasAt(slot, at, part)) {
        return true;
      }
    }
    return part.length == 0;
  }

  private boolean hasAt(int slot, int at, byte[] part) {
    int from = values.start(slot) + at;
    return at >= 0
        && at + part.length <= values.length(slot)
        && Arrays.equals(values.bytes.array, from, from + part.length, part, 0, part.length);
  }

  private boolean is(ValueType.Kind kind) {
    return type != null && type.kind() == kind;
  }

  private byte @Nullable [] bytesOf(Object literal) {
    // The replacement character may stand for bytes that were not UTF-8.
    if (is(ValueType.Kind.STRING) && literal instanceof String text && text.indexOf('\uFFFD') < 0) {
      return text.getBytes(UTF_8);
    }
    return is(ValueType.Kind.BINARY) && literal instanceof byte[] bytes ? bytes : null;
  }

  /** The literal as this column would hold it in a long, or null. */
  private @Nullable Long longOf(Object literal) {
    if (type != null
        && type.isExactNumber()
        && (type.kind() != ValueType.Kind.DECIMAL || type.precision() <= ValueType.LONG_DIGITS)) {
      BigDecimal number =
          literal instanceof BigDecimal decimal
              ? decimal
              : literal instanceof Number whole
                      && !(literal instanceof Double || literal instanceof Float)
                  ? BigDecimal.valueOf(whole.longValue())
                  : null;
      BigDecimal unscaled = number == null ? null : number.movePointRight(type.scale());
      return unscaled != null
              && unscaled.scale() == 0
              && unscaled.unscaledValue().bitLength() < Long.SIZE
          ? unscaled.longValue()
          : null;
    }
    if (is(ValueType.Kind.DATE)) {
      return literal instanceof LocalDate date ? date.toEpochDay() : null;
    }
    if (is(ValueType.Kind.TIMESTAMP_NTZ)) {
      return literal instanceof LocalDateTime time
          ? Times.micros(time.toInstant(ZoneOffset.UTC))
          : null;
    }
    if (is(ValueType.Kind.TIMESTAMP)) {
      return literal instanceof Instant instant ? Times.micros(instant) : null;
    }
    return is(ValueType.Kind.BOOLEAN) && literal instanceof Boolean truth
        ? Long.valueOf(truth ? 1 : 0)
        : null;
  }
}
