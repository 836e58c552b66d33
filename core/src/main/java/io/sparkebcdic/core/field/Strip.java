package io.sparkebcdic.core.field;

/**
 * What STRIP and TRUNCATE in a LOAD statement take off a string.
 *
 * @param character the one that is stripped; if empty, blanks from text and zeros from bytes
 * @param mostBytes what is kept of the rest
 */
public record Strip(
    boolean leading, boolean trailing, String character, boolean isHex, int mostBytes) {
  public static final Strip NONE = new Strip(false, false, "", false, Integer.MAX_VALUE);

  public Strip truncatedTo(int bytes) {
    return new Strip(leading, trailing, character, isHex, bytes);
  }
}
