package io.sparkebcdic.core.archive;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its reading of many bytes. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int at, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
