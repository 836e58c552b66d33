package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.framing.BrokenRecordException;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.EndPadding;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.Region;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;

/**
 * The last bytes of a file, after a record's end, that may all be padding.
 *
 * @param afterBreak those of them that cannot be cut into records
 * @param isKnown false if the last record cannot be found without a pass over a large file
 */
public record Padding(int bytes, int afterBreak, boolean isKnown) {
  private static final Padding NONE = new Padding(0, 0, true);
  private static final Padding UNKNOWN = new Padding(0, 0, false);
  private static final long MOST_LOOK_BACK = 8 << 20;

  /** The region is the one that the cut was made of. */
  static Padding of(Cut cut, Region region) {
    if (cut.size() < 0) {
      return UNKNOWN;
    }
    byte[] end = cut.lastBytes(Sample.TAIL_BYTES);
    int run = end.length - EndPadding.start(end, 0, end.length);
    if (run == 0) {
      return NONE;
    }
    if (run == end.length && run < cut.size()) {
      return UNKNOWN;
    }
    if (cut.framing instanceof FixedFraming fixed) {
      return run < cut.leftOver
          ? NONE
          : new Padding(
              cut.leftOver + fixed.length() * wholeRecords(end, run, fixed.length(), cut.leftOver),
              cut.leftOver,
              true);
    }
    if (cut.framing instanceof LineFraming) {
      return new Padding(run, 0, true);
    }
    try {
      long from = boundaryBefore(region.end() - run, cut.framing, region);
      return from == Framing.NO_SYNC ? UNKNOWN : afterRecords(cut.framing, region, from, run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A binary number such as 10 or 26 looks like a mark, and may be all that a record holds. */
  private static int wholeRecords(byte[] end, int run, int length, int leftOver) {
    int records = (run - leftOver) / length;
    int to = end.length - leftOver;
    IntPredicate isFill = at -> Words.allEqual(end, at, at + length, end[at]);
    if (records == 0 || (leftOver == 0 && !isFill.test(to - length))) {
      return 0;
    }
    return length > Long.BYTES || isFill.test(to - records * length) ? records : records - 1;
  }

  /** Padding breaks the true chain of descriptors, so only a boundary before it is proved. */
  private static long boundaryBefore(long padding, Framing framing, Region region)
      throws IOException {
    for (long back = 2L * Sample.TAIL_BYTES; back <= MOST_LOOK_BACK; back *= 2) {
      if (padding - back <= region.start()) {
        return region.start();
      }
      long boundary = framing.sync(region, padding - back);
      if (boundary != Framing.NO_SYNC && boundary < padding) {
        return boundary;
      }
    }
    return Framing.NO_SYNC;
  }

  private static Padding afterRecords(Framing framing, Region region, long from, int run)
      throws IOException {
    // Low-values pass for the prefixes of empty records.
    long inRecords = 0;
    try {
      Records batch = new Records();
      for (Cutter cutter = framing.cutter(region, from); cutter.next(batch); ) {
        for (int record = 0; record < batch.count && framing instanceof PrefixFraming; record++) {
          long left = region.end() - batch.offsets[record];
          inRecords = left <= run ? Math.max(inRecords, left) : inRecords;
        }
      }
      return new Padding((int) inRecords, 0, true);
    } catch (UnreadableFileException e) {
      int afterBreak = e instanceof BrokenRecordException broken ? broken.padding() : 0;
      return new Padding((int) Math.max(inRecords, afterBreak), afterBreak, true);
    }
  }
}
