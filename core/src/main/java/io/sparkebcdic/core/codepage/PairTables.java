package io.sparkebcdic.core.codepage;

import io.sparkebcdic.core.Words;
import java.util.function.IntUnaryOperator;

/** Tables that translate two bytes in one look-up. Real text touches a few kilobytes of one. */
public final class PairTables {
  private PairTables() {}

  static char[] of(IntUnaryOperator single) {
    char[] pairs = new char[1 << 16];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = (char) ((single.applyAsInt(i & 0xFF) & 0xFF) | (single.applyAsInt(i >> 8) << 8));
    }
    return pairs;
  }

  /**
   * Each pair's UTF-8, with its length in the highest byte. A pair that has no such form is
   * negative, with a length of 0.
   */
  static long[] ofUtf8(long[] forms) {
    long[] pairs = new long[1 << 16];
    for (int i = 0; i < pairs.length; i++) {
      long first = forms[i & 0xFF];
      long second = forms[i >> 8];
      long length = (first >>> 32) + (second >>> 32);
      long utf8 = (first & 0xFFFFFFFFL) | ((second & 0xFFFFFFFFL) << (8 * (first >>> 32)));
      boolean fits = first != 0 && second != 0 && length < Long.BYTES;
      pairs[i] = fits ? utf8 | (length << 56) : Long.MIN_VALUE;
    }
    return pairs;
  }

  /** The length of an entry of {@link SingleBytePage#utf8Pairs}. */
  public static int utf8Length(long pair) {
    return (int) (pair >>> 56) & 7;
  }

  /** Translates eight bytes. */
  public static long translate(long word, char[] pairs) {
    // Masking by the table's own length lets the JIT drop the bounds checks.
    int mask = pairs.length - 1;
    return pairs[(int) word & mask]
        | ((long) pairs[(int) (word >>> 16) & mask] << 16)
        | ((long) pairs[(int) (word >>> 32) & mask] << 32)
        | ((long) pairs[(int) (word >>> 48) & mask] << 48);
  }

  static byte[] translate(byte[] bytes, int from, int length, char[] pairs) {
    byte[] result = new byte[length];
    if (length < Long.BYTES) {
      for (int i = 0; i < length; i++) {
        result[i] = (byte) pairs[bytes[from + i] & 0xFF];
      }
      return result;
    }
    for (int next = 0; next < length; next += Long.BYTES) {
      // The last word overlaps the one before it.
      int at = Math.min(next, length - Long.BYTES);
      Words.putLittle(result, at, translate(Words.little(bytes, from + at), pairs));
    }
    return result;
  }
}
