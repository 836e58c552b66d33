package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldPlace;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every record with data is followed by the same number of blank ones, which are its padding. */
final class BlankRecordsInTurn implements Check {
  private static final int FEWEST_TURNS = 6;

  @Override
  public Optional<Finding> find(Candidate reading) {
    int length = reading.fixedLength();
    Records records = reading.cut.first;
    if (length == 0
        || records.count < 2 * FEWEST_TURNS
        || isBlank(reading, 0)
        || !isBlank(reading, 1)) {
      return Optional.empty();
    }
    int turn =
        IntStream.range(1, records.count)
            .filter(record -> !isBlank(reading, record))
            .findFirst()
            .orElse(records.count);
    if (records.count < turn * FEWEST_TURNS
        || (reading.cut.countsAll() && reading.cut.count % turn != 0)
        || IntStream.range(0, records.count)
            .anyMatch(record -> isBlank(reading, record) == (record % turn == 0))
        // A relative file may be sparse only at its start.
        || reading.cutBy(new FixedFraming(turn * length)).hasDataFrom(length)) {
      return Optional.empty();
    }
    // Text may well be double-spaced.
    boolean isSure =
        turn > 2
            || reading.places().stream()
                .anyMatch(
                    place ->
                        place.content() == FieldPlace.Content.CHECKED_NUMBER
                            || place.content() == FieldPlace.Content.UNCHECKED);
    return Optional.of(
        Finding.refusalIf(
                isSure,
                "of its first "
                    + records.count
                    + " records of "
                    + length
                    + " bytes, only one in "
                    + turn
                    + " is not blank. The others may be padding, in records of "
                    + turn * length
                    + " bytes.")
            .suggesting(Option.RECORD_FORMAT, "F", Option.RECORD_LENGTH, turn * length)
            .against(Option.RECORD_LENGTH, reading));
  }

  private static boolean isBlank(Candidate reading, int record) {
    int from = reading.skippedFirst() + record * reading.fixedLength();
    return reading.sample.nonBlankBytes(from, from + reading.fixedLength()) == 0;
  }
}
