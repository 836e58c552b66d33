package io.sparkebcdic.core.function;

/**
 * A function's parameter. One that is left out takes its default, or if it has none is not passed.
 */
public enum Parameter {
  /** A {@code byte[]}. */
  BYTES("binary"),
  /** A {@link Text}. */
  TEXT("a string"),
  /** A {@code Long}. */
  NUMBER("a whole number"),
  /**
   * Of the type that the picture gives: a {@code Long}, {@code Double}, {@code BigDecimal}, {@link
   * Text} or {@code byte[]}.
   */
  VALUE("a value of the picture's type"),
  /** In the engine's own form. */
  STRUCT("a struct"),
  /** A {@code CodePage}. */
  PAGE("the name of a code page"),
  /** A page with no default. */
  CHARSET("the name of a code page"),
  /** These must be literals, and are not passed for each row. */
  PICTURE("a literal string"),
  PATH("a literal string"),
  COPYBOOK("a literal string"),
  OPTIONS("a literal map of strings");

  private final String expected;

  Parameter(String expected) {
    this.expected = expected;
  }

  public String expected() {
    return expected;
  }

  public boolean isPage() {
    return this == PAGE || this == CHARSET;
  }

  public boolean isConstant() {
    return this == PICTURE || this == PATH || this == COPYBOOK || this == OPTIONS;
  }
}
