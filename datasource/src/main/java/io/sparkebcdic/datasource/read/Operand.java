package io.sparkebcdic.datasource.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Times;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column in a pushed filter. Each method gives a test on a slot that is not null, or nothing if
 * the literal cannot be compared exactly.
 *
 * @param type null for a struct, which can only be tested for null
 */
record Operand(Values values, @Nullable ValueType type) {
  /** A date or timestamp of the old classes as Spark itself reckons it on this JVM. */
  static @Nullable Object withoutZone(@Nullable Object literal) {
    if (literal instanceof Date date) {
      return LocalDate.ofEpochDay(DateTimeUtils.fromJavaDate(date));
    }
    return literal instanceof Timestamp time
        ? Instant.EPOCH.plus(DateTimeUtils.fromJavaTimestamp(time), ChronoUnit.MICROS)
        : literal;
  }

  Optional<IntPredicate> equalTo(@Nullable Object literal) {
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

  Optional<IntPredicate> among(Object[] literals) {
    if (Arrays.stream(literals).allMatch(literal -> bytesOf(literal) != null)) {
      Set<UTF8String> set =
          Arrays.stream(literals)
              .map(this::bytesOf)
              .map(UTF8String::fromBytes)
              .collect(Collectors.toSet());
      return Optional.of(slot -> set.contains(textAt(slot)));
    }
    if (Arrays.stream(literals).allMatch(literal -> longOf(literal) != null)) {
      long[] sorted =
          Arrays.stream(literals)
              .mapToLong(literal -> requireNonNull(longOf(literal)))
              .sorted()
              .toArray();
      return Optional.of(slot -> Arrays.binarySearch(sorted, values.longs[slot]) >= 0);
    }
    return Optional.empty();
  }

  /** The sign of the value minus the literal. */
  Optional<IntUnaryOperator> order(@Nullable Object literal) {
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

  Optional<IntPredicate> text(String literal, BiPredicate<UTF8String, UTF8String> test) {
    return Optional.ofNullable(bytesOf(literal))
        .map(UTF8String::fromBytes)
        .map(constant -> slot -> test.test(textAt(slot), constant));
  }

  private UTF8String textAt(int slot) {
    return UTF8String.fromBytes(values.bytes.array, values.start(slot), values.length(slot));
  }

  private boolean is(ValueType.Kind kind) {
    return type != null && type.kind() == kind;
  }

  private byte @Nullable [] bytesOf(@Nullable Object literal) {
    // The replacement character may stand for bytes that were not UTF-8.
    if (is(ValueType.Kind.STRING) && literal instanceof String text && text.indexOf('\uFFFD') < 0) {
      return text.getBytes(UTF_8);
    }
    return is(ValueType.Kind.BINARY) && literal instanceof byte[] bytes ? bytes : null;
  }

  /** The literal as this column would hold it in a long, or null. */
  private @Nullable Long longOf(@Nullable Object literal) {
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
      return withoutZone(literal) instanceof LocalDate date ? date.toEpochDay() : null;
    }
    if (is(ValueType.Kind.TIMESTAMP_NTZ)) {
      return literal instanceof LocalDateTime time
          ? Times.micros(time.toInstant(ZoneOffset.UTC))
          : null;
    }
    if (is(ValueType.Kind.TIMESTAMP)) {
      return withoutZone(literal) instanceof Instant instant ? Times.micros(instant) : null;
    }
    return is(ValueType.Kind.BOOLEAN) && literal instanceof Boolean truth
        ? Long.valueOf(truth ? 1 : 0)
        : null;
  }
}
