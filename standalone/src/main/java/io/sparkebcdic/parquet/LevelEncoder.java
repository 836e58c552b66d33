package io.sparkebcdic.parquet;

import io.sparkebcdic.core.ByteSink;
import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;

/**
 * Encodes a page's levels. Neighbouring columns mostly have the same, so the last result is kept.
 */
final class LevelEncoder {
  private byte[] levels = new byte[0];
  private int greatest = -1;
  private BytesInput encoded = BytesInput.empty();

  BytesInput encode(ByteSink page, int itsGreatest) throws IOException {
    if (itsGreatest == 0) {
      return BytesInput.empty();
    }
    if (itsGreatest != greatest
        || !Arrays.equals(levels, 0, levels.length, page.array, 0, page.size)) {
      levels = page.toArray();
      greatest = itsGreatest;
      RunLengthBitPackingHybridEncoder encoder = runsOf(greatest, levels.length);
      for (byte level : levels) {
        encoder.writeInt(level & 0xFF);
      }
      BytesInput runs = encoder.toBytes();
      encoded = BytesInput.concat(BytesInput.fromInt((int) runs.size()), runs);
    }
    return encoded;
  }

  /** The library's encoder of runs and packed bits, for so many numbers up to this one. */
  static RunLengthBitPackingHybridEncoder runsOf(int greatest, int count) {
    int bits = BytesUtils.getWidthFromMaxInt(greatest);
    int room = (count / Byte.SIZE + 1) * (bits + 1);
    return new RunLengthBitPackingHybridEncoder(
        bits, room, room, HeapByteBufferAllocator.getInstance());
  }
}
