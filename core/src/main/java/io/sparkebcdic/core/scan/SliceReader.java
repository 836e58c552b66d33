package io.sparkebcdic.core.scan;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.layout.Tables;
import io.sparkebcdic.core.read.OpenSlice;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.read.RecordObserver;
import io.sparkebcdic.core.read.RecordReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a slice's records once, and gives the batches of each output that is made of them. */
final class SliceReader {
  private final RecordReader records;
  private final List<BatchBuilder> outputs = new ArrayList<>();
  private int current;

  /** The first output is the scan's own, and the others are the tables of these names. */
  SliceReader(
      Scan scan,
      List<String> tables,
      Layout layout,
      ReadCounts counts,
      RecordObserver observer,
      boolean packs) {
    records = new RecordReader(layout, scan.spec().options(), counts, observer);
    outputs.add(new BatchBuilder(scan, layout, layout.table(), records, counts, packs));
    Tables all = tables.isEmpty() ? null : layout.tables();
    for (String name : tables) {
      Table table = requireNonNull(all).named(name);

      // The scan's own output has counted their bad values.
      outputs.add(
          new BatchBuilder(
              scan.withColumnsOf(table), layout, table, records, new ReadCounts(), packs));
    }
  }

  void start(FileSlice slice, @Nullable String member, OpenSlice open) {
    records.start(open);
    outputs.forEach(output -> output.start(slice, member, open));
    current = 0;
  }

  /** The next rows of some output, or null at the end of the slice. */
  @Nullable Batch next(int mostRows) throws IOException {
    while (true) {
      for (; current < outputs.size(); current++) {
        Batch batch = outputs.get(current).next(mostRows);
        if (batch != null) {
          return batch;
        }
      }
      if (!outputs.get(0).needsRecords() || !records.next()) {
        return null;
      }
      outputs.forEach(BatchBuilder::load);
      current = 0;
    }
  }

  /** The index of the output that gave the last batch. */
  int output() {
    return current;
  }

  List<BadValue> badValues() {
    return outputs.get(current).badValues();
  }
}
