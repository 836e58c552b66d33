package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.framing.BrokenRecordException;
import io.sparkebcdic.core.framing.ComputedFraming;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.framing.ImsFraming;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.layout.RecordCursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a framing makes of a sample. */
final class Cut {
  /** A length that varies, and leads to the next record, would be dear as mere data. */
  private static final double BITS_OF_A_LENGTH = 6;

  private static final double BITS_OF_A_FIRST_DESCRIPTOR = 20;
  private static final int LAST_RECORDS = 4;

  final Framing framing;

  /** Copies of the records that start in the window. */
  final Records first = new Records();

  /** The break in the sample, if it has one. */
  @Nullable UnreadableFileException failure;

  /** The records in the sample, and the index in it that they reach to. */
  long count;

  int reach;

  int shortest = Integer.MAX_VALUE;
  int longest;

  /** The bytes after a fixed file's last whole record. */
  int leftOver;

  private final Sample sample;
  private final long skippedFirst;
  private final long skippedLast;
  private final int recordStart;
  private final Deque<byte[]> last = new ArrayDeque<>();
  private boolean hasLast;
  private double saving = Double.NaN;

  /** Its records start with their descriptor if {@code recordStart} is below 0. */
  Cut(Sample sample, Framing framing, long skippedFirst, long skippedLast, int recordStart) {
    this.sample = sample;
    this.framing = framing;
    this.skippedFirst = skippedFirst;
    this.skippedLast = skippedLast;
    this.recordStart = Math.min(0, recordStart);
    Region region = sample.head(skippedFirst, skippedLast);
    ByteSink copies = new ByteSink(0);
    reach = sample.window;
    try {
      Records batch = new Records();
      for (Cutter cutter = framing.cutter(region, region.start()); cutter.next(batch); ) {
        batch.skipStarts(this.recordStart);
        note(batch, copies);
      }
    } catch (UnreadableFileException e) {
      // A sample's own end may fall anywhere.
      failure = e.endsEarly() && !sample.complete ? null : e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    first.data = copies.reserve(Long.BYTES);
    hasLast = sample.complete;
    if (failure != null && count == first.count) {
      reach =
          count == 0
              ? 0
              : (int)
                  Math.min(
                      reach,
                      first.offsets[first.count - 1]
                          - sample.start()
                          + first.length(first.count - 1));
    }
    if (framing instanceof FixedFraming fixed && sample.size >= 0) {
      checkSize(fixed.length(), sample.size - skippedFirst - skippedLast);
    }
  }

  private void note(Records batch, ByteSink copies) {
    for (int record = 0; record < batch.count; record++) {
      int length = batch.length(record);
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
      if (batch.offsets[record] - sample.start() < sample.window
          && copies.size < Limits.RECORD_BYTES) {
        first.addCopy(
            batch,
            record,
            framing instanceof ImsFraming ? RecordCursor.SEGMENT_NAME_BYTES : 0,
            copies);
      }
    }
    count += batch.count;
    keepLast(batch);
  }

  private void keepLast(Records batch) {
    for (int record = Math.max(0, batch.count - LAST_RECORDS); record < batch.count; record++) {
      last.addFirst(batch.copyOf(record));
    }
    while (last.size() > LAST_RECORDS) {
      last.removeLast();
    }
  }

  private void checkSize(int length, long size) {
    count = size / length;
    leftOver = (int) (size % length);
    if (leftOver > 0) {
      byte[] end = sample.last((int) skippedLast + leftOver);
      failure =
          new BrokenRecordException(
              "its "
                  + size
                  + " bytes are no multiple of the record length, "
                  + length
                  + ": the last record, at offset "
                  + (sample.start() + skippedFirst + size - leftOver)
                  + ", has only "
                  + leftOver
                  + " ("
                  + Messages.hex(end, 0, Math.min(end.length, leftOver))
                  + ").",
              true);
    }
  }

  /** Whether {@link #count} is that of the whole file. */
  boolean countsAll() {
    return sample.complete || (framing instanceof FixedFraming && sample.size >= 0);
  }

  /** The file's last records, the very last first, as far as they can be found. */
  List<byte[]> last() {
    if (!hasLast) {
      hasLast = true;
      last.clear();
      try {
        Region tail = failure == null ? sample.tail(skippedFirst, skippedLast) : null;
        long from =
            tail == null || tail.end() <= sample.tailStart()
                ? Framing.NO_SYNC
                : framing.sync(tail, sample.tailStart());
        Records batch = new Records();
        for (Cutter cutter =
                tail == null || from == Framing.NO_SYNC ? null : framing.cutter(tail, from);
            cutter != null && cutter.next(batch); ) {
          batch.skipStarts(recordStart);
          keepLast(batch);
        }
      } catch (UnreadableFileException e) {
        // The task that reads so far reports it.
        last.clear();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return failure == null ? List.copyOf(last) : List.of();
  }

  /** The bits that knowing these boundaries saves, with no regard to any layout. */
  double saving() {
    if (Double.isNaN(saving)) {
      int[] starts =
          IntStream.range(0, first.count)
              .map(record -> (int) (first.offsets[record] - sample.start()))
              .toArray();
      saving = sample.columns().saving(starts, first.count, reach);
      if (!(framing instanceof FixedFraming || framing instanceof LineFraming)) {
        boolean blocked = framing == IbmFraming.BLOCKED || framing == IbmFraming.EXTENDED;
        long changes =
            IntStream.range(1, first.count)
                .filter(record -> first.length(record) != first.length(record - 1))
                .count();
        double firstBits =
            framing instanceof ComputedFraming && (changes == 0 || failure != null)
                ? 0
                : BITS_OF_A_FIRST_DESCRIPTOR;
        saving +=
            (changes + (sample.complete && failure == null && firstBits > 0 ? 1 : 0))
                    * BITS_OF_A_LENGTH
                + (blocked ? 2 * firstBits + 4 * first.count : firstBits);
      }
    }
    return saving;
  }
}
