package io.sparkebcdic.core.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a new file with direct I/O, since filling the page cache can take a quarter of a
 * conversion's processor time. A direct write waits for the disk, so a slow disk gets ordinary
 * writes, as do the file's last bytes and a file system that has no direct I/O.
 */
final class DirectOutput extends OutputStream {
  static final int CHUNK_BYTES = 1 << 20;
  private static final int ALIGNMENT = 4096;

  /** That is 400 MB a second, below which the page cache is faster. */
  private static final long NANOS_A_CHUNK = CHUNK_BYTES * 1000L / 400;

  /** One slow write does not show a slow disk. */
  private static final long GRACE_NANOS = 20_000_000;

  private final Path path;
  private final LongSupplier nanoTime;
  private final FileChannel cached;
  private final ByteBuffer chunk =
      ByteBuffer.allocateDirect(CHUNK_BYTES + ALIGNMENT).alignedSlice(ALIGNMENT).limit(CHUNK_BYTES);
  private @Nullable FileChannel direct;
  private long position;

  /** How much longer direct writes may take than a fast disk would need. None follow below zero. */
  private long spareNanos = GRACE_NANOS;

  DirectOutput(Path path, LongSupplier nanoTime) throws IOException {
    this.path = path;
    this.nanoTime = nanoTime;
    cached = FileChannel.open(path, CREATE_NEW, WRITE);
  }

  @Override
  public void write(int code) throws IOException {
    write(new byte[] {(byte) code}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int at = from, end = from + length; at < end; ) {
      int count = Math.min(end - at, chunk.remaining());
      chunk.put(bytes, at, count);
      at += count;
      if (!chunk.hasRemaining()) {
        writeChunk();
      }
    }
  }

  private void writeChunk() throws IOException {
    chunk.flip();
    if (spareNanos >= 0 && chunk.limit() == CHUNK_BYTES) {
      tryDirect();
    }
    while (chunk.hasRemaining()) {
      position += cached.write(chunk, position);
    }
    chunk.clear().limit(CHUNK_BYTES);
  }

  /** It reports no failure: the ordinary write that follows meets any that matters. */
  private void tryDirect() {
    try {
      if (direct == null) {
        direct = FileChannel.open(path, WRITE, directOption());
      }
      long start = nanoTime.getAsLong();
      position += direct.write(chunk, position);
      spareNanos += NANOS_A_CHUNK - (nanoTime.getAsLong() - start);
    } catch (IOException | UnsupportedOperationException | ReflectiveOperationException e) {
      spareNanos = -1;
    }
  }

  /** It is in the module jdk.unsupported, which a runtime may lack. */
  private static OpenOption directOption() throws ReflectiveOperationException {
    return (OpenOption)
        Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
  }

  @Override
  public void close() throws IOException {
    FileChannel opened = direct;
    try (cached;
        opened) {
      writeChunk();
    }
  }
}
