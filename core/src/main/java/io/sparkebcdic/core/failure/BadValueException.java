package io.sparkebcdic.core.failure;

import io.sparkebcdic.EbcdicException;

/** A record holds an invalid value, and {@code mode} says to stop at it. */
public final class BadValueException extends EbcdicException {
  private static final long serialVersionUID = 1L;

  public BadValueException(String message) {
    super(message);
  }
}
