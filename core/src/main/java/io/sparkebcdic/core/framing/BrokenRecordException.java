package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.failure.DamagedFileException;

/** The bytes at some offset do not frame into a record. */
public class BrokenRecordException extends DamagedFileException {
  private static final long serialVersionUID = 1L;

  private int padding;

  public BrokenRecordException(String problem, boolean endsEarly) {
    super(problem, endsEarly);
  }

  /** The bytes from the break to the end of the region, if they are all padding; otherwise 0. */
  public int padding() {
    return padding;
  }

  BrokenRecordException withPadding(int bytes) {
    padding = bytes;
    return this;
  }
}
