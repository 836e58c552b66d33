package io.sparkebcdic.core.check;

import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The layout's text leaves something open, and only its other reading fits. No mode may pass this
 * over: where the day comes first, the dates that seem valid are wrong as well.
 */
public final class OtherAlternative implements Check {
  public static Stream<Change> changes(Candidate reading) {
    return reading.layout().alternatives().stream()
        .map(alternative -> new Change(alternative.options(), alternative.why()));
  }

  @Override
  public Optional<Finding> find(Candidate reading) {
    if (reading.layout().alternatives().isEmpty() || reading.allErrors().badRecords == 0) {
      return Optional.empty();
    }
    return changes(reading)
        .filter(
            change -> reading.with(change).filter(other -> fitsBetter(other, reading)).isPresent())
        .findFirst()
        .map(
            change ->
                Finding.refusal(
                        reading.allErrors().badRecords
                            + " of its first "
                            + reading.allErrors().records
                            + " rows have bad values.")
                    .suggesting(change));
  }

  /** A few values may be bad in any file. */
  private static boolean fitsBetter(Candidate other, Candidate given) {
    return (other.cut.failure == null || given.cut.failure != null)
        && other.allErrors().records > 0
        && 10L * other.allErrors().badRecords < given.allErrors().badRecords;
  }
}
