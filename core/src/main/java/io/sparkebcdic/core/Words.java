package io.sparkebcdic.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes several bytes at once. */
public final class Words {
  private static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LITTLE_INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle BIG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle BIG_INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  public static final long HIGH_BITS = 0x8080808080808080L;
  public static final long ONES = 0x0101010101010101L;

  /** The most bytes that {@link #copyWithExcess} writes past its end. */
  public static final int EXCESS = 32;

  private Words() {}

  public static long little(byte[] bytes, int at) {
    return (long) LITTLE.get(bytes, at);
  }

  public static void putLittle(byte[] bytes, int at, long word) {
    LITTLE.set(bytes, at, word);
  }

  public static int littleInt(byte[] bytes, int at) {
    return (int) LITTLE_INT.get(bytes, at);
  }

  public static void putLittleInt(byte[] bytes, int at, int word) {
    LITTLE_INT.set(bytes, at, word);
  }

  public static long big(byte[] bytes, int at) {
    return (long) BIG.get(bytes, at);
  }

  public static int bigInt(byte[] bytes, int at) {
    return (int) BIG_INT.get(bytes, at);
  }

  /** Copies a short run by a fixed number of words, which spares a call and its branches. */
  public static void copyWithExcess(byte[] source, int from, byte[] target, int to, int length) {
    if (length <= EXCESS && from <= source.length - EXCESS) {
      putLittle(target, to, little(source, from));
      putLittle(target, to + Long.BYTES, little(source, from + Long.BYTES));
      putLittle(target, to + 2 * Long.BYTES, little(source, from + 2 * Long.BYTES));
      putLittle(target, to + 3 * Long.BYTES, little(source, from + 3 * Long.BYTES));
    } else {
      System.arraycopy(source, from, target, to, length);
    }
  }

  /** Up to eight bytes as an unsigned number. */
  public static long unsigned(byte[] bytes, int at, int length, boolean littleEndian) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = (value << 8) | (bytes[at + (littleEndian ? length - 1 - i : i)] & 0xFF);
    }
    return value;
  }

  /** Stores the low bytes of a number. */
  public static void put(byte[] bytes, int at, int length, boolean littleEndian, long value) {
    for (int i = 0; i < length; i++) {
      bytes[at + (littleEndian ? i : length - 1 - i)] = (byte) (value >> (8 * i));
    }
  }

  /** 1 if any bit is set, else 0, with no branch. */
  public static int oneIfAny(long bits) {
    return (int) ((bits | -bits) >>> 63);
  }

  /** How many of these bytes are neither zero nor this one. */
  public static int countOthers(byte[] bytes, int from, int to, byte padding) {
    long paddings = (padding & 0xFFL) * ONES;
    int count = 0;
    int at = from;
    for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long word = little(bytes, at) & (-1L >>> (8 * Math.max(0, at + Long.BYTES - to)));
      count += Long.bitCount(highIfAny(word) & highIfAny(word ^ paddings));
    }
    for (; at < to; at++) {
      count += bytes[at] == 0 || bytes[at] == padding ? 0 : 1;
    }
    return count;
  }

  /** The high bit of each byte that is not zero. */
  private static long highIfAny(long word) {
    return (((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
  }

  public static boolean allEqual(byte[] bytes, int from, int to, int value) {
    for (int i = from; i < to; i++) {
      if (bytes[i] != (byte) value) {
        return false;
      }
    }
    return true;
  }

  /**
   * The bits of padding at the end of a text, given those before its last word. In that word,
   * padding must be zero bytes.
   */
  public static int paddingBits(long word, int before) {
    int own = Long.numberOfLeadingZeros(word) & -Byte.SIZE;
    return own + (before & -(own >>> 6));
  }
}
