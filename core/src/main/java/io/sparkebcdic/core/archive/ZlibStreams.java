package io.sparkebcdic.core.archive;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * One or more zlib streams on end, as Hadoop's default codec writes them. Only padding may follow.
 */
final class ZlibStreams extends BlockStream {
  private final InputStream stored;
  private final Inflater inflater = new Inflater();
  private final byte[] input = new byte[1 << 16];
  private int inputSize;
  private boolean isDone;

  ZlibStreams(InputStream stored) {
    this.stored = stored;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    try {
      while (!isDone) {
        int count = inflater.inflate(into, at, length);
        if (count > 0 || length == 0) {
          return count;
        }
        if (inflater.finished()) {
          nextStream();
        } else if (inflater.needsDictionary() || !fill()) {
          throw new EOFException("a compressed stream is unfinished");
        }
      }
      return -1;
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private boolean fill() throws IOException {
    inputSize = stored.readNBytes(input, 0, input.length);
    inflater.setInput(input, 0, inputSize);
    return inputSize > 0;
  }

  private void nextStream() throws IOException {
    isDone = inflater.getRemaining() == 0 && !fill();
    int left = inflater.getRemaining();
    // The low bits of a stream's first byte name its method, which is always 8.
    if (!isDone && (input[inputSize - left] & 0x0F) != 8) {
      if (!Padding.fills(
          new SequenceInputStream(
              new ByteArrayInputStream(input, inputSize - left, left), stored))) {
        throw new IOException("bytes follow that are neither a compressed stream nor padding");
      }
      isDone = true;
    }
    inflater.reset();
    inflater.setInput(input, inputSize - left, left);
  }

  @Override
  public void close() {
    inflater.end();
  }
}
