package io.sparkebcdic.core.framing;

import io.sparkebcdic.EbcdicException;

/** The bytes do not frame into records. No {@code mode} reads on from here. */
public class BrokenFileException extends EbcdicException {
  private static final long serialVersionUID = 1L;

  private final boolean endsEarly;

  public BrokenFileException(String message, boolean endsEarly) {
    super(message);
    this.endsEarly = endsEarly;
  }

  /** Whether all was well until the bytes ran out. */
  public boolean endsEarly() {
    return endsEarly;
  }
}
