package io.sparkebcdic.core.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.decode.BatchDecoder;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.filter.RecordFilter;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns slices into batches of rows: filters them, applies the mode, and decodes the selected
 * columns.
 */
public final class RowReader {
  private final Layout layout;
  private final Options.Mode mode;
  private final boolean listsErrors;
  private final ReadCounts counts;
  private final BatchDecoder decoder;
  private final @Nullable BatchDecoder checker;
  private final @Nullable RecordTest where;
  private final @Nullable Screen screen;
  private final Records records = new Records();
  private final @Nullable RecordTypes types;

  /** The batch's records of no known type, where those are bad. */
  private final BitSet unknown = new BitSet();

  private @Nullable OpenSlice slice;
  private int firstRow;
  private int size;
  private List<BadValue> badValues = List.of();

  private record Screen(BatchDecoder decoder, IntPredicate test) {}

  /**
   * With {@code listsErrors}, {@link #badValues} covers whole records and not just the decoder's
   * columns.
   */
  public RowReader(
      Layout layout,
      BatchDecoder decoder,
      @Nullable RecordFilter filter,
      Options options,
      boolean listsErrors,
      ReadCounts counts) {
    this.layout = layout;
    mode = options.mode();
    where = RecordTest.of(layout, options);
    this.listsErrors = listsErrors;
    this.counts = counts;
    this.decoder = decoder;
    types = layout.recordTypes().isEmpty() ? null : new RecordTypes(layout);
    checker =
        listsErrors || mode == Options.Mode.DROPMALFORMED ? BatchDecoder.checking(layout) : null;
    BatchDecoder filterDecoder = filter == null ? null : BatchDecoder.of(layout, filter.columns());
    screen =
        filter == null || filterDecoder == null
            ? null
            : new Screen(filterDecoder, filter.bind(filterDecoder.vectors()));
  }

  public void start(OpenSlice next) {
    slice = next;
    records.rowCount = 0;
    firstRow = 0;
    size = 0;
    Stream.of(decoder, checker, screen == null ? null : screen.decoder())
        .filter(Objects::nonNull)
        .forEach(each -> each.setEdges(next.edges.header, next.edges.trailer));
  }

  /** Decodes the next rows, at most this many, or returns false at the slice's end. */
  public boolean next(int mostRows) throws IOException {
    firstRow += size;
    size = 0;
    while (firstRow >= records.rowCount) {
      if (!fetch()) {
        return false;
      }
    }
    size =
        decoder.decode(
            records, firstRow, firstRow + Math.min(mostRows, records.rowCount - firstRow));
    if (mode != Options.Mode.DROPMALFORMED) {
      badValues =
          listsErrors && checker != null
              ? check(checker, firstRow, firstRow + size)
              : withBadRecords(decoder.badValues(), firstRow, firstRow + size);
      failOnFirst(badValues);
      counts.badValues += badValues.size();
    }
    return true;
  }

  public int size() {
    return size;
  }

  public List<Vector> vectors() {
    return decoder.vectors();
  }

  public Records records() {
    return records;
  }

  /** The record behind a row of the batch. */
  public int recordOf(int row) {
    return records.rows[firstRow + row];
  }

  /** The batch's bad values, in the order of the file. */
  public List<BadValue> badValues() {
    return badValues;
  }

  /** The batch's bad values, by the record of the row that they belong to. */
  public Map<Integer, List<BadValue>> badValuesByRow() {
    Nesting nesting = records.nesting;
    return badValues.stream()
        .collect(
            Collectors.groupingBy(
                bad -> nesting == null ? bad.record() : nesting.rootOf(bad.record())));
  }

