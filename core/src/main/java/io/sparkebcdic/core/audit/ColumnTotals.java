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
  private final boolean isEdge;
  private int[] present = new int[0];

  /**
   * @param repeatsEdges whether each row has the fields of its file's header and trailer
   */
  ColumnTotals(Column column, Function<Item, FieldTotals> totalsOf, boolean repeatsEdges) {
    totals = column.shape() == Column.Shape.VALUE ? totalsOf.apply(column.item()) : null;
    isEdge = repeatsEdges && column.item().part() != Item.Part.BODY;
    children =
        column.children().stream()
            .map(child -> new ColumnTotals(child, totalsOf, repeatsEdges && !isEdge))
            .toList();
  }

  /**
   * Adds the listed slots, or with no list the first ones.
   *
   * @param countsEdges whether the header and trailer count, which they do in one row of each file
   */
  void add(Vector vector, int @Nullable [] slots, int slotCount, boolean countsEdges) {
    int count = !isEdge ? slotCount : Math.min(slotCount, countsEdges ? 1 : 0);
    Values values = vector.values();
    if (totals != null) {
      totals.add(values, slots, count);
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
      children.get(0).add(vector.element(), null, entries, countsEdges);
      return;
    }
    for (int i = 0; i < children.size(); i++) {
      children.get(i).add(vector.children().get(i), own, ownCount, countsEdges);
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
