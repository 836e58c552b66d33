package io.sparkebcdic.core.read;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.framing.Nesting;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Regroups records so that a batch holds whole hierarchies. A slice owns those whose root is in it,
 * and reads on to the next root.
 */
final class Hierarchies implements RecordStream {
  private static final int BATCH_BYTES = 128 << 10;
  private static final int BATCH_RECORDS = 4096;

  private final RecordStream source;
  private final long to;
  private final int lead;
  private final List<Item> types;
  private final RecordCursor cursor;
  private final Records input = new Records();
  private final ByteSink copies = new ByteSink(0);
  private final Nesting nesting = new Nesting();

  /** In the current hierarchy, the latest record of each type. */
  private final Map<Item, Integer> latest = new HashMap<>();

  private int nextRow;
  private boolean owning;
  private boolean done;

  /** The first record of the hierarchy being gathered. */
  private int root;

  Hierarchies(RecordStream source, Layout layout, long to, boolean startsFile) {
    this.source = source;
    this.to = to;
    lead = layout.lead();
    owning = startsFile;
    types =
        layout.items().stream()
            .filter(item -> item.recordParent() != null)
            .flatMap(child -> Stream.of(child, requireNonNull(child.recordParent())))
            .distinct()
            .sorted(Comparator.comparingInt(Item::id))
            .toList();
    cursor = new RecordCursor(layout, (item, at, reason) -> {});
  }

  @Override
  public boolean next(Records out) throws IOException {
    out.count = 0;
    out.rowCount = 0;
    out.nesting = nesting;
    copies.size = 0;
    nesting.clear();
    root = 0;
    try {
      gather(out);
    } catch (DamagedFileException e) {
      // The hierarchies before the broken one are whole. The next call meets the break again.
      while (out.rowCount > 0 && out.rows[out.rowCount - 1] >= root) {
        out.rowCount--;
      }
      if (out.rowCount == 0) {
        throw e;
      }
    }
    out.data = copies.reserve(Long.BYTES);
    return out.rowCount > 0;
  }

  private void gather(Records out) throws IOException {
    while (!done && hasInput()) {
      int record = input.rows[nextRow];
      Item type = typeOf(record);
      boolean isRoot = type != null && type.recordParent() == null;
      done = input.offsets[record] >= to && (isRoot || !owning);
      boolean mayEndBatch = isRoot || latest.isEmpty();
      if (done || (mayEndBatch && (copies.size >= BATCH_BYTES || out.count >= BATCH_RECORDS))) {
        return;
      }
      if (mayEndBatch) {
        latest.clear();
        root = out.count;
      }
      owning |= isRoot;
      if (owning) {
        add(record, type, out);
      }
      nextRow++;
    }
  }

  private boolean hasInput() throws IOException {
    while (nextRow >= input.rowCount) {
      input.rowCount = 0;
      nextRow = 0;
      if (!source.next(input)) {
        return false;
      }
      cursor.setData(input.data);
    }
    return true;
  }

  private @Nullable Item typeOf(int record) {
    cursor.enterRecord(input.starts[record], input.ends[record]);
    for (Item type : types) {
      if (isPresent(type)) {
        return type;
      }
    }
    return null;
  }

  private boolean isPresent(@Nullable Item item) {
    Condition when = item == null ? null : item.when();
    return item == null || ((when == null || when.holds(cursor)) && isPresent(item.parent()));
  }

  private void add(int record, @Nullable Item type, Records out) {
    int parent =
        type == null || type.recordParent() == null
            ? Nesting.NONE
            : latest.getOrDefault(type.recordParent(), Nesting.NONE);
    // Among saved records, the latest of a parent's type may be another's parent.
    if (parent != Nesting.NONE
        && input.origins != null
        && !input.origins[record].isChildOf(requireNonNull(out.origins)[parent])) {
      parent = Nesting.NONE;
    }
    if (type != null
        && (parent != Nesting.NONE || type.recordParent() == null || input.origins != null)) {
      latest.put(type, out.count);
    }
    if (out.count == 0) {
      out.firstNumber = input.numberOf(record);
    }
    nesting.add(type, parent);
    out.addCopy(input, record, lead, copies);
    if (parent == Nesting.NONE) {
      out.rows[out.rowCount++] = out.count - 1;
    }
    boolean tooMany = out.count - root > Limits.HIERARCHY_RECORDS;
    if (tooMany || copies.size - out.starts[root] > Limits.HIERARCHY_BYTES) {
      throw new EbcdicException(
          Limits.exceeded(
                  "The number of "
                      + (tooMany ? "records" : "bytes")
                      + " in the hierarchy at offset "
                      + out.offsets[root],
                  tooMany ? Limits.HIERARCHY_RECORDS : Limits.HIERARCHY_BYTES)
              + ". Leave out parent.<item>, and relate the records with a window over"
              + " _metadata.record_offset.");
    }
  }
}
