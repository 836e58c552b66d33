package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.Periods;
import io.sparkebcdic.core.sample.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;

/** Finds the length of fixed records from their bytes alone, where there is no layout. */
final class UnknownLength {
  /** The agreement from which a length is the records' own. */
  private static final double LEAST_AGREEMENT = 0.3;

  /** How many times that of the lengths beside it a true length's agreement is. */
  private static final double LEAD = 2;

  /** Parts that are this alike are records of one type. */
  private static final double ALIKE = 0.6;

  /** Parts that are this alike may be records of several types, which share some fields. */
  private static final double SHARED_FIELDS = 0.3;

  /** Types that are not alike at all may still share the fields in these first columns. */
  private static final int SHARED_START = 14;

  /** Where records have no columns, a run this long is mostly the padding at the end of one. */
  private static final int PADDING = 16;

  /** With fewer records than this, only the best evidence counts: columns, and the file's size. */
  private static final int MANY_RECORDS = 12;

  private UnknownLength() {}

  /** The shortest length at which the bytes repeat, or nothing if none clearly stands out. */
  static OptionalInt of(Sample sample, long size) {
    int length = standingOut(sample.periods(), sample, size);
    if (length == 0) {
      Periods ends = new Periods(sample.bytes, 0, sample.bytes.length, sample.kinds(), PADDING);
      length = ends.changes() < MANY_RECORDS ? 0 : standingOut(ends, sample, size);
    }
    return length == 0 ? OptionalInt.empty() : OptionalInt.of(length);
  }

  private static int standingOut(Periods periods, Sample sample, long size) {
    int best = periods.best(periods.lengths(size));
    // A file that is cut short or padded has a size that its length does not divide.
    int any =
        periods.best(
            periods.lengths(-1).filter(length -> sample.bytes.length / length >= MANY_RECORDS));
    int found =
        best == 0 || (any > 0 && periods.agreement(any) > LEAD * periods.agreement(best))
            ? any
            : best;
    return found == 0
            || periods.agreement(found) < LEAST_AGREEMENT
            || periods.agreement(found)
                < LEAD * Math.min(periods.agreement(found - 1), periods.agreement(found + 1))
        ? 0
        : shortest(periods, sample, found);
  }

  private static int shortest(Periods periods, Sample sample, int length) {
    return Periods.partsOf(length)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .filter(
            part -> {
              double likeness = periods.likenessOfParts(part, length) - periods.agreement(part + 1);
              return likeness >= ALIKE
                  || shareFields(
                      sample, part, length, likeness >= SHARED_FIELDS ? part : SHARED_START);
            })
        .findFirst()
        .map(part -> shortest(periods, sample, part))
        .orElse(length);
  }

  /**
   * Whether every part is at times a record, and nearly all of those start with data and share two
   * of their first columns.
   */
  private static boolean shareFields(Sample sample, int part, int length, int columns) {
    Records parts = new Records();
    parts.data = sample.bytes;
    for (int at = 0; at + part <= sample.window; at += part) {
      parts.add(at, at + part, at);
    }
    int[] filled = ColumnProfile.distinctRecords(parts, 0, parts.count, sample.kinds()).toArray();
    ColumnProfile profile = new ColumnProfile(parts, filled, 0, sample.kinds());
    return filled.length >= (columns == part ? ColumnProfile.FEWEST_RECORDS : 2 * MANY_RECORDS)
        && Arrays.stream(filled).map(number -> number % (length / part)).distinct().count()
            == length / part
        && 10 * profile.filled(0) >= 9 * filled.length
        && Arrays.stream(profile.steadyChanges())
                .filter(change -> ColumnProfile.columnOf(change) < columns)
                .count()
            >= 2;
  }
}
