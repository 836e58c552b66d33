package io.sparkebcdic.core.archive;

import java.io.EOFException;
import java.io.IOException;

/** The file system served the bytes, and they cannot be unpacked. Trying again will not help. */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  DamagedFileException(String message) {
    super(message);
  }

  DamagedFileException(Exception cause) {
    super(
        cause instanceof DamagedFileException
            ? cause.getMessage()
            : cause instanceof EOFException
                ? "it is cut short (" + cause.getMessage() + "). Transfer it again"
                : cause.getMessage()
                    + ". It may be damaged or cut short, or not compressed as its name says",
        cause);
  }
}
