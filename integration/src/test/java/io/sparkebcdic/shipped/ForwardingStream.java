package io.sparkebcdic.shipped;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;

/** A mock store's stream over a local file. It defines how many bytes are read. */
abstract class ForwardingStream extends FSInputStream {
  private final FSDataInputStream in;

  ForwardingStream(FSDataInputStream in) {
    this.in = in;
  }

  @Override
  public abstract int read(byte[] into, int at, int length) throws IOException;

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void seek(long position) throws IOException {
    in.seek(position);
  }

  @Override
  public long getPos() throws IOException {
    return in.getPos();
  }

  @Override
  public boolean seekToNewSource(long position) {
    return false;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
