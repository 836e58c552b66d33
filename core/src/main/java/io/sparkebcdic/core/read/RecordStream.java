package io.sparkebcdic.core.read;

import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.RecordCursor;
import java.io.IOException;

/** Batches of records, each with its rows selected. */
interface RecordStream {
  /** Replaces the batch, or returns false at the end. */
  boolean next(Records out) throws IOException;

  /** These records, and then a failure. */
  default RecordStream endingIn(DamagedFileException failure) {
    return out -> {
      if (!next(out)) {
        throw failure;
      }
      return true;
    };
  }

  /** These records, of which none may be continued by the next. */
  default RecordStream whole(Layout layout) {
    Condition continues = layout.continuation();
    RecordCursor cursor = new RecordCursor(layout, (item, at, reason) -> {});
    return continues == null
        ? this
        : out -> {
          boolean more = next(out);
          cursor.setData(out.data);
          for (int row = 0; more && row < out.rowCount; row++) {
            cursor.enterRecord(out.starts[out.rows[row]], out.ends[out.rows[row]]);
            if (continues.holds(cursor)) {
              throw new WrongOptionsException(
                  "its record at offset "
                      + out.offsets[out.rows[row]]
                      + " meets the LOAD statement's CONTINUEIF, and continued records are not"
                      + " read. Unload it again with one record for each row.");
            }
          }
          return more;
        };
  }

  /** The records of a cutter whose offsets are in a range. */
  static RecordStream between(Cutter cutter, long from, long to, int recordStart) {
    return new RecordStream() {
      private boolean done;

      @Override
      public boolean next(Records out) throws IOException {
        // The record at the range's end is cut too, so that a break between two slices is seen.
        if (done || !cutter.next(out)) {
          return false;
        }
        int first = 0;
        while (first < out.count && out.offsets[first] < from) {
          first++;
        }
        int end = out.count;
        while (end > 0 && out.offsets[end - 1] >= to) {
          end--;
        }
        done = end < out.count;
        out.skipStarts(recordStart);
        out.select(first, end);
        return true;
      }
    };
  }
}
