package io.sparkebcdic.datasource.files;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.function.IntConsumer;

/**
 * A local file with no checksums beside it. A channel spares the allocation that Hadoop's stream
 * makes for each read.
 */
final class LocalFile extends FileSource {
  /** The JDK keeps a direct buffer of the largest read for each thread. */
  private static final int LARGEST_READ = 256 << 10;

  private final FileChannel channel;
  private final long size;

  private final IntConsumer onRead;

  LocalFile(File file, IntConsumer onRead) throws IOException {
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
    return counted(count);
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
