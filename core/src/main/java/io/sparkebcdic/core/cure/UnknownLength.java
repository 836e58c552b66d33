package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.sample.Periods;
import io.sparkebcdic.core.sample.Sample;
import java.util.Comparator;
import java.util.OptionalInt;

/** Finds the length of fixed records from their bytes alone, where there is no layout. */
final class UnknownLength {
  /** The agreement from which a length is the records' own. */
  private static final double LEAST_AGREEMENT = 0.3;

  /** How many times that of the lengths beside it a true length's agreement is. */
  private static final double LEAD = 2;

  /** Parts that are this alike are records of several types, which share their first fields. */
  private static final double SHARED_FIELDS = 0.3;

  private UnknownLength() {}

  /** The shortest length at which the bytes repeat, or nothing if none clearly stands out. */
  static OptionalInt of(Sample sample, long size) {
    Periods periods = sample.periods();
    int best = periods.best(periods.lengths(size));
    int any = periods.best(periods.lengths(-1));
    // A file that is cut short or padded has a size that its length does not divide.
    int found = best == 0 || periods.agreement(any) > LEAD * periods.agreement(best) ? any : best;
    if (found == 0
        || periods.agreement(found) < LEAST_AGREEMENT
        || periods.agreement(found)
            < LEAD * Math.min(periods.agreement(found - 1), periods.agreement(found + 1))) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(shortest(periods, found));
  }

  private static int shortest(Periods periods, int length) {
    return Periods.partsOf(length)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .filter(
            part ->
                periods.likenessOfParts(part, length)
                    >= SHARED_FIELDS + periods.agreement(part + 1))
        .findFirst()
        .map(part -> shortest(periods, part))
        .orElse(length);
  }
}
