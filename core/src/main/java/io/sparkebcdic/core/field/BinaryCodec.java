package io.sparkebcdic.core.field;

import io.sparkebcdic.core.Words;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer in two's complement, or unsigned. Every pattern of its bytes is a value. */
final class BinaryCodec extends FieldCodec {
  private final boolean signed;
  private final boolean littleEndian;
  private final Scaling scaling;
  private final boolean isDirect;

  BinaryCodec(int length, boolean signed, boolean littleEndian, Scaling scaling) {
    super(length, scaling.type());
    this.signed = signed;
    this.littleEndian = littleEndian;
    this.scaling = scaling;
    isDirect = scaling.isDirect() && length <= Long.BYTES;
  }

  @Override
  public boolean checksBytes() {
    return false;
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    if (isDirect) {
      int shift = 64 - 8 * length;
      long value = Words.unsigned(data, at, length, littleEndian);
      if (signed || value >= 0) {
        out.longs[slot] = signed ? (value << shift) >> shift : value;
        return null;
      }
    }
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = data[at + (littleEndian ? length - 1 - i : i)];
    }
    scaling.put(signed ? new BigInteger(bytes) : new BigInteger(1, bytes), out, slot);
    return null;
  }

  @Override
  int readRun(Cells cells, int from, int offset, Values out) {
    if (!isDirect || littleEndian) {
      return from;
    }
    byte[] data = cells.data;
    int[] starts = cells.starts;
    int[] ends = cells.ends;
    int[] slots = cells.slots;
    long[] longs = out.longs;
    int fieldEnd = offset + length;
    long mask = -1L >>> (64 - 8 * length);
    long signBit = signed ? 1L << (8 * length - 1) : 0;
    long tooLarge = signed ? 0 : Long.MIN_VALUE;
    int cell = from;
    for (int count = cells.count; cell < count; cell++) {
      int end = starts[cell] + fieldEnd;
      if (end > ends[cell] || end < Long.BYTES) {
        break;
      }
      long bits = Words.big(data, end - Long.BYTES) & mask;
      if ((bits & tooLarge) != 0) {
        break;
      }
      longs[slots[cell]] = (bits ^ signBit) - signBit;
    }
    return cell;
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    BigInteger stored = scaling.toStored(value);
    if (stored.bitLength() > 8 * length - (signed ? 1 : 0) || (stored.signum() < 0 && !signed)) {
      throw Scaling.misfit(
          value,
          "the field is "
              + (signed ? "a signed" : "an unsigned")
              + " binary number of "
              + length
              + " bytes. Widen the field");
    }
    for (int i = 0; i < length; i++) {
      data[at + (littleEndian ? i : length - 1 - i)] =
          i < Long.BYTES
              ? (byte) (stored.longValue() >> (8 * i))
              : stored.shiftRight(8 * i).byteValue();
    }
  }
}
