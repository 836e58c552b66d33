package io.sparkebcdic.core.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.ByteSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a batch, reused from batch to batch.
 *
 * <p>Every value is one {@code long}: a number without its decimal point, the bits of a double,
 * days, microseconds, or the start and length of a string or array.
 */
public final class Values {
  public boolean[] nulls = new boolean[1];
  public long[] longs = new long[1];
  public final ByteSink bytes = new ByteSink(64);

  /** Whether the last batch's text was mostly outside ASCII, so that this one's will be. */
  boolean isMostlyNational;

  private int size;
  private boolean mayHaveNulls;

  /** After {@link #resetFor}, the only slots that may not be null; otherwise their count is -1. */
  private int[] filled = new int[0];

  private int filledCount = -1;
  private @Nullable BigInteger[] wide = new BigInteger[0];

  /** Empties the column, leaving this many slots that are all null or all not. */
  public void reset(int slots, boolean allNull) {
    filledCount = -1;
    ensure(slots);
    size = slots;
    if (allNull || mayHaveNulls) {
      Arrays.fill(nulls, 0, allNull ? slots : nulls.length, allNull);
    }
    mayHaveNulls = allNull;
    Arrays.fill(wide, null);
    bytes.size = 0;
  }

  /**
   * Empties the column, leaving null all slots but those of the cells. It costs only as much as
   * they are many.
   */
  public void resetFor(int slots, Cells cells) {
    if (filledCount < 0 || slots > nulls.length) {
      reset(slots, true);
      Arrays.fill(nulls, true);
      filledCount = 0;
    }
    for (int i = 0; i < filledCount; i++) {
      nulls[filled[i]] = true;
    }
    if (filled.length < cells.count) {
      filled = new int[2 * cells.count];
    }
    filledCount = cells.count;
    for (int i = 0; i < filledCount; i++) {
      filled[i] = cells.slots[i];
      nulls[filled[i]] = false;
    }
    size = slots;
    Arrays.fill(wide, null);
    bytes.size = 0;
  }

  /** Makes room for this many slots, keeping what they hold. */
  public void ensure(int slots) {
    if (slots > longs.length) {
      int capacity = Math.max(slots, longs.length + longs.length / 2);
      longs = Arrays.copyOf(longs, capacity);
      nulls = Arrays.copyOf(nulls, capacity);
      filledCount = -1;
    }
  }

  /** Gives this many slots the value of the first. */
  public void repeatFirst(int slots) {
    ensure(slots);
    size = slots;
    Arrays.fill(nulls, 0, slots, nulls[0]);
    Arrays.fill(longs, 0, slots, longs[0]);
    if (isWide(0)) {
      wide = Collections.nCopies(slots, wide[0]).toArray(new BigInteger[0]);
    }
  }

  public void setNull(int slot) {
    nulls[slot] = true;
    mayHaveNulls = true;
  }

  /** If false, {@link #nulls} need not be read. */
  public boolean mayHaveNulls() {
    return mayHaveNulls;
  }

  public int nullCount() {
    return (int) IntStream.range(0, size).filter(slot -> nulls[slot]).count();
  }

  public static long span(int start, int length) {
    return ((long) start << 32) | length;
  }

  public int start(int slot) {
    return (int) (longs[slot] >>> 32);
  }

  public int length(int slot) {
    return (int) longs[slot];
  }

  public void putBytes(int slot, byte[] source, int from, int length) {
    longs[slot] = span(bytes.size, length);
    bytes.add(source, from, length);
  }

  public void putUnscaled(int slot, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      longs[slot] = value.longValue();
      return;
    }
    if (slot >= wide.length) {
      wide = Arrays.copyOf(wide, longs.length);
    }
    wide[slot] = value;
  }

  /** Whether the slot's number is too large for {@link #longs}. */
  public boolean isWide(int slot) {
    return slot < wide.length && wide[slot] != null;
  }

  public BigDecimal decimal(int slot, int scale) {
    BigInteger unscaled = slot < wide.length ? wide[slot] : null;
    return unscaled == null
        ? BigDecimal.valueOf(longs[slot], scale)
        : new BigDecimal(unscaled, scale);
  }

  public byte[] copyOfBytes(int slot) {
    return Arrays.copyOfRange(bytes.array, start(slot), start(slot) + length(slot));
  }

  public String text(int slot) {
    return new String(bytes.array, start(slot), length(slot), UTF_8);
  }

  /** The value as a plain Java object. It allocates, so scans do not use it. */
  public @Nullable Object boxed(int slot, ValueType type) {
    if (nulls[slot]) {
      return null;
    }
    return switch (type.kind()) {
      case INT, LONG, DECIMAL -> decimal(slot, type.scale());
      case DOUBLE -> Double.longBitsToDouble(longs[slot]);
      case STRING -> text(slot);
      case BINARY -> copyOfBytes(slot);
      case BOOLEAN -> longs[slot] != 0;
      case DATE -> LocalDate.ofEpochDay(longs[slot]);
      case TIMESTAMP -> Instant.EPOCH.plus(longs[slot], ChronoUnit.MICROS);
      case TIMESTAMP_NTZ -> LocalDate.EPOCH.atStartOfDay().plus(longs[slot], ChronoUnit.MICROS);
    };
  }
}
