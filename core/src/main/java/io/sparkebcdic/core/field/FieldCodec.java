package io.sparkebcdic.core.field;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one field. Immutable, so tasks share it.
 *
 * <p>A subclass defines its format in {@link #read}. It may add a tight loop for common, valid
 * bytes in {@link #readRun}, which leaves every other cell to that.
 */
public abstract class FieldCodec {
  private static final String CUT = "the record ends inside the field";

  /** Hears of the cells whose bytes are invalid. */
  public interface Faults {
    void report(int cell, String reason);

    /**
     * Whether the cell may be invalid, since another overlay owns its bytes. Then no reason is
     * needed.
     */
    default boolean excuses(int cell) {
      return false;
    }
  }

  final int length;
  private final ValueType type;

  FieldCodec(int length, ValueType type) {
    this.length = length;
    this.type = type;
  }

  public final int length() {
    return length;
  }

  public final ValueType type() {
    return type;
  }

  /** The page of a field that is stored as characters. */
  public @Nullable CodePage page() {
    return null;
  }

  /** The pattern of a date or timestamp that is stored as digits or text. */
  public @Nullable DatePattern datePattern() {
    return null;
  }

  /** Whether some bytes of full length are invalid, which makes the field a test of a framing. */
  public boolean checksBytes() {
    return true;
  }

  /** Decodes a field that is all there into a slot. Returns what is wrong with it, or null. */
  abstract @Nullable String read(byte[] data, int at, Values out, int slot);

  /** As {@link #read}, where the record holds fewer bytes than the field, perhaps none or less. */
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    return available > 0 ? CUT : putNull(out, slot);
  }

  /**
   * Decodes one value into a slot that is not null. Invalid bytes give null, and the reason is
   * returned.
   */
  public final @Nullable String readOne(byte[] data, int at, int end, Values out, int slot) {
    String reason =
        end - at >= length ? read(data, at, out, slot) : readCut(data, at, end - at, out, slot);
    if (reason != null) {
      out.setNull(slot);
    }
    return reason;
  }

  /** Decodes the field that lies at this offset in every cell. */
  public final void readAll(Cells cells, int offset, Values out, Faults faults) {
    cells.oddCount = 0;
    for (int cell = readRun(cells, 0, offset, out);
        cell < cells.count;
        cell = readRun(cells, cell + 1, offset, out)) {
      readSlowly(cells, cell, offset, out, faults);
    }
    if (cells.oddCount > 0) {
      readOdd(cells, offset, out, faults);
    }
  }

  final void readSlowly(Cells cells, int cell, int offset, Values out, Faults faults) {
    String reason =
        readOne(cells.data, cells.starts[cell] + offset, cells.ends[cell], out, cells.slots[cell]);
    if (reason != null && !faults.excuses(cell)) {
      faults.report(cell, reason);
    }
  }

  /**
   * Decodes the cells that {@link #readRun} has listed as odd. Each is whole, and has a word's room
   * before its end.
   */
  void readOdd(Cells cells, int offset, Values out, Faults faults) {
    for (int i = 0; i < cells.oddCount; i++) {
      readSlowly(cells, cells.odd[i], offset, out, faults);
    }
  }

  /**
   * As {@link #readOdd}, for numbers: one that was never set, or is invalid and excused, is null at
   * once.
   */
  final void readOddNumbers(
      Cells cells, int offset, Values out, Faults faults, int blank, boolean oddIsInvalid) {
    byte[] data = cells.data;
    long lastMask = -1L >>> (8 * Math.max(0, Long.BYTES - length));
    for (int i = 0; i < cells.oddCount; i++) {
      int cell = cells.odd[i];
      int at = cells.starts[cell] + offset;
      int first = data[at] & 0xFF;
      long fill = first * Words.ONES;
      long others = (Words.big(data, at + length - Long.BYTES) ^ fill) & lastMask;
      for (int word = 0; word + Long.BYTES < length; word += Long.BYTES) {
        others |= Words.big(data, at + word) ^ fill;
      }
      // One test for the three fills, which come in no order that a branch could foresee.
      boolean isUnset = (others | ((long) first * (first ^ blank) * (first ^ 0xFF))) == 0;
      if (isUnset || (oddIsInvalid && faults.excuses(cell))) {
        out.setNull(cells.slots[cell]);
      } else {
        readSlowly(cells, cell, offset, out, faults);
      }
    }
  }

  /**
   * Decodes cells from this one on, and returns the first that is cut short or out of its reach. It
   * lists those whose bytes are not common in {@link Cells#odd}. Such a loop makes no call, so its
   * values stay in registers.
   */
  int readRun(Cells cells, int from, int offset, Values out) {
    return from;
  }

  /**
   * Stores a value, or fails if it does not fit. Numbers, days and microseconds come as a Long,
   * BigDecimal or Double; text comes as UTF-8 bytes.
   */
  public abstract void write(Object value, byte[] data, int at);

  /** The bytes of a string, or of binary, that fits the field, without any padding or length. */
  public byte[] content(Object value) {
    throw new UnsupportedOperationException("A " + type + " has no content of its own size.");
  }

  /** The bytes that a VARCHAR takes with no padding, or -1 if its length is missing or invalid. */
  public int storedSize(byte[] data, int at, int end) {
    return length;
  }

  public void writeNull(byte[] data, int at) {
    Arrays.fill(data, at, at + length, (byte) 0);
  }

  static @Nullable String putNull(Values out, int slot) {
    out.setNull(slot);
    return null;
  }

  /** Null for a field that was never set (blanks, low-values, high-values); else the reason. */
  final @Nullable String nullOr(
      String reason, CodePage page, byte[] data, int at, Values out, int slot) {
    int end = at + length;
    return page.isBlank(data, at, end)
            || Words.allEqual(data, at, end, 0)
            || Words.allEqual(data, at, end, 0xFF)
        ? putNull(out, slot)
        : reason;
  }
}
