package io.sparkebcdic.core.framing;

import java.io.IOException;

/** Hands out the whole records of a region, a batch at a time. */
public interface Cutter {
  /** Replaces the batch. The records before a break are handed out before it is raised. */
  boolean next(Records out) throws IOException;
}
