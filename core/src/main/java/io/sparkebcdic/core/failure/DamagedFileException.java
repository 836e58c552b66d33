package io.sparkebcdic.core.failure;

/** Bytes were lost or changed on the way. {@code ignoreCorruptFiles} skips the rest of the file. */
public non-sealed class DamagedFileException extends UnreadableFileException {
  private static final long serialVersionUID = 1L;

  private final boolean endsEarly;

  public DamagedFileException(String problem) {
    this(problem, false);
  }

  public DamagedFileException(String problem, boolean endsEarly) {
    super(problem);
    this.endsEarly = endsEarly;
  }

  @Override
  final DamagedFileException withMessage(String message) {
    return new DamagedFileException(message, endsEarly);
  }

  @Override
  public final boolean endsEarly() {
    return endsEarly;
  }
}
