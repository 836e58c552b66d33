package io.sparkebcdic.parquet;

import io.sparkebcdic.core.ByteSink;
import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;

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
      int[] numbers = new int[levels.length];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = levels[i] & 0xFF;
      }
      BytesInput runs = Runs.of(numbers, BytesUtils.getWidthFromMaxInt(greatest));
      encoded = BytesInput.concat(BytesInput.fromInt((int) runs.size()), runs);
    }
    return encoded;
  }
}
