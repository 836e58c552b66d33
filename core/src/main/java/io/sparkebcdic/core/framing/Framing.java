package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.Messages;
import java.io.IOException;
import java.util.Map;

/** One way of cutting bytes into records. */
public interface Framing {
  /** What {@link #sync} returns where no boundary can be proved. */
  long NO_SYNC = -1;

  /** Cuts from a boundary to the region's end. */
  Cutter cutter(Region region, long from);

  /**
   * A certain boundary at or after an offset inside the region, or {@link #NO_SYNC}. Every task
   * that asks gets the same answer, and a later offset never gives an earlier one.
   */
  default long sync(Region region, long offset) throws IOException {
    return NO_SYNC;
  }

  /** The options that choose this framing, the chief one first. */
  Map<String, String> options();

  /** Those options, as messages show them. */
  default String optionsText() {
    return Messages.pairs(options());
  }
}
