package io.sparkebcdic.core.check;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.ErrorCounts;
import java.util.List;
import java.util.Optional;

/**
 * Many records have bad values. The mode decides what becomes of those, so the file is refused only
 * where most of the layout is bad.
 */
final class BadValues implements Check {
  private static final int FEWEST_ROWS = 8;
  private static final int MOST_NAMED = 3;

  @Override
  public Optional<Finding> find(Candidate reading) {
    if (!reading.errors().hasManyBadRecords()) {
      return Optional.empty();
    }
    ErrorCounts errors = reading.scoredErrors();
    List<Item> fields =
        reading.layout().items().stream().filter(item -> errors.values(item) > 0).toList();
    List<Item> bad = fields.stream().filter(field -> errors.badValues(field) > 0).toList();
    long mostlyBad =
        bad.stream().filter(field -> 2 * errors.badValues(field) > errors.records).count();
    long odd = fields.stream().filter(errors::isOdd).count();
    boolean isSure =
        errors.records >= FEWEST_ROWS
            && mostlyBad >= (reading.given().records().isAuto() ? 1 : 2)
            && odd > fields.stream().filter(errors::isConfirmed).count()
            && 2 * odd >= fields.size();
    return Optional.of(
        Finding.refusalIf(
                isSure,
                "under "
                    + reading.framing().optionsText()
                    + ", "
                    + errors.badRecords
                    + " of its first "
                    + errors.records
                    + " rows have bad values"
                    + (bad.isEmpty() ? "" : ", in ")
                    + bad.stream().limit(MOST_NAMED).map(Item::toString).collect(joining(", "))
                    + (bad.size() > MOST_NAMED ? " and " + (bad.size() - MOST_NAMED) + " more" : "")
                    + ".")
            .advising(adviceOn(reading, isSure)));
  }

  /** A shifted layout can look the same, so this is no cure. */
  private static String adviceOn(Candidate reading, boolean refuses) {
    boolean mayBeJustified =
        refuses
            && reading
                .with(Change.of("", Option.LENIENT_DIGITS, true))
                .filter(lenient -> lenient.errors().badRecords == 0)
                .isPresent();
    return mayBeJustified
        ? "Blanks follow their digits. If they are left-justified, lenientDigits=true reads them."
        : "";
  }
}
