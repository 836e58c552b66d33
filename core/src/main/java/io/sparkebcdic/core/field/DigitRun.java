package io.sparkebcdic.core.field;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Collects any number of decimal digits, in a long for as long as they fit. */
final class DigitRun {
  private static final long FULL = 100_000_000_000_000_000L;

  private long low;
  private @Nullable BigInteger all;

  void add(int digit) {
    if (all == null && low < FULL) {
      low = low * 10 + digit;
    } else {
      all = value().multiply(BigInteger.TEN).add(BigInteger.valueOf(digit));
    }
  }

  private BigInteger value() {
    return all == null ? BigInteger.valueOf(low) : all;
  }

  void put(boolean negative, Scaling scaling, Values out, int slot) {
    if (all == null && scaling.isDirect()) {
      out.longs[slot] = negative ? -low : low;
    } else {
      scaling.put(negative ? value().negate() : value(), out, slot);
    }
  }
}
