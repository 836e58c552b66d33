package io.sparkebcdic.parquet;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A stream that is open already, as the library's file. */
record StreamFile(OutputStream out) implements OutputFile {
  @Override
  public PositionOutputStream create(long blockSizeHint) {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    return new PositionOutputStream() {
      private long position;

      @Override
      public long getPos() {
        return position;
      }

      @Override
      public void write(int code) throws IOException {
        buffered.write(code);
        position++;
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        buffered.write(bytes, from, length);
        position += length;
      }

      @Override
      public void close() throws IOException {
        buffered.flush();
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
