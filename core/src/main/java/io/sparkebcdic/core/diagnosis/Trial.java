package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.framing.BrokenFileException;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.layout.Layout;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** What came of cutting a sample by one framing. */
final class Trial {
  private static final int KEPT_RECORDS = 128;

  final Framing framing;
  final Layout layout;

  /** Copies of the first records, which are rows unless they are a header or trailer. */
  final Records first = new Records();

  /** The break in the sample, if it has one. */
  @Nullable BrokenFileException failure;

  int count;
  int emptyRecords;
  int shortest = Integer.MAX_VALUE;
  int longest;

  /** The distance from each record to the next if it is always the same, else -1. */
  long stride;

  private final Fit.Judge judge;
  private @Nullable Fit fit;

  Trial(Framing framing, Fit.Judge judge, Sample sample, int skippedBytes, int recordStart) {
    this.framing = framing;
    this.judge = judge;
    layout = judge.layout;
    Region region = sample.region(skippedBytes);
    Cutter cutter = framing.cutter(region, region.start());
    ByteSink copies = new ByteSink(0);
    Records batch = new Records();
    long previous = -1;
    boolean countsAll = !(framing instanceof FixedFraming);
    try {
      while ((countsAll || count <= KEPT_RECORDS) && cutter.next(batch)) {
        for (int record = 0; record < batch.count; record++) {
          note(batch, record, previous, copies, Math.min(0, recordStart));
          previous = batch.offsets[record];
        }
      }
    } catch (BrokenFileException e) {
      // A sample's own end may fall anywhere.
      failure = e.endsEarly() && !sample.complete ? null : e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    stride = count == 1 && sample.complete && failure == null ? region.end() - previous : stride;
    first.data = copies.array;
    first.skipStarts(Math.max(0, recordStart));
    int last =
        sample.complete && failure == null
            ? count - layout.trailer().records()
            : count - (countsAll ? 1 : 0);
    first.select(layout.header().records(), Math.min(first.count, last));
  }

  private void note(Records batch, int record, long previous, ByteSink copies, int shift) {
    int length = batch.length(record);
    shortest = Math.min(shortest, length);
    longest = Math.max(longest, length);
    emptyRecords += length == 0 ? 1 : 0;
    long step = batch.offsets[record] - previous;
    stride = count == 0 ? 0 : count == 1 || stride == step ? step : -1;
    if (count++ < KEPT_RECORDS && copies.size < Limits.RECORD_BYTES) {
      first.add(copies.size, copies.size + length - shift, batch.offsets[record]);
      copies.add(batch.data, batch.starts[record] + shift, length - shift);
    }
  }

  /**
   * Whether at least this many records follow one another with no break. Zeros alone prove nothing.
   */
  boolean chains(int records) {
    return failure == null && count - emptyRecords >= records && emptyRecords * 2 < count;
  }

  Fit fit() {
    if (fit == null) {
      fit = judge.of(first);
    }
    return fit;
  }
}
