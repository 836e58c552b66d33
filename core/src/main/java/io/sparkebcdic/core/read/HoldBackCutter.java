package io.sparkebcdic.core.read;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.framing.Cutter;
import io.sparkebcdic.core.framing.Records;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** All but the last records of a file whose end cannot be read first. It keeps copies of those. */
final class HoldBackCutter implements Cutter {
  /** Holding more could take too much memory. */
  static final int MOST_RECORDS = 16;

  private final Cutter cutter;
  private final int count;
  private final int lead;
  private final boolean releasesAtBreak;
  private final Records batch = new Records();
  private Records held = new Records();
  private boolean hasBatch;
  private boolean hasEnded;
  private @Nullable DamagedFileException failure;

  /**
   * @param lead the bytes before each record that a copy must keep
   * @param releasesAtBreak whether the held records are given if the file breaks after them
   */
  HoldBackCutter(Cutter cutter, int count, int lead, boolean releasesAtBreak) {
    this.cutter = cutter;
    this.count = count;
    this.lead = lead;
    this.releasesAtBreak = releasesAtBreak;
  }

  boolean hasEnded() {
    return hasEnded;
  }

  /** Once the cutter has ended, the file's last records. */
  Records held() {
    return held;
  }

  @Override
  public boolean next(Records out) throws IOException {
    out.count = 0;
    while (out.count == 0) {
      if (failure != null) {
        throw failure;
      }
      if (hasBatch) {
        int free = Math.max(0, batch.count - count);
        hand(batch, free, out);
        hold(0, free);
        hasBatch = false;
      } else if (fetch()) {
        int free =
            failure != null ? held.count : Math.min(held.count, held.count + batch.count - count);
        hand(held, free, out);
        hold(Math.max(0, free), batch.count);
        hasBatch = true;
      } else {
        hasEnded = true;
        return false;
      }
    }
    return true;
  }

  private boolean fetch() throws IOException {
    try {
      return cutter.next(batch);
    } catch (DamagedFileException e) {
      if (!releasesAtBreak) {
        throw e;
      }
      failure = e;
      return true;
    }
  }

  private static void hand(Records from, int records, Records out) {
    out.data = from.data;
    for (int record = 0; record < records; record++) {
      out.add(from, record, from.starts[record]);
    }
  }

  /** Keeps the held records from one index on, and then the batch's from another. */
  private void hold(int firstHeld, int firstInBatch) {
    Records kept = new Records();
    ByteSink copies = new ByteSink(0);
    for (int record = firstHeld; record < held.count; record++) {
      kept.addCopy(held, record, lead, copies);
    }
    for (int record = firstInBatch; record < batch.count; record++) {
      kept.addCopy(batch, record, lead, copies);
    }
    kept.data = copies.reserve(Long.BYTES);
    held = kept;
  }
}
