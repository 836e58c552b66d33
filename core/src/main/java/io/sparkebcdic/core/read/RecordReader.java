package io.sparkebcdic.core.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.decode.BatchDecoder;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.framing.Nesting;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordTypes;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a slice's records in batches, without those that the options leave out. */
public final class RecordReader {
  private final Layout layout;
  private final Options.Mode mode;
  private final boolean nestsChildren;
  private final ReadCounts counts;
  private final RecordObserver observer;
  private final @Nullable BatchDecoder checker;
  private final @Nullable RecordTest where;
  private final @Nullable RecordTypes types;
  private Consumer<Records> screen = batch -> {};
  private @Nullable OpenSlice slice;

  final Records records = new Records();

  /**
   * The batch's records that are bad as a whole: those of no known type, and children with no
   * parent.
   */
  final Map<Integer, BadValue> badRecords = new HashMap<>();

  public RecordReader(Layout layout, Options options, ReadCounts counts, RecordObserver observer) {
    this.layout = layout;
    this.counts = counts;
    this.observer = observer;
    mode = options.mode();
    nestsChildren = options.nestsChildren();
    where = layout.table() == null ? RecordTest.of(layout, options) : null;
    types = layout.recordTypes().isEmpty() ? null : new RecordTypes(layout);
    checker = mode == Options.Mode.DROPMALFORMED ? BatchDecoder.checking(layout, null) : null;
  }

  /** Lets a filter leave out records before they are checked. */
  void screenWith(Consumer<Records> filter) {
    screen = filter;
  }

  public void start(OpenSlice next) {
    slice = next;
    records.forgetFraming();
    records.rowCount = 0;
    if (checker != null) {
      checker.setEdges(next.edges.header, next.edges.trailer);
    }
  }

  /** Replaces the batch, or returns false at the slice's end. */
  public boolean next() throws IOException {
    OpenSlice open = requireNonNull(slice);
    records.rowCount = 0;
    badRecords.clear();
    try {
      if (!open.records.next(records)) {
        return false;
      }
    } catch (UnreadableFileException e) {
      throw open.explain(e);
    }
    count();
    observer.read(records);
    if (where != null) {
      leaveOut(where, records);
    }
    if (types != null) {
      sortOut(types);
    }
    if (records.nesting != null) {
      findOrphans(records.nesting);
      if (!nestsChildren) {
        int[] all = records.ofRows();
        System.arraycopy(all, 0, records.rows, 0, all.length);
        records.rowCount = all.length;
      }
    }
    screen.accept(records);
    if (checker != null) {
      drop(checker);
    }
    observer.kept(records);
    return true;
  }

  private void count() {
    boolean nested = records.nesting != null;
    int count = nested ? records.count : records.rowCount;
    int first = nested || count == 0 ? 0 : records.rows[0];
    int longest = layout.length();
    int longer = 0;
    for (int record = first; record < first + count; record++) {
      longer += (longest - records.length(record)) >>> 31;
    }
    counts.records += count;
    counts.longRecords += longer;
  }

  /** Applies {@code where} to the records, or to a table's rows. */
  void leaveOut(RecordTest by, Records batch) {
    int rows = batch.rowCount;
    List<BadValue> found = by.apply(batch);
    counts.excludedRecords += rows - batch.rowCount;
    failOnFirst(found);
    counts.badValues += found.size();
    if (mode == Options.Mode.DROPMALFORMED && !found.isEmpty()) {
      counts.droppedRecords += found.size();
      counts.excludedRecords -= found.size();
      observer.dropped(batch, found);
    }
  }

  /** Does what {@code otherRecords} says to the rows of no known type. */
  private void sortOut(RecordTypes by) {
    int kept = 0;
    for (int row = 0; row < records.rowCount; row++) {
      int record = records.rows[row];
      if (!by.isTyped(records.data, records.starts[record], records.ends[record])) {
        counts.otherRecords++;
        if (layout.otherRecords() == Options.OtherRecords.DROP) {
          continue;
        }
        if (layout.otherRecords() == Options.OtherRecords.BAD) {
          addBad(BadValue.ofUnknownType(layout, records, record));
        }
      }
      records.rows[kept++] = record;
    }
    records.rowCount = kept;
  }

  private void findOrphans(Nesting nesting) {
    for (int row = 0; row < records.rowCount; row++) {
      int record = records.rows[row];
      Item type = nesting.types.get(record);
      // The row of a saved child has the key of its parent, which is loaded already.
      boolean hasKey = !nestsChildren && records.parentOffsetOf(record) >= 0;
      if (type != null && type.recordParent() != null && !hasKey) {
        addBad(
            new BadValue(
                record,
                records.offsets[record],
                type,
                0,
                records.copyOf(record),
                "this child record has no parent: no "
                    + type.recordParent()
                    + " comes before it in its hierarchy"
                    + (records.origins == null
                        ? ""
                        : ". Read saved records as tables, which keep their keys")));
      }
    }
  }

  private void addBad(BadValue bad) {
    failOnFirst(List.of(bad));
    badRecords.put(bad.record(), bad);
  }

  /**
   * Dropping every row of a file for its header would look like an empty file, so that fails too.
   */
  void failOnFirst(List<BadValue> found) {
    if (!found.isEmpty()
        && (mode == Options.Mode.FAILFAST
            || (mode == Options.Mode.DROPMALFORMED
                && found.get(0).item().part() != Item.Part.BODY))) {
      throw requireNonNull(slice).explain(found.get(0));
    }
  }

  /**
   * These faults of some rows, and those of the rows' records as a whole, in the order of the file.
   */
  List<BadValue> withBadRecords(List<BadValue> found, Records batch, int fromRow, int toRow) {
    if (badRecords.isEmpty()) {
      return found;
    }
    List<BadValue> all = new ArrayList<>(found);
    for (int row = fromRow; row < toRow; row++) {
      int record = batch.rows[row];
      BadValue bad =
          badRecords.get(batch.occurrences == null ? record : batch.occurrences.sources[record]);
      if (bad != null) {
        all.add(bad.inRecord(record));
      }
    }
    all.sort(Comparator.comparingInt(BadValue::record));
    return all;
  }

  private void drop(BatchDecoder whole) {
    List<BadValue> found =
        withBadRecords(whole.check(records, 0, records.rowCount), records, 0, records.rowCount);
    if (found.isEmpty()) {
      return;
    }
    Nesting nesting = records.nesting;
    BitSet dropped = nesting == null ? new BitSet() : nesting.dropped;
    for (BadValue bad : found) {
      failOnFirst(List.of(bad));
      dropped.set(bad.record());
    }
    int kept = 0;
    for (int row = 0; row < records.rowCount; row++) {
      records.rows[kept] = records.rows[row];
      kept +=
          (nesting == null ? dropped.get(records.rows[row]) : nesting.isDropped(records.rows[row]))
              ? 0
              : 1;
    }
    records.rowCount = kept;
    counts.badValues += found.size();
    counts.droppedRecords +=
        nesting == null
            ? dropped.cardinality()
            : IntStream.range(0, records.count).filter(nesting::isDropped).count();
    observer.dropped(records, found);
  }
}
