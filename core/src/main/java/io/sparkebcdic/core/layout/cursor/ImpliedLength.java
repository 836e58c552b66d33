package io.sparkebcdic.core.layout.cursor;

import io.sparkebcdic.core.layout.Item;
import java.util.ArrayList;
import java.util.List;

/** Where a record ends by its own counters and conditions. */
public final class ImpliedLength {
  private ImpliedLength() {}

  /** The end of the cursor's record, or {@link RecordCursor#UNKNOWN} if a count or its type is. */
  public static int endOf(Item item, RecordCursor cursor) {
    int start = cursor.locate(item);
    if (start == RecordCursor.UNKNOWN) {
      return start;
    }
    if (item.isCompact() || !item.hasEqualEntries()) {
      return cursor.endOf(item);
    }
    if (item.isRigid() || item.tableId() >= 0) {
      return start + item.end() - item.offset();
    }
    int end = start;
    for (int last = item.children().size() - 1; last >= 0; ) {
      List<Item> area = item.children().get(last).area();
      List<Item> present = presentViews(area, item.part(), cursor);
      if (present.isEmpty() && area.size() > 1) {
        return RecordCursor.UNKNOWN;
      }
      for (Item view : present) {
        int viewEnd = endOf(view, cursor);
        if (viewEnd == RecordCursor.UNKNOWN) {
          return viewEnd;
        }
        end = Math.max(end, viewEnd);
      }
      last = present.isEmpty() ? last - 1 : -1;
    }
    return end;
  }

  /** The views whose condition holds, or else those that have none. */
  private static List<Item> presentViews(List<Item> area, Item.Part part, RecordCursor cursor) {
    if (area.size() == 1
        && area.get(0).when() == null
        && area.get(0).part() == part
        && !area.get(0).isSpare()) {
      return area;
    }
    List<Item> chosen = new ArrayList<>(1);
    List<Item> unconditional = new ArrayList<>(1);
    for (Item view : area) {
      if (view.part() == part
          && !view.isSpare()
          && (view.when() == null || view.whenIsPerEntry())) {
        unconditional.add(view);
      } else if (view.part() == part && view.when() != null && view.when().holds(cursor)) {
        chosen.add(view);
      }
    }
    return chosen.isEmpty() ? unconditional : chosen;
  }
}
