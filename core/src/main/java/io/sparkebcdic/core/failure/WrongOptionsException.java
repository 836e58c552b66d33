package io.sparkebcdic.core.failure;

/** The file may be whole, but these options and this layout do not read it. Nothing skips it. */
public final class WrongOptionsException extends UnreadableFileException {
  private static final long serialVersionUID = 1L;

  public WrongOptionsException(String problem) {
    super(problem);
  }

  @Override
  WrongOptionsException withMessage(String message) {
    return new WrongOptionsException(message);
  }
}
