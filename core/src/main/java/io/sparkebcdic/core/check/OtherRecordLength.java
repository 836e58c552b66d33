package io.sparkebcdic.core.check;

import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.FieldPlace;
import io.sparkebcdic.core.sample.Periods;
import io.sparkebcdic.core.sample.Sample;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The bytes repeat their pattern at a length that is neither a multiple of ours nor a part. */
final class OtherRecordLength implements Check {
  private static final double SIMILAR_PARTS = 0.5;
  private static final int SHORTEST_PADDING = 3;
  private static final int BYTES_COMPARED = 8 << 10;

  /** The agreement that a length needs, and how many times that of the given one it must be. */
  private static final double LEAST_AGREEMENT = 0.25;

  private static final double LEAD = 1.6;
  private static final double SURE_LEAD = 2;

  /** Fewer changes of kind can agree by chance. Bad values need no such care. */
  private static final int FEWEST_CHANGES = 24;

  @Override
  public Optional<Finding> find(Candidate reading) {
    int length = reading.fixedLength();
    Sample sample = reading.sample;
    if (length == 0 || reading.rows().length == 0 || hasSteadyColumns(reading)) {
      return Optional.empty();
    }
    int from = (int) (reading.cut.first.offsets[reading.rows()[0]] - sample.start());
    long bodyEnd =
        reading.trailerRecords() == 0
            ? sample.window
            : reading.skippedFirst() + (long) reading.bodyEnd() * length;
    int to =
        (int)
            Math.min(
                Math.min(sample.window, bodyEnd), from + Math.max(BYTES_COMPARED, 8L * length));
    Periods periods = new Periods(sample.bytes, from, to, sample.kinds());
    boolean readsBadly = reading.cut.failure != null || reading.errors().hasManyBadRecords();
    if ((!readsBadly && (periods.changes() < FEWEST_CHANGES || !periods.covers(length)))
        || LEAD * periods.agreement(length) > 1) {
      return Optional.empty();
    }
    long skipped = (long) reading.skippedFirst();
    int other = among(periods, periods.lengths(reading.cut.size(), sample.size - skipped), length);
    if (other == 0 || (!readsBadly && isPartOfCycle(periods, other, length))) {
      return Optional.empty();
    }
    // Values that recur every few records make a multiple of the true length agree best.
    int shown =
        Periods.partsOf(other)
            .filter(part -> periods.likenessOfParts(part, other) >= SIMILAR_PARTS)
            .filter(part -> among(periods, IntStream.of(part), length) == part)
            .findFirst()
            .orElse(other);
    return Optional.of(
        Finding.refusalIf(
                readsBadly
                    || (periods.agreement(other) >= SURE_LEAD * periods.agreement(length)
                        && !mayBeFlowingText(reading, from, to)),
                String.format(
                    Locale.ROOT,
                    "its columns line up every %d bytes, and not every %d: from offset %d on,"
                        + " %.0f%% of them do, against %.0f%%.",
                    shown,
                    length,
                    sample.start() + from,
                    100 * periods.agreement(shown),
                    100 * periods.agreement(length)))
            .against(Option.RECORD_LENGTH, reading));
  }

  /** Under a wrong length, no column has the same change of kind in row after row. */
  private static boolean hasSteadyColumns(Candidate reading) {
    return reading.cut.failure == null
        && reading.errors().badRecords == 0
        && reading.rows().length >= 2 * ColumnProfile.FEWEST_RECORDS
        && reading.profile().steadyChanges().length > 0;
  }

  /** Where records of our length take turns, any part of their cycle agrees a little too. */
  private static boolean isPartOfCycle(Periods periods, int other, int own) {
    long cycle =
        (long) other * own / BigInteger.valueOf(other).gcd(BigInteger.valueOf(own)).longValue();
    return cycle <= Periods.LONGEST
        && periods.covers((int) cycle)
        && periods.agreement((int) cycle) >= LEAD * periods.agreement(other);
  }

  /** Markup and delimited text have periods of their own, but no fields that are padded. */
  private static boolean mayBeFlowingText(Candidate reading, int from, int to) {
    return reading.places().stream().allMatch(place -> place.content() == FieldPlace.Content.TEXT)
        && IntStream.range(from, to - SHORTEST_PADDING)
            .allMatch(at -> reading.sample.nonBlankBytes(at, at + SHORTEST_PADDING) > 0);
  }

  /** The length, of these, at which the bytes repeat far better than at their own; or 0. */
  static int among(Periods periods, IntStream lengths, int own) {
    int best = periods.best(lengths.filter(length -> length % own != 0 && own % length != 0));
    int shortest = best == 0 ? 0 : periods.shortestPart(best);
    return best > 0
            && shortest % own != 0
            && own % shortest != 0
            && periods.agreement(best) >= Math.max(LEAST_AGREEMENT, LEAD * periods.agreement(own))
        ? shortest
        : 0;
  }
}
