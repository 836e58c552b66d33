package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.codepage.ByteKind;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Measures at which lengths some bytes repeat their pattern. Only changes of kind count, as from
 * blanks to digits, so a blank stretch agrees with no length.
 */
public final class Periods {
  /** The longest record of a fixed data set. */
  public static final int LONGEST = 32_760;

  /** The {@link #likenessOfParts} from which the parts cannot be told apart. */
  public static final double SAME_PATTERN = 0.85;

  private static final int FEWEST_RECORDS = 3;

  /** Where no size limits the lengths to its divisors, all are tried up to this one. */
  private static final int LONGEST_OF_ANY = 4096;

  /** For each change of kind: its index in the bytes, and the class that begins there. */
  private final int[] indexes;

  private final byte[] classes;
  private final int count;
  private final int span;
  private final Map<Integer, Double> known = new HashMap<>();

  public Periods(byte[] bytes, int from, int to, ByteKind[] kinds) {
    this(bytes, from, to, kinds, 1);
  }

  /** Only a change after a run of this many bytes counts, as where a padded line of prose ends. */
  public Periods(byte[] bytes, int from, int to, ByteKind[] kinds, int shortestRun) {
    byte[] classOf = ColumnProfile.classesOf(kinds);
    // Among nothing but digits, leading zeros are all that shows where numbers start.
    if (from < to && IntStream.range(from, to).allMatch(at -> kinds[bytes[at] & 0xFF].isDigit())) {
      classOf[bytes[from] & 0xF0] = ColumnProfile.LOW_VALUE;
    }
    span = to - from;
    indexes = new int[span];
    classes = new byte[span];
    int found = 0;
    for (int at = from + 1, runStart = from; at < to; at++) {
      indexes[found] = at - from;
      classes[found] = shortestRun > 1 ? 0 : classOf[bytes[at] & 0xFF];
      if (classOf[bytes[at] & 0xFF] != classOf[bytes[at - 1] & 0xFF]) {
        found += at - runStart >= shortestRun ? 1 : 0;
        runStart = at;
      }
    }
    count = found;
  }

  /** The number of changes of kind that the measures rest on. */
  public int changes() {
    return count;
  }

  /**
   * The lengths of which the bytes have a few records, and that divide one of these sizes. A size
   * below 0 allows any length.
   */
  public IntStream lengths(long... sizes) {
    return IntStream.rangeClosed(2, Math.min(LONGEST, span / FEWEST_RECORDS))
        .filter(
            length -> {
              for (long size : sizes) {
                if (size < 0 ? length <= LONGEST_OF_ANY : size % length == 0) {
                  return true;
                }
              }
              return false;
            });
  }

  /** Whether the bytes have enough records of this length to be measured. */
  public boolean covers(int length) {
    return span / length >= FEWEST_RECORDS;
  }

  /**
   * Under records of this length, the chance that another record has a change of kind in the same
   * column as one has: near 1 for rigid columns, and near 0 for a length that is none of theirs.
   */
  public double agreement(int length) {
    return known.computeIfAbsent(length, this::fold);
  }

  private double fold(int length) {
    if (count == 0 || span <= length) {
      return 0;
    }
    char[] seen = new char[length * ColumnProfile.CLASSES];
    long pairs = 0;
    long others = 0;
    int whole = span / length;
    int rest = span % length;
    for (int change = 0, start = 0; change < count; change++) {
      if (indexes[change] - start >= length) {
        start = indexes[change] / length * length;
      }
      int column = indexes[change] - start;
      pairs += 2L * seen[column * ColumnProfile.CLASSES + classes[change]]++;
      others += column < rest ? whole : whole - 1;
    }
    return others == 0 ? 0 : (double) pairs / others;
  }

  /**
   * How alike the parts of a length are, as a share of its {@link #agreement}. It is near 1 if the
   * part is the true length, near 0 if it only divides that, and between where types take turns.
   */
  public double likenessOfParts(int part, int length) {
    int parts = length / part;
    double whole = agreement(length);
    return whole == 0 ? 0 : (parts * agreement(part) - whole) / ((parts - 1) * whole);
  }

  /** The shortest part of this length whose pattern is the same as the whole's, or the length. */
  public int shortestPart(int length) {
    return partsOf(length)
        .filter(part -> likenessOfParts(part, length) >= SAME_PATTERN)
        .findFirst()
        .orElse(length);
  }

  /** The lengths that divide this one, shortest first. */
  public static IntStream partsOf(int length) {
    return IntStream.rangeClosed(2, length / 2).filter(part -> length % part == 0);
  }

  /** The one of these lengths at which the bytes agree most, or 0 if there is none. */
  public int best(IntStream lengths) {
    return lengths.reduce(
        0, (best, next) -> best == 0 || agreement(next) > agreement(best) ? next : best);
  }
}
