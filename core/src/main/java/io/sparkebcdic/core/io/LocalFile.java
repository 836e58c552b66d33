package io.sparkebcdic.core.io;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.function.IntConsumer;

/** A file of this machine. */
public final class LocalFile implements OpenFile {
  /** The JDK keeps a direct buffer of the largest read for each thread. */
  private static final int LARGEST_READ = 256 << 10;

  private final FileChannel channel;
  private final long size;

  private final IntConsumer onRead;

  /** The listener hears how many bytes each read gave. */
  public LocalFile(File file, IntConsumer onRead) throws IOException {
    this.onRead = onRead;

    try {
      channel = FileChannel.open(file.toPath());
      size = channel.size();
    } catch (NoSuchFileException e) {
      throw new FileNotFoundException("File " + file + " does not exist");
    }
  }

  @Override
  public int read(long position, byte[] into, int at, int length) throws IOException {
    int count = channel.read(ByteBuffer.wrap(into, at, Math.min(length, LARGEST_READ)), position);
    onRead.accept(Math.max(count, 0));
    return count;
  }

  @Override
  public long length() {
    return size;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
