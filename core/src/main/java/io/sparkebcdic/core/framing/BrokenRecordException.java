package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.failure.DamagedFileException;

/** The bytes at some offset do not frame into a record. */
public class BrokenRecordException extends DamagedFileException {
  private static final long serialVersionUID = 1L;

  public BrokenRecordException(String problem, boolean endsEarly) {
    super(problem, endsEarly);
  }
}
