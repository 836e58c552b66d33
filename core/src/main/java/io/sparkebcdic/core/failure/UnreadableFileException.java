package io.sparkebcdic.core.failure;

import io.sparkebcdic.EbcdicException;

/**
 * A file cannot be read on from here. A handler that skips a file catches only {@link
 * DamagedFileException}.
 */
public abstract sealed class UnreadableFileException extends EbcdicException
    permits DamagedFileException, WrongOptionsException {
  private static final long serialVersionUID = 1L;

  private boolean namesFile;

  UnreadableFileException(String problem) {
    super(problem);
  }

  abstract UnreadableFileException withMessage(String message);

  /** The same kind of failure, whose message names the file once. */
  public final UnreadableFileException in(String fileName) {
    if (namesFile) {
      return this;
    }
    UnreadableFileException named = withMessage("Cannot read " + fileName + ": " + getMessage());
    named.namesFile = true;
    if (getCause() != null) {
      named.initCause(getCause());
    }
    return named;
  }

  /** Whether all was well until the bytes ran out. */
  public boolean endsEarly() {
    return false;
  }
}
