package io.sparkebcdic.core.read;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.RecordCursor;
import io.sparkebcdic.core.options.Option;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file's header and trailer.
 *
 * @param bodyStart the offset of the first record that is a row
 * @param bodyEnd the offset of the first record after them
 */
record FileEdges(long bodyStart, long bodyEnd, Records header, Records trailer) {
  private static final long FIRST_LOOK_BACK = 1 << 16;

  static FileEdges none() {
    return new FileEdges(0, 0, new Records(), new Records());
  }

  /**
   * A break at the file's end goes to {@code onBreak}. If that returns, the file has no trailer.
   */
  static FileEdges find(
      Region region,
      Framing framing,
      Layout layout,
      int recordStart,
      Consumer<DamagedFileException> onBreak)
      throws IOException {
    Records header = new Records();
    Records trailer = new Records();
    long bodyStart =
        layout.header().records() == 0
            ? 0
            : afterHeader(region, framing, layout.header().records(), recordStart, header);
    require(layout, layout.header().group(), header, "first", "header");
    long bodyEnd = Long.MAX_VALUE;
    try {
      if (layout.trailer().records() > 0) {
        long start =
            startOfTrailer(region, framing, layout.trailer().records(), recordStart, trailer);
        require(layout, layout.trailer().group(), trailer, "last", "trailer");
        bodyEnd = start;
      }
    } catch (DamagedFileException e) {
      trailer.count = 0;
      onBreak.accept(e);
    }
    return new FileEdges(bodyStart, bodyEnd, header, trailer);
  }

  private static void require(
      Layout layout, @Nullable Item group, Records record, String which, String role) {
    Condition when = group == null || record.count == 0 ? null : group.when();
    if (group != null && when != null && !when.holds(cursorOn(layout, record))) {
      String problem =
          "its "
              + which
              + " record, at offset "
              + record.offsets[0]
              + ", is no "
              + role
              + ": "
              + Option.WHEN.forItem(group.path())
              + " does not hold for "
              + Messages.hex(record.data, 0, record.data.length)
              + ". If the "
              + role
              + " is missing, the file is incomplete: get it again.";
      // A cut takes only the trailer. A first record that is no header may mean a wrong condition.
      throw group.part() == Item.Part.TRAILER
          ? new DamagedFileException(problem)
          : new WrongOptionsException(problem);
    }
  }

  static RecordCursor cursorOn(Layout layout, Records record) {
    RecordCursor cursor = new RecordCursor(layout, (item, at, reason) -> {});
    cursor.setData(record.data);
    cursor.enterRecord(0, record.data.length);
    return cursor;
  }

  private static long afterHeader(
      Region region, Framing framing, int records, int recordStart, Records header)
      throws IOException {
    Cutter cutter = framing.cutter(region, region.start());
    Records batch = new Records();
    for (int left = records; cutter.next(batch); left -= batch.count) {
      if (header.count == 0) {
        keep(batch, 0, recordStart, header);
      }
      if (batch.count >= left) {
        return batch.offsets[left - 1] + 1;
      }
    }
    return Long.MAX_VALUE;
  }

  /**
   * Reads ever more of the file's end, from a proved boundary, until it has seen enough records.
   */
  private static long startOfTrailer(
      Region region, Framing framing, int records, int recordStart, Records trailer)
      throws IOException {
    long[] offsets = new long[records];
    Records batch = new Records();
    for (long back = FIRST_LOOK_BACK; ; back *= 4) {
      boolean fromStart = !region.source().canSeek() || region.end() - back <= region.start();
      long from = fromStart ? region.start() : framing.sync(region, region.end() - back);
      long seen = 0;
      for (Cutter cutter = from == Framing.NO_SYNC ? null : framing.cutter(region, from);
          cutter != null && cutter.next(batch); ) {
        for (int record = 0; record < batch.count; record++) {
          offsets[(int) (seen++ % records)] = batch.offsets[record];
        }
        keep(batch, batch.count - 1, recordStart, trailer);
      }
      if (seen >= records || fromStart) {
        return seen >= records ? offsets[(int) (seen % records)] : 0;
      }
    }
  }

  private static void keep(Records batch, int record, int recordStart, Records copy) {
    batch.skipStarts(recordStart);
    copy.count = 0;
    copy.data = batch.copyOf(record);
    copy.add(0, copy.data.length, batch.offsets[record]);
  }
}
