package io.sparkebcdic.core.sample;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** The bytes of a field in the record at an offset. */
public record FieldValue(long recordOffset, ByteBuffer bytes) {
  public int length() {
    return bytes.limit();
  }

  /** The unsigned byte at this index. */
  public int at(int index) {
    return bytes.get(index) & 0xFF;
  }

  public IntStream codes() {
    return IntStream.range(0, length()).map(this::at);
  }

  public byte[] toArray() {
    byte[] copy = new byte[length()];
    bytes.get(0, copy);
    return copy;
  }
}
