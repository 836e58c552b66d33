package io.sparkebcdic.datasource.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.jspecify.annotations.Nullable;

/** A file read through one of Hadoop's codecs. Going back opens it again. */
final class CompressedFile extends FileSource {
  private final FileSource stored;
  private final CompressionCodec codec;
  private @Nullable InputStream in;
  private long position;

  /** Hadoop 3.3's bzip2 overruns a buffer that is filled from anywhere but its start. */
  private final byte[] unpacked = new byte[1 << 16];

  /** Codecs wrap or swallow the file system's failures, so the last one is kept. */
  private @Nullable IOException storeFailure;

  CompressedFile(FileSource stored, CompressionCodec codec) {
    this.stored = stored;
    this.codec = codec;
  }

  private final class StoredBytes extends InputStream {
    private long next;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      try {
        int count = length == 0 ? 0 : stored.read(next, into, at, length);
        next += Math.max(count, 0);
        return count;
      } catch (IOException e) {
        storeFailure = e;
        throw e;
      }
    }
  }

  @Override
  public int read(long from, byte[] into, int at, int length) throws IOException {
    int count;
    try {
      count = unpack(from, into, at, length);
    } catch (IOException | RuntimeException e) {
      throw storeFailure != null ? storeFailure : new DamagedFileException(e);
    }
    if (storeFailure != null) {
      throw storeFailure;
    }
    return counted(count);
  }

  private int unpack(long from, byte[] into, int at, int length) throws IOException {
    if (in == null || from < position) {
      closeCodec();
      in = codec.createInputStream(new BufferedInputStream(new StoredBytes(), 1 << 16));
      position = 0;
    }
    while (true) {
      boolean skipping = position < from;
      int count =
          in.read(
              unpacked, 0, (int) Math.min(unpacked.length, skipping ? from - position : length));
      position += Math.max(count, 0);
      if (!skipping || count < 0) {
        System.arraycopy(unpacked, 0, into, at, Math.max(count, 0));
        return count;
      }
    }
  }

  @Override
  public long length() throws IOException {
    if (read(Long.MAX_VALUE, unpacked, 0, 1) >= 0) {
      throw new IOException("The file has no end.");
    }
    return position;
  }

  @Override
  public boolean canSeek() {
    return false;
  }

  private void closeCodec() throws IOException {
    InputStream open = in;
    in = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      closeCodec();
    }
  }
}
