package io.sparkebcdic.core.audit;

import io.sparkebcdic.core.batch.Shape;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Item;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adds a column's batches to the totals of its fields. A field counts only where its struct is
 * there.
 */
final class ColumnTotals {
  private final @Nullable FieldTotals totals;
  private final List<ColumnTotals> children;
  private int[] present = new int[0];

  /** A field for which the function gives null is not counted. */
  ColumnTotals(Column column, Function<Item, @Nullable FieldTotals> totalsOf) {
    totals = column.shape() == Column.Shape.VALUE ? totalsOf.apply(column.item()) : null;
    children = column.children().stream().map(child -> new ColumnTotals(child, totalsOf)).toList();
  }

  /** Adds the listed slots, or with no list the first ones. */
  void add(Vector vector, int @Nullable [] slots, int count) {
    Values values = vector.values();
    if (totals != null) {
      totals.add(values, slots, count);
    }
    if (children.isEmpty()) {
      return;
    }
    int @Nullable [] own = values.mayHaveNulls() ? present(count) : slots;
    int ownCount = values.mayHaveNulls() ? findPresent(values.nulls, slots, count) : count;
    if (vector.shape() == Shape.ARRAY) {
      // The entries of all rows lie end to end.
      int entries = 0;
      for (int i = 0; i < ownCount; i++) {
        entries += values.length(own == null ? i : own[i]);
      }
      children.get(0).add(vector.element(), null, entries);
      return;
    }
    for (int i = 0; i < children.size(); i++) {
      children.get(i).add(vector.children().get(i), own, ownCount);
    }
  }

  private int[] present(int room) {
    present = present.length < room ? new int[room] : present;
    return present;
  }

  private int findPresent(boolean[] nulls, int @Nullable [] slots, int count) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      int slot = slots == null ? i : slots[i];
      present[found] = slot;
      found += nulls[slot] ? 0 : 1;
    }
    return found;
  }
}
