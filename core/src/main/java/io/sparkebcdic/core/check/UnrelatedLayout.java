package io.sparkebcdic.core.check;

import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.ErrorCounts;
import io.sparkebcdic.core.sample.FieldPlace;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The records have another length than the layout, and its text fields cut across what the bytes
 * hold: words and binary numbers begin inside them, and little begins where they do.
 */
final class UnrelatedLayout implements Check {
  private static final int FEWEST_FIELDS = 2;

  @Override
  public Optional<Finding> find(Candidate reading) {
    if (reading.surplus() == 0 || reading.rows().length < 8) {
      return Optional.empty();
    }
    ColumnProfile profile = reading.profile();
    List<FieldPlace> places =
        reading.places().stream()
            .filter(
                place ->
                    place.offset() > 0
                        && place.offset() < profile.width()
                        && place.content() != FieldPlace.Content.UNKNOWN)
            .toList();
    List<FieldPlace> across =
        places.stream()
            .filter(
                place -> place.content() == FieldPlace.Content.TEXT && cutsAcross(place, profile))
            .toList();
    ErrorCounts errors = reading.scoredErrors();
    long inPlace =
        places.stream()
            .filter(place -> profile.isStart(place.offset()) || errors.isConfirmed(place.field()))
            .count();
    if (across.size() < Math.max(FEWEST_FIELDS, inPlace + 1)
        || across.stream().noneMatch(place -> hasControls(reading, place))) {
      return Optional.empty();
    }
    FieldPlace first =
        across.stream().filter(place -> hasControls(reading, place)).findFirst().orElseThrow();
    return Optional.of(
        Finding.refusal(
            "its records have "
                + profile.width()
                + " bytes and the layout "
                + reading.layout().length()
                + ", and "
                + across.size()
                + " of the layout's text fields hold parts of other fields, as "
                + first
                + " does. "
                + Evidence.of(reading, first)));
  }

  private static boolean cutsAcross(FieldPlace place, ColumnProfile profile) {
    return !profile.isStart(place.offset())
        && IntStream.range(place.offset() + 1, place.end()).anyMatch(profile::isSteadyStart);
  }

  /** Whether most values have bytes that are no characters. */
  private static boolean hasControls(Candidate reading, FieldPlace place) {
    ErrorCounts errors = reading.errors();
    ByteKind[] kinds = reading.sample.kinds();
    return 2
            * errors
                .valuesOf(place.field())
                .filter(
                    value ->
                        value.codes().anyMatch(code -> !kinds[code].isCharacter() && code != 0))
                .count()
        > errors.values(place.field());
  }
}
