package io.sparkebcdic.core.archive;

import java.io.IOException;

/** Turns codes into symbols: 1 to 256 for the bytes, and one more between records. */
interface TerseDecoder {
  int SEPARATOR = 257;
  int ROOM = 4 * TerseCodes.COUNT;

  /** Fills some of {@link #ROOM} symbols, and returns how many, or -1 at the end. */
  int next(char[] symbols) throws IOException;

  /** Whether the codes so far, though valid, are not those that an encoder would choose. */
  default boolean isImplausible() {
    return false;
  }
}
