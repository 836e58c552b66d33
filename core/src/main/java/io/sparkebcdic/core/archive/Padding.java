package io.sparkebcdic.core.archive;

import java.io.IOException;
import java.io.InputStream;

/** The bytes that transfers and fixed-length data sets add after the end of an archive. */
final class Padding {
  private Padding() {}

  /** Zeros, blanks, line ends and the end-of-file mark. No archive starts with one of them. */
  private static boolean isPadding(int code) {
    return switch (code) {
      case 0, 0x40, ' ', '\r', '\n', 0x15, 0x25, 0x1A -> true;
      default -> false;
    };
  }

  /** Reads the stream up to its first other byte, and says whether it has none. */
  static boolean fills(InputStream rest) throws IOException {
    byte[] bytes = new byte[1 << 12];
    for (int count = 0; count >= 0; count = rest.read(bytes)) {
      for (int i = 0; i < count; i++) {
        if (!isPadding(bytes[i])) {
          return false;
        }
      }
    }
    return true;
  }
}
