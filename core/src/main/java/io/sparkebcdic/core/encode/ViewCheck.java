package io.sparkebcdic.core.encode;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import io.sparkebcdic.core.options.Option;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a finished record whose conditions and counts would hide one of its row's values, or pick
 * a view that the row has no column for.
 */
final class ViewCheck {
  /**
   * What is known of a view with no column before any row is written.
   *
   * @param substitutes the given views, of which one must hold where this one is needed
   * @param holdsItsOwnCode whether its condition tests bytes that only the types give, and so
   *     cannot show if a row needs it
   */
  private record Absence(List<Item> substitutes, boolean holdsItsOwnCode) {}

  private final RecordCursor cursor;
  private final Map<Item, Absence> absent = new HashMap<>();
  private final Set<Item> partial;

  /** The items that need a check, and the groups around them. */
  private final BitSet watched = new BitSet();

  ViewCheck(Layout layout, RecordCursor cursor, GivenFields.Gaps gaps) {
    this.cursor = cursor;
    gaps.absent().forEach(view -> absent.put(view, absenceOf(view, gaps.absent())));
    partial = gaps.partial();
    for (Item item : layout.items()) {
      if (item.when() != null
          || absent.containsKey(item)
          || partial.contains(item)
          || (item.isTable() && isOverlaid(item))) {
        for (Item above = item; above != null; above = above.parent()) {
          watched.set(above.id());
        }
      }
    }
  }

  private static Absence absenceOf(Item view, Set<Item> absent) {
    Item.Test when = view.whenTest();
    List<Item> tested = when == null ? null : when.fields();
    return new Absence(
        view.views().stream()
            .filter(other -> !absent.contains(other))
            // A record type gives way only to another type, as a plain view may hold just its code.
            .filter(other -> other.isConditional() || !view.isConditional())
            .toList(),
        tested != null
            && view.views().stream()
                .filter(type -> type.isConditional() || absent.contains(type))
                .anyMatch(type -> tested.stream().anyMatch(field -> field.isWithin(type))));
  }

  private static boolean isOverlaid(@Nullable Item item) {
    return item != null && (item.views().size() > 1 || isOverlaid(item.parent()));
  }

  /** The cursor is on the record, and in the entry, that the values belong to. */
  void checkMembers(Item group, RecordValues values) {
    if (group.codec() != null || !watched.get(group.id())) {
      return;
    }
    for (Item child : group.children()) {
      if (watched.get(child.id()) && child.part() == group.part()) {
        check(child, values);
      }
    }
  }

  private void check(Item item, RecordValues values) {
    Absence absence = absent.get(item);
    if (absence != null) {
      requireSubstitute(item, absence);
    } else if (values.hasValue(item) || (!item.isConditional() && item.views().size() == 1)) {
      if (!applies(item)) {
        throw contradicted(item);
      }
      if (partial.contains(item)
          && item.views().stream()
              .noneMatch(
                  other -> !other.equals(item) && other.when() == null && values.hasValue(other))) {
        throw new EbcdicException(
            "Cannot write "
                + item
                + ": some of its fields have no column, and the other view of their bytes is null"
                + " in this row. Add the columns.");
      }
      if (!item.isTable()) {
        checkMembers(item, values);
      } else if (values.get(item) != null) {
        checkEntries(item, values.entries(item, 0));
      }
    }
  }

  private void checkEntries(Item table, List<RecordValues> entries) {
    int at = cursor.locate(table);
    int count = at == RecordCursor.UNKNOWN ? 0 : Math.max(0, cursor.count(table));
    for (int index = 0; index < entries.size(); index++) {
      RecordValues entry = entries.get(index);
      if (index < count && at != RecordCursor.UNKNOWN) {
        cursor.enterEntry(table, at);
        if (entry.hasValue(table)) {
          if (table.whenIsPerEntry() && !cursor.passes(table.when())) {
            throw contradicted(table);
          }
          checkMembers(table, entry);
        }
        at = cursor.endOfEntry(table);
      } else if (entry.hasValue(table)) {
        throw new EbcdicException(
            "Cannot write "
                + table
                + ": it has "
                + entries.size()
                + " entries, but the record has room for "
                + count
                + ". Shorten it, or drop the other views of its bytes.");
      }
    }
  }

  private void requireSubstitute(Item view, Absence absence) {
    boolean applies = applies(view);
    if ((applies || absence.holdsItsOwnCode())
        && absence.substitutes().stream().noneMatch(this::applies)) {
      throw new EbcdicException(
          "Cannot write "
              + view
              + ": there is no such column, and "
              + (applies && view.isConditional()
                  ? Option.WHEN.forItem(view.path()) + " holds for this row"
                  : "no other view of its bytes holds for this row")
              + ". Add the column, or leave out such rows.");
    }
  }

  private boolean applies(Item view) {
    return !view.isConditional() || cursor.passes(view.when());
  }

  static EbcdicException contradicted(Item view) {
    return new EbcdicException(
        "Cannot write "
            + view
            + ": it has a value, but "
            + Option.WHEN.forItem(view.path())
            + " does not hold for this row, so it would read back as null. Set the fields that the"
            + " condition tests, or make it null.");
  }
}
