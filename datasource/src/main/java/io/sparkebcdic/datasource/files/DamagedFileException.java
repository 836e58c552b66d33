package io.sparkebcdic.datasource.files;

import java.io.IOException;

/** The file system served the bytes, and they cannot be unpacked. Trying again will not help. */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  DamagedFileException(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
