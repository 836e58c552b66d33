package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.framing.ByteSource;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * A source in the forms that unpackers take. They wrap or swallow its failures, so it keeps the
 * last.
 */
final class StoredBytes {
  private final ByteSource source;
  private @Nullable IOException failure;

  /** Work that reads these bytes. */
  interface Step<T> {
    T run() throws IOException;
  }

  StoredBytes(ByteSource source) {
    this.source = source;
  }

  /** Tells a failure of the store, which may pass, from damage to the bytes. */
  <T> T unpacking(Step<T> step) throws IOException {
    T result;
    try {
      result = step.run();
    } catch (IOException | RuntimeException e) {
      if (failure != null) {
        throw failure;
      }
      throw e instanceof UnreadableFileException known ? known : damage(e);
    }
    if (failure != null) {
      throw failure;
    }
    return result;
  }

  private static DamagedFileException damage(Exception cause) {
    String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
    DamagedFileException damage =
        cause instanceof EOFException
            ? new DamagedFileException("it is cut short" + detail + ". Transfer it again.", true)
            : new DamagedFileException(
                "it cannot be unpacked"
                    + detail
                    + ". It may be damaged or cut short, or not compressed as its name says.");
    damage.initCause(cause);
    return damage;
  }

  private int read(long position, byte[] into, int at, int length) throws IOException {
    try {
      return length == 0 ? 0 : source.read(position, into, at, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  InputStream stream() {
    return new BufferedInputStream(
        new BlockStream() {
          private long next;

          @Override
          public int read(byte[] into, int at, int length) throws IOException {
            int count = StoredBytes.this.read(next, into, at, length);
            next += Math.max(count, 0);
            return count;
          }
        },
        1 << 16) {
      // The JDK's gzip looks for a further member only if bytes are said to be available.
      @Override
      public synchronized int available() {
        return 1;
      }
    };
  }

  SeekableByteChannel channel() {
    return new SeekableByteChannel() {
      private final byte[] block = new byte[1 << 16];
      private long blockStart;
      private int blockSize;
      private long position;

      @Override
      public int read(ByteBuffer into) throws IOException {
        if (position < blockStart || position >= blockStart + blockSize) {
          blockStart = position;
          blockSize = Math.max(0, StoredBytes.this.read(position, block, 0, block.length));
        }
        int count = (int) Math.min(into.remaining(), blockStart + blockSize - position);
        into.put(block, (int) (position - blockStart), count);
        position += count;
        return blockSize == 0 ? -1 : count;
      }

      @Override
      public long position() {
        return position;
      }

      @Override
      public SeekableByteChannel position(long next) {
        position = next;
        return this;
      }

      @Override
      public long size() throws IOException {
        return source.length();
      }

      @Override
      public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
      }

      @Override
      public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
      }

      @Override
      public boolean isOpen() {
        return true;
      }

      @Override
      public void close() {}
    };
  }
}