  private boolean fetch() throws IOException {
    OpenSlice open = requireNonNull(slice);
    firstRow = 0;
    records.rowCount = 0;
    try {
      if (!open.records.next(records)) {
        return false;
      }
    } catch (UnreadableFileException e) {
      throw open.explain(e);
    }
    count();
    if (where != null) {
      leaveOut(where);
    }
    if (types != null) {
      sortOut(types);
    }
    if (screen != null) {
      filter(screen);
    }
    if (mode == Options.Mode.DROPMALFORMED && checker != null) {
      drop(check(checker, 0, records.rowCount));
    }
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

  private void leaveOut(RecordTest by) {
    int rows = records.rowCount;
    List<BadValue> found = by.apply(records);
    counts.excludedRecords += rows - records.rowCount;
    failOnFirst(found);
    counts.badValues += found.size();
    counts.droppedRecords += mode == Options.Mode.DROPMALFORMED ? found.size() : 0;
  }

  /** Does what {@code otherRecords} says to the rows of no known type. */
  private void sortOut(RecordTypes by) {
    unknown.clear();
    int kept = 0;
    for (int row = 0; row < records.rowCount; row++) {
      int record = records.rows[row];
      if (!by.isTyped(records.data, records.starts[record], records.ends[record])) {
        counts.otherRecords++;
        if (layout.otherRecords() == Options.OtherRecords.DROP) {
          continue;
        }
        if (layout.otherRecords() == Options.OtherRecords.BAD) {
          unknown.set(record);
          failOnFirst(List.of(BadValue.ofUnknownType(layout, records, record)));
        }
      }
      records.rows[kept++] = record;
    }
    records.rowCount = kept;
  }

  private void filter(Screen by) {
    int kept = 0;
    for (int row = 0; row < records.rowCount; ) {
      int decoded = by.decoder().decode(records, row, records.rowCount);
      failOnFirst(by.decoder().badValues());
      for (int slot = 0; slot < decoded; slot++) {
        if (by.test().test(slot)) {
          records.rows[kept++] = records.rows[row + slot];
        }
      }
      row += decoded;
    }
    records.rowCount = kept;
  }

  private List<BadValue> check(BatchDecoder whole, int fromRow, int toRow) {
    List<BadValue> found = new ArrayList<>();
    for (int row = fromRow; row < toRow; ) {
      row += whole.decode(records, row, toRow);
      found.addAll(whole.badValues());
    }
    return withBadRecords(found, fromRow, toRow);
  }

  private List<BadValue> withBadRecords(List<BadValue> found, int fromRow, int toRow) {
    Nesting nesting = records.nesting;
    if (nesting == null && unknown.isEmpty()) {
      return found;
    }
    List<BadValue> all = new ArrayList<>(found);
    for (int row = fromRow; row < toRow; row++) {
      int record = records.rows[row];
      if (unknown.get(record)) {
        all.add(BadValue.ofUnknownType(layout, records, record));
      }
      Item type = nesting == null ? null : nesting.types.get(record);
      if (type != null && type.recordParent() != null) {
        all.add(
            new BadValue(
                record,
                records.offsets[record],
                type,
                0,
                records.copyOf(record),
                "this child record has no parent: no "
                    + type.recordParent()
                    + " comes before it in its hierarchy"));
      }
    }
    all.sort(Comparator.comparingInt(BadValue::record));
    return all;
  }

  private void failOnFirst(List<BadValue> found) {
    if (mode == Options.Mode.FAILFAST && !found.isEmpty()) {
      throw requireNonNull(slice).explain(found.get(0));
    }
  }

  private void drop(List<BadValue> found) {
    Nesting nesting = records.nesting;
    BitSet dropped = nesting == null ? new BitSet() : nesting.dropped;
    for (BadValue bad : found) {
      // Dropping every row of a file for its header would look like an empty file.
      if (bad.item().part() != Item.Part.BODY) {
        throw requireNonNull(slice).explain(bad);
      }
      dropped.set(bad.record());
    }
    int kept = 0;
    for (int row = 0; row < records.rowCount; row++) {
      records.rows[kept] = records.rows[row];
      kept += dropped.get(records.rows[row]) ? 0 : 1;
    }
    records.rowCount = kept;
    counts.badValues += found.size();
    counts.droppedRecords +=
        nesting == null
            ? dropped.cardinality()
            : IntStream.range(0, records.count).filter(nesting::isDropped).count();
  }
}
