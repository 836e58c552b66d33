package io.sparkebcdic.core.check;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldPlace;

/** Whether the rows have a number of some field's form at some place. */
enum NumberFit {
  VALID,
  BAD,
  UNKNOWN;

  private static final int FEWEST_VALUES = 3;

  /** At this distance from the field's own place. */
  static NumberFit of(Candidate reading, FieldPlace place, int distance) {
    if (place.content() != FieldPlace.Content.CHECKED_NUMBER || place.offset() + distance < 0) {
      return UNKNOWN;
    }
    FieldCodec codec = requireNonNull(place.field().codec());
    Records records = reading.cut.first;
    Values value = new Values();
    int valid = 0;
    int bad = 0;
    for (int record : reading.rows()) {
      int at = records.starts[record] + reading.recordStart() + place.offset() + distance;
      value.reset(1, false);
      boolean isBad =
          codec.readOne(
                  records.data, Math.min(at, records.ends[record]), records.ends[record], value, 0)
              != null;
      bad += isBad ? 1 : 0;
      valid += value.nulls[0] ? 0 : 1;
    }
    return valid >= FEWEST_VALUES && 10 * bad <= valid
        ? VALID
        : bad >= FEWEST_VALUES && 2 * bad >= valid ? BAD : UNKNOWN;
  }
}
