package io.sparkebcdic.core.io;

import java.io.IOException;

/** The store's own checksum shows that a file's bytes have changed. Trying again will not help. */
public final class ChecksumMismatchException extends IOException {
  private static final long serialVersionUID = 1L;

  public ChecksumMismatchException(IOException cause) {
    super(cause.getMessage(), cause);
  }
}
