package io.sparkebcdic.core.framing;

/** The bytes that transfers and editors add after a file's last record. */
public final class EndPadding {
  private static final byte END_OF_FILE = 0x1A;

  private EndPadding() {}

  /**
   * The index at which padding starts, or {@code to} if there is none. Padding is a line end, an
   * end-of-file mark and a run of one fill byte, in that order, and each may be missing.
   */
  public static int start(byte[] bytes, int from, int to) {
    int at = to;
    if (at > from && isFill(bytes[at - 1])) {
      while (at > from && bytes[at - 1] == bytes[to - 1]) {
        at--;
      }
    }
    at -= at > from && bytes[at - 1] == END_OF_FILE ? 1 : 0;
    if (at > from && (bytes[at - 1] == '\n' || bytes[at - 1] == 0x15 || bytes[at - 1] == 0x25)) {
      at -= at - 1 > from && bytes[at - 2] == '\r' ? 2 : 1;
    }
    // A file that was filled up may have got its mark later.
    while (at > from && bytes[at - 1] == 0 && bytes[to - 1] == END_OF_FILE) {
      at--;
    }
    return at;
  }

  static boolean isFill(byte code) {
    return code == 0 || code == 0x40 || code == ' ' || code == END_OF_FILE;
  }
}
