package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.framing.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a stream unpacks. Going back opens it again. Closing leaves the stored bytes open.
 */
public final class Unpacked implements ByteSource, Closeable {
  /** Wraps the stored bytes in a stream of the original ones. */
  public interface Unpacker {
    InputStream open(InputStream stored) throws IOException;
  }

  private final StoredBytes stored;
  private final StoredBytes.Step<InputStream> opener;
  private @Nullable InputStream in;
  private long position;

  /** Hadoop 3.3's bzip2 overruns a buffer that is filled from anywhere but its start. */
  private final byte[] buffer = new byte[1 << 16];

  public Unpacked(ByteSource source, Unpacker unpacker) {
    StoredBytes bytes = new StoredBytes(source);
    stored = bytes;
    opener = () -> unpacker.open(bytes.stream());
  }

  Unpacked(StoredBytes stored, StoredBytes.Step<InputStream> opener) {
    this.stored = stored;
    this.opener = opener;
  }

  @Override
  public int read(long from, byte[] into, int at, int length) throws IOException {
    return stored.unpacking(() -> unpack(from, into, at, length));
  }

  private int unpack(long from, byte[] into, int at, int length) throws IOException {
    if (in == null || from < position) {
      close();
      in = opener.run();
      position = 0;
    }
    while (true) {
      boolean skipping = position < from;
      int count =
          in.read(buffer, 0, (int) Math.min(buffer.length, skipping ? from - position : length));
      position += Math.max(count, 0);
      if (!skipping || count < 0) {
        System.arraycopy(buffer, 0, into, at, Math.max(count, 0));
        return count;
      }
    }
  }

  @Override
  public long length() throws IOException {
    if (read(Long.MAX_VALUE, buffer, 0, 1) >= 0) {
      throw new IOException("The file has no end.");
    }
    return position;
  }

  @Override
  public boolean canSeek() {
    return false;
  }

  @Override
  public void close() throws IOException {
    InputStream open = in;
    in = null;
    if (open != null) {
      open.close();
    }
  }
}
