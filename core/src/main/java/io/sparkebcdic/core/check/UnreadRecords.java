package io.sparkebcdic.core.check;

import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import java.util.Arrays;
import java.util.Optional;

/**
 * The stated length is a multiple of the layout's, and the bytes that it skips are more records.
 */
final class UnreadRecords implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    int length = reading.fixedLength();
    int part = reading.layout().length();
    if (!reading.layout().isDescribed()
        || length <= part
        || length % part != 0
        || reading.recordStart() > 0
        || reading.rows().length < ColumnProfile.FEWEST_RECORDS) {
      return Optional.empty();
    }
    int[] changes =
        Arrays.stream(reading.profile().steadyChanges())
            .filter(change -> ColumnProfile.columnOf(change) < part)
            .toArray();
    return reading.profile().repeatsEvery(part, changes)
        ? Optional.of(
            Finding.refusal(
                    "each of its records of "
                        + length
                        + " bytes seems to be "
                        + length / part
                        + " of the layout's "
                        + part
                        + ", of which only the first is read. The second starts at offset "
                        + (reading.cut.first.offsets[reading.rows()[0]] + part)
                        + ".")
                .advising("If so, leave out recordLength.")
                .against(Option.RECORD_LENGTH, reading))
        : Optional.empty();
  }
}
