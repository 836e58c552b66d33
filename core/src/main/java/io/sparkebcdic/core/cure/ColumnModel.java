package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.codepage.ByteKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bits that the kinds of a sample's bytes cost, when each position in a record learns its own
 * kinds. Under the right boundaries the columns are predictable. A position that has seen nothing
 * predicts as the sample does as a whole, so neither long nor short records are favoured.
 */
final class ColumnModel {
  private static final int MOST_COLUMNS = 1 << 15;

  /** How many records' worth of trust the whole sample's habits get. */
  private static final double PRIOR_WEIGHT = 1.5;

  private final byte[] kinds;

  private double @Nullable [] surprises;

  ColumnModel(byte[] bytes, int length, ByteKind[] table) {
    kinds = new byte[length];
    for (int i = 0; i < length; i++) {
      kinds[i] = (byte) table[bytes[i] & 0xFF].index();
    }
  }

  /** For each kind after each kind, one over its chance anywhere in the sample. */
  private double[] surprises() {
    if (surprises == null) {
      int[] pairs = new int[ByteKind.COUNT * ByteKind.COUNT];
      for (int i = 0; i < kinds.length; i++) {
        pairs[before(i) * ByteKind.COUNT + kinds[i]]++;
      }
      surprises = new double[pairs.length];
      for (int first = 0; first < pairs.length; first += ByteKind.COUNT) {
        double all = Arrays.stream(pairs, first, first + ByteKind.COUNT).sum();
        for (int pair = first; pair < first + ByteKind.COUNT; pair++) {
          surprises[pair] = all / pairs[pair];
        }
      }
    }
    return surprises;
  }

  private int before(int index) {
    return index == 0 ? 0 : kinds[index - 1];
  }

  /** The bits that are saved by records which start at these indexes, and end at the last. */
  double saving(int[] starts, int count, int end) {
    int width = 0;
    for (int record = 0; record < count; record++) {
      width = Math.max(width, (record + 1 < count ? starts[record + 1] : end) - starts[record]);
    }
    int cell = ByteKind.COUNT + 1;
    // After padding or a leading zero, the same mostly follows, so that is a context of its own.
    char[] seen = new char[Math.min(width, MOST_COLUMNS) * 2 * cell];
    double[] surprise = surprises();
    double bits = 0;
    double ratio = 1;
    for (int record = 0; record < count; record++) {
      int stop =
          Math.min(
              Math.min(kinds.length, record + 1 < count ? starts[record + 1] : end),
              starts[record] + MOST_COLUMNS);
      for (int i = starts[record], column = 0; i < stop; i++, column += 2 * cell) {
        int context = column + (before(i) <= ByteKind.ZERO.index() ? 0 : cell);
        ratio *=
            (seen[context + kinds[i]]++ * surprise[before(i) * ByteKind.COUNT + kinds[i]]
                    + PRIOR_WEIGHT)
                / (seen[context + ByteKind.COUNT]++ + PRIOR_WEIGHT);
        if (ratio > 1e100 || ratio < 1e-100) {
          bits += Math.log(ratio);
          ratio = 1;
        }
      }
    }
    return (bits + Math.log(ratio)) / Math.log(2);
  }
}
