package io.sparkebcdic.cli;

import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.datasource.files.FileSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A file of this machine, read with no Hadoop. */
final class PlainFile implements ByteSource, Closeable {
  private final RandomAccessFile file;

  private PlainFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
  }

  /** Only a codec that goes by the file's name needs Hadoop. */
  static ByteSource open(Path path) throws IOException {
    if (path.toString().matches("(?s).*\\.(bz2|deflate|lz4|snappy|zst)")) {
      return FileSource.openLocal(path.toAbsolutePath().toFile());
    }
    return new PlainFile(path);
  }

  @Override
  public int read(long position, byte[] into, int at, int length) throws IOException {
    file.seek(position);
    return file.read(into, at, length);
  }

  @Override
  public long length() throws IOException {
    return file.length();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
