package io.sparkebcdic.core.read;

import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.condition.Where;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests records by the option {@code where}. One thread may use it. */
final class RecordTest {
  private final Condition condition;
  private final RecordCursor cursor;
  private final List<BadValue> badValues = new ArrayList<>();
  private Records records = new Records();
  private int record;

  private RecordTest(Layout layout, Condition condition) {
    this.condition = condition;
    cursor =
        new RecordCursor(
            layout,
            (item, at, reason) ->
                badValues.add(BadValue.in(records, record, record, item, at, reason)));
  }

  /** Null if the options have no such condition. */
  static @Nullable RecordTest of(Layout layout, Options options) {
    Condition where = Where.of(layout, options);
    return where == null ? null : new RecordTest(layout, where);
  }

  /**
   * Leaves only the rows that pass, and returns the first bad value of each other one that has any.
   */
  List<BadValue> apply(Records batch) {
    records = batch;
    cursor.setData(batch.data);
    List<BadValue> leftOut = new ArrayList<>();
    int kept = 0;
    for (int row = 0; row < batch.rowCount; row++) {
      record = batch.rows[row];
      batch.enter(cursor, record);
      boolean passes = condition.holds(cursor);
      if (passes) {
        batch.rows[kept++] = record;
      }
      if (!badValues.isEmpty()) {
        leftOut.addAll(badValues.subList(0, passes ? 0 : 1));
        badValues.clear();
      }
    }
    batch.rowCount = kept;
    return leftOut;
  }
}
