package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.FieldPlace;
import io.sparkebcdic.core.sample.NumberFit;
import io.sparkebcdic.core.sample.Periods;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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
                    && !FieldPlace.repeatEvery(reading.places(), part, length))
        .filter(part -> reading.errors().hasManyBadRecords() || partInText(reading, part) > 0)
        .mapToObj(
            part ->
                Finding.refusalIf(
                        reading.errors().hasManyBadRecords()
                            || (startsWithText(reading, part)
                                && !isOneText(reading, part, partInText(reading, part)))
                            || hasRisingKey(reading, part),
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

  /** Numbers alone repeat in right files too, where a text field holds more of them. */
  private static boolean startsWithText(Candidate reading, int part) {
    return reading.places().stream()
        .anyMatch(place -> place.end() <= part && place.content() == FieldPlace.Content.TEXT);
  }

  /** The offset of the first later part that has a number of the first in a text field, or 0. */
  private static int partInText(Candidate reading, int part) {
    return IntStream.iterate(part, at -> at < reading.fixedLength(), at -> at + part)
        .filter(at -> hasNumberInText(reading, part, at))
        .findFirst()
        .orElse(0);
  }

  private static boolean hasNumberInText(Candidate reading, int part, int at) {
    List<FieldPlace> places = reading.places();
    return places.stream()
        .filter(
            number ->
                number.end() <= part
                    && NumberFit.of(reading, number, 0) == NumberFit.VALID
                    && NumberFit.of(reading, number, at) == NumberFit.VALID)
        .anyMatch(
            number ->
                places.stream()
                    .anyMatch(
                        text ->
                            text.content() == FieldPlace.Content.TEXT
                                && text.offset() <= number.offset() + at
                                && text.end() >= number.end() + at
                                && text.field().length() > number.field().length()));
  }

  /** One text field may well hold a second person, or the record's image after a change. */
  private static boolean isOneText(Candidate reading, int part, int at) {
    return reading.places().stream()
        .anyMatch(place -> place.offset() == at && place.end() >= at + part);
  }

  /** Whether a field rises from each part to the next and on into the next row, as a key does. */
  private static boolean hasRisingKey(Candidate reading, int part) {
    Records records = reading.cut.first;
    int[] starts =
        Arrays.stream(reading.rows())
            .flatMap(
                row ->
                    IntStream.iterate(
                        records.starts[row], at -> at < records.ends[row], at -> at + part))
            .toArray();
    return reading.places().stream()
        .filter(place -> reading.recordStart() + place.end() <= part)
        .anyMatch(
            key ->
                IntStream.range(1, starts.length)
                    .allMatch(
                        next -> {
                          int before = starts[next - 1] + reading.recordStart();
                          int after = starts[next] + reading.recordStart();
                          return Arrays.compareUnsigned(
                                  records.data,
                                  before + key.offset(),
                                  before + key.end(),
                                  records.data,
                                  after + key.offset(),
                                  after + key.end())
                              < 0;
                        }));
  }
}
