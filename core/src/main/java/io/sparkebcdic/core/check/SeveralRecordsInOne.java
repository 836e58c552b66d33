package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.FieldPlace;
import io.sparkebcdic.core.sample.Periods;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The layout's later fields hold what its first ones do: the next records of an older file. */
final class SeveralRecordsInOne implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    int length = reading.fixedLength();
    if (length == 0 || reading.rows().length < ColumnProfile.FEWEST_RECORDS) {
      return Optional.empty();
    }
    int[] changes = reading.profile().steadyChanges();
    BitSet ends = FieldPlace.possibleEnds(reading.layout());
    return Periods.partsOf(length)
        .filter(
            part ->
                ends.get(part)
                    && reading.profile().repeatsEvery(part, changes)
                    && !FieldPlace.repeatEvery(reading.places(), part))
        .filter(part -> reading.errors().hasManyBadRecords() || hasNumberInText(reading, part))
        .mapToObj(
            part ->
                Finding.refusal(
                        "each of its records of "
                            + length
                            + " bytes seems to be "
                            + length / part
                            + " of "
                            + part
                            + ", since the later fields hold what the first ones do. The first"
                            + " row is "
                            + Messages.hex(reading.cut.first.copyOf(reading.rows()[0]), 0, length)
                            + ".")
                    .against(Option.RECORD_LENGTH, reading))
        .findFirst();
  }

  /**
   * Whether the first part has text and a number, and a text field of the next has such a number.
   */
  private static boolean hasNumberInText(Candidate reading, int part) {
    List<FieldPlace> places = reading.places();
    return places.stream()
            .anyMatch(place -> place.end() <= part && place.content() == FieldPlace.Content.TEXT)
        && places.stream()
            .filter(
                number ->
                    number.end() <= part
                        && NumberFit.of(reading, number, 0) == NumberFit.VALID
                        && NumberFit.of(reading, number, part) == NumberFit.VALID)
            .anyMatch(
                number ->
                    places.stream()
                        .anyMatch(
                            text ->
                                text.content() == FieldPlace.Content.TEXT
                                    && text.offset() <= number.offset() + part
                                    && text.end() >= number.end() + part
                                    && text.field().length() > number.field().length()));
  }
}
