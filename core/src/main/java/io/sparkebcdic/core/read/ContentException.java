package io.sparkebcdic.core.read;

import io.sparkebcdic.core.framing.BrokenFileException;

/** The records are cut well, but the header, trailer or totals show that the file is not whole. */
final class ContentException extends BrokenFileException {
  private static final long serialVersionUID = 1L;

  ContentException(String message) {
    super(message, false);
  }
}
