package io.sparkebcdic.core.encode;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.condition.Comparisons;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import io.sparkebcdic.core.options.Option;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a finished record whose conditions and counts would hide one of its row's values, or pick
 * an overlay that the row has no column for.
 */
final class OverlayCheck {
  /**
   * What is known of an overlay with no column before any row is written.
   *
   * @param substitutes the given overlays, of which one must hold where this one is needed
   * @param holdsItsOwnCode whether its condition tests bytes that only the types give, and so
   *     cannot show if a row needs it
   */
  private record Absence(List<Item> substitutes, boolean holdsItsOwnCode) {}

  private final RecordCursor cursor;
  private final Map<Item, Absence> absent = new HashMap<>();
  private final Set<Item> partial;
  private final boolean flattened;

  /** For each item whose null indicator another overlay may have overwritten: its test for zero. */
  private final Map<Item, Condition> indicatorTests = new HashMap<>();

  /** The indicators that serve several values, and so need not mark each null. */
  private final Set<Item> sharedIndicators = new HashSet<>();

  /** The items that need a check, and the groups around them. */
  private final BitSet watched = new BitSet();

  OverlayCheck(Layout layout, RecordCursor cursor, GivenFields.Gaps gaps, boolean flattened) {
    this.cursor = cursor;
    this.flattened = flattened;
    gaps.absent().forEach(overlay -> absent.put(overlay, absenceOf(overlay, gaps.absent())));
    partial = gaps.partial();
    Set<Item> indicators = new HashSet<>();
    for (Item item : layout.items()) {
      Item indicator = item.nullIndicator();
      if (indicator != null && isOverlaid(indicator)) {
        indicatorTests.put(item, Comparisons.isZero(indicator));
        if (!indicators.add(indicator) || !Objects.equals(item.frame(), indicator.frame())) {
          sharedIndicators.add(indicator);
        }
      }
      if (item.when() != null
          || indicatorTests.containsKey(item)
          || absent.containsKey(item)
          || partial.contains(item)
          || (item.isArray() && (isOverlaid(item) || isOverlaid(item.counter())))) {
        for (Item above = item; above != null; above = above.parent()) {
          watched.set(above.id());
        }
      }
    }
  }

  private static Absence absenceOf(Item overlay, Set<Item> absent) {
    Item.Test when = overlay.whenTest();
    List<Item> tested = when == null ? null : when.fields();
    return new Absence(
        overlay.overlays().stream()
            .filter(other -> !absent.contains(other))
            // A record type gives way only to another type, as a plain overlay may hold just its
            // code.
            .filter(other -> other.isConditional() || !overlay.isConditional())
            .toList(),
        tested != null
            && overlay.overlays().stream()
                .filter(type -> type.isConditional() || absent.contains(type))
                .anyMatch(type -> tested.stream().anyMatch(field -> field.isWithin(type))));
  }

  private static boolean isOverlaid(@Nullable Item item) {
    return item != null && (item.overlays().size() > 1 || isOverlaid(item.parent()));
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
    } else if (values.hasValue(item) || (!item.isConditional() && item.overlays().size() == 1)) {
      if (!applies(item)) {
        throw contradicted(item);
      }
      checkIndicator(item, values.hasValue(item));
      if (partial.contains(item)
          && item.overlays().stream()
              .noneMatch(
                  other -> !other.equals(item) && other.when() == null && values.hasValue(other))) {
        throw new EbcdicException(
            "Cannot write "
                + item
                + ": some of its fields have no column, and the item that redefines their bytes is"
                + " null in this row. Add the columns.");
      }
      if (!item.isArray()) {
        checkMembers(item, values);
      } else if (values.get(item) != null) {
        checkEntries(item, values.entries(item, 0));
      }
    }
  }

  private void checkIndicator(Item item, boolean hasValue) {
    Condition isZero = indicatorTests.get(item);
    if (isZero != null
        && isZero.holds(cursor) != hasValue
        && (hasValue || (!sharedIndicators.contains(item.nullIndicator()) && hasNoNull(item)))) {
      throw new EbcdicException(
          "Cannot write "
              + item
              + ": it would read back as "
              + (hasValue ? "null" : "a value")
              + ", because of an item that redefines "
              + item.nullIndicator()
              + ", its null indicator. Drop that item, or make it null.");
    }
  }

  /** Whether a field that was written as null reads as a number, as a binary one does. */
  private boolean hasNoNull(Item item) {
    FieldCodec codec = item.codec();
    return codec != null
        && !codec.checksBytes()
        && (codec.type().isExactNumber() || codec.type().kind() == ValueType.Kind.DOUBLE)
        && item.nullIf() == null;
  }

  private void checkEntries(Item array, List<RecordValues> entries) {
    int at = cursor.locate(array);
    int count = at == RecordCursor.UNKNOWN ? 0 : Math.max(0, cursor.count(array));
    if (array.counter() != null && !flattened && entries.size() < count) {
      throw wrongSize(array, entries.size(), count);
    }
    for (int index = 0; index < entries.size(); index++) {
      RecordValues entry = entries.get(index);
      if (index < count && at != RecordCursor.UNKNOWN) {
        cursor.enterEntry(array, at);
        if (entry.hasValue(array)) {
          if (array.whenIsPerEntry() && !cursor.passes(array.when())) {
            throw contradicted(array);
          }
          checkMembers(array, entry);
        }
        at = cursor.endOfEntry(array);
      } else if (entry.hasValue(array)) {
        throw wrongSize(array, entries.size(), count);
      }
    }
  }

  private static EbcdicException wrongSize(Item array, int size, int count) {
    return new EbcdicException(
        "Cannot write "
            + array
            + ": it has "
            + size
            + " entries, but the record has room for "
            + count
            + ". Drop the other items that redefine its bytes or its counter's, or make them"
            + " null.");
  }

  private void requireSubstitute(Item overlay, Absence absence) {
    boolean applies = applies(overlay);
    if ((applies || absence.holdsItsOwnCode())
        && absence.substitutes().stream().noneMatch(this::applies)) {
      throw new EbcdicException(
          "Cannot write "
              + overlay
              + ": there is no such column, and "
              + (applies && overlay.isConditional()
                  ? Option.WHEN.forItem(overlay.path()) + " holds for this row"
                  : "no other overlay of its bytes holds for this row")
              + ". Add the column, or leave out such rows.");
    }
  }

  private boolean applies(Item overlay) {
    return !overlay.isConditional() || cursor.passes(overlay.when());
  }

  static EbcdicException contradicted(Item overlay) {
    return new EbcdicException(
        "Cannot write "
            + overlay
            + ": it has a value, but "
            + Option.WHEN.forItem(overlay.path())
            + " does not hold for this row, so it would read back as null. Set the fields that the"
            + " condition tests, or make it null.");
  }
}
