package io.sparkebcdic.datasource.files;

import io.sparkebcdic.core.Words;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.io.compress.BlockDecompressorStream;
import org.apache.hadoop.io.compress.CompressionCodec;

/**
 * Hadoop's LZ4 and Snappy streams take a cut or zeroed block for the end of the file. This one
 * allows only zeros after the last block that gave any bytes.
 */
final class CheckedCodecStream extends FilterInputStream {
  /** Notes whether any byte other than zero is read. */
  private static final class Watched extends FilterInputStream {
    boolean sawData;

    Watched(InputStream stored) {
      super(stored);
    }

    @Override
    public int read() throws IOException {
      int code = in.read();
      sawData |= code > 0;
      return code;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      sawData |= count > 0 && !Words.allEqual(into, at, at + count, 0);
      return count;
    }
  }

  private final Watched stored;

  private CheckedCodecStream(InputStream blocks, Watched stored) {
    super(blocks);
    this.stored = stored;
  }

  static InputStream open(CompressionCodec codec, InputStream stored) throws IOException {
    Watched watched = new Watched(stored);
    InputStream unpacked = codec.createInputStream(watched);
    return unpacked instanceof BlockDecompressorStream
        ? new CheckedCodecStream(unpacked, watched)
        : unpacked;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count = in.read(into, at, length);
    if (count >= 0) {
      stored.sawData = false;
      return count;
    }
    stored.transferTo(OutputStream.nullOutputStream());
    if (stored.sawData) {
      throw new EOFException("a block is unfinished or damaged");
    }
    return count;
  }
}
