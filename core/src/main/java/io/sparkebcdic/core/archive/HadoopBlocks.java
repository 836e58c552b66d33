package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The blocks in which Hadoop stores LZ4 and Snappy. Each has its size, and then chunks that each
 * have their stored size. Only zeros may follow the last block.
 */
final class HadoopBlocks extends BlockStream {
  private final DataInputStream stored;
  private final Unpacked.Unpacker chunks;
  private InputStream chunk = InputStream.nullInputStream();
  private int leftInBlock;

  HadoopBlocks(InputStream stored, Unpacked.Unpacker chunks) {
    this.stored = new DataInputStream(stored);
    this.chunks = chunks;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int count = chunk.read(into, at, length);
    while (count < 0 && (leftInBlock > 0 || nextBlock())) {
      int size = stored.readInt();
      byte[] bytes = stored.readNBytes(size <= 0 || size > Limits.RECORD_BYTES ? 0 : size);
      if (bytes.length == 0 || bytes.length < size) {
        throw new EOFException("a block is unfinished or damaged");
      }
      chunk = chunks.open(new ByteArrayInputStream(bytes));
      count = chunk.read(into, at, length);
    }
    leftInBlock -= Math.max(count, 0);
    if (leftInBlock < 0) {
      throw new IOException("a block has more bytes than it states");
    }
    return count;
  }

  private boolean nextBlock() throws IOException {
    byte[] size = stored.readNBytes(Integer.BYTES);
    if (Words.allEqual(size, 0, size.length, 0)) {
      for (int code = stored.read(); code >= 0; code = stored.read()) {
        if (code != 0) {
          throw new EOFException("a block is unfinished or damaged");
        }
      }
      return false;
    }
    leftInBlock = size.length < Integer.BYTES ? -1 : Words.bigInt(size, 0);
    if (leftInBlock < 0) {
      throw new EOFException("a block is unfinished or damaged");
    }
    return true;
  }
}
