package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.cursor.ImpliedLength;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.ErrorCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What follows an array or a VARCHAR of varying size lies where the other packing puts it. */
public final class OtherPacking implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    ErrorCounts own = reading.errors();
    if (own.records < ColumnProfile.FEWEST_RECORDS || own.unreadBytes < own.records) {
      return Optional.empty();
    }
    return changes(reading)
        .flatMap(
            change ->
                reading
                    .with(change)
                    .filter(other -> readsAll(other, own))
                    .map(other -> findingOf(reading, change))
                    .stream())
        .findFirst();
  }

  /** The other packing of the layout's arrays, and that of its VARCHARs. */
  public static Stream<Change> changes(Candidate reading) {
    List<Item> items = reading.layout().items();
    return Stream.concat(
        other(
            reading,
            Option.VARIABLE_OCCURS,
            items.stream().filter(item -> item.counter() != null && !item.isCountedText())),
        other(reading, Option.VARCHAR, items.stream().filter(Item::isVarchar)));
  }

  private static Stream<Change> other(Candidate reading, Option option, Stream<Item> items) {
    return items
        .limit(reading.hasChanged(option) ? 0 : 1)
        .map(
            item ->
                item.isCompact()
                    ? Change.of(item + " is padded to its greatest size.", option, "padded")
                    : Change.of(
                        item + " is not padded, so what follows it moves.", option, "compact"));
  }

  /** Old bytes in a padded field can pass for what follows it, so the lengths must agree too. */
  private static boolean readsAll(Candidate other, ErrorCounts own) {
    Records records = other.cut.first;
    RecordCursor cursor = new RecordCursor(other.layout(), (item, at, reason) -> {});
    cursor.setData(records.data);
    boolean isCompact =
        other.changes.get(other.changes.size() - 1).options().containsValue("compact");
    int[] rows = other.rows();
    long exact =
        Arrays.stream(rows)
            .filter(
                record -> {
                  cursor.enterRecord(
                      records.starts[record] + other.recordStart(), records.ends[record]);
                  return ImpliedLength.endOf(other.layout().root(), cursor) >= records.ends[record];
                })
            .count();
    return other.errors().unreadBytes == 0
        && other.errors().badRecords <= own.badRecords / 4
        && (!isCompact || exact == rows.length);
  }

  private static Finding findingOf(Candidate reading, Change change) {
    ErrorCounts own = reading.errors();
    return Finding.refusal(
            "its first "
                + own.records
                + " rows have "
                + own.unreadBytes
                + " bytes of data where the layout has no field, and none under the other packing.")
        .advising(change.why())
        .suggesting(change)
        .against(
            change.options().containsKey(Option.VARCHAR.toString())
                ? Option.VARCHAR
                : Option.VARIABLE_OCCURS,
            reading);
  }
}
