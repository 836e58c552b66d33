package io.sparkebcdic.shipped;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under another scheme, with a remote store's habits: short reads, and failures. */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static final String HOST = "rack-1.invalid";
  static final AtomicInteger OPEN_STREAMS = new AtomicInteger();

  /** How many more renames succeed before one fails. */
  static final AtomicInteger RENAMES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

  /** Whether old data files cannot be deleted. */
  static volatile boolean keepsFiles;

  /** Whether no file can be opened. */
  static volatile boolean denies;

  private static final AtomicLong FAILING_OFFSET = new AtomicLong(Long.MAX_VALUE);

  static void failOnceAt(long offset) {
    FAILING_OFFSET.set(offset);
  }

  static boolean hasFailed() {
    return FAILING_OFFSET.get() == Long.MAX_VALUE;
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public String getScheme() {
    return "flaky";
  }

  @Override
  public BlockLocation[] getFileBlockLocations(FileStatus file, long start, long length) {
    return new BlockLocation[] {
      new BlockLocation(new String[] {HOST}, new String[] {HOST}, 0, file.getLen())
    };
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return !(keepsFiles && path.getName().startsWith("part-")) && super.delete(path, recursive);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (RENAMES_LEFT.getAndDecrement() == 0) {
      throw new IOException("the store is busy");
    }
    return super.rename(from, to);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (denies) {
      throw new java.nio.file.AccessDeniedException(path.toString());
    }
    FSDataInputStream in = super.open(path, bufferSize);
    OPEN_STREAMS.incrementAndGet();
    return new FSDataInputStream(
        new ForwardingStream(in) {
          @Override
          public int read(byte[] into, int at, int length) throws IOException {
            long failing = FAILING_OFFSET.get();
            if (in.getPos() >= failing && FAILING_OFFSET.compareAndSet(failing, Long.MAX_VALUE)) {
              throw new IOException("connection reset");
            }
            return in.read(into, at, Math.min(length, 1 + (int) (in.getPos() % 997)));
          }

          @Override
          public void close() throws IOException {
            OPEN_STREAMS.decrementAndGet();
            in.close();
          }
        });
  }
}
