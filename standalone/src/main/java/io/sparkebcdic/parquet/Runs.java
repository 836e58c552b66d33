package io.sparkebcdic.parquet;

import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.bitpacking.BytePacker;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;

/** Small numbers as runs of repeats and of packed bits, as a page has its levels and entries. */
final class Runs {
  /** Numbers are packed by so many, and a shorter run of repeats is packed too. */
  private static final int GROUP = 8;

  private Runs() {}

  static BytesInput of(int[] numbers, int bits) throws IOException {
    int changes = 0;
    for (int i = 1; i < numbers.length; i++) {
      changes += Math.min(1, numbers[i] ^ numbers[i - 1]);
    }
    int groups = (numbers.length + GROUP - 1) / GROUP;
    if (changes > groups) {
      return packed(Arrays.copyOf(numbers, groups * GROUP), bits);
    }
    int room = groups * (bits + 1);
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(
            bits, room, room, HeapByteBufferAllocator.getInstance());
    for (int number : numbers) {
      encoder.writeInt(number);
    }
    return encoder.toBytes();
  }

  /**
   * One run, which spares the search for repeats. Its header is an odd number that counts groups.
   */
  private static BytesInput packed(int[] numbers, int bits) {
    BytePacker packer = Packer.LITTLE_ENDIAN.newBytePacker(bits);
    int groups = numbers.length / GROUP;
    byte[] bytes = new byte[groups * bits];
    for (int group = 0; group < groups; group++) {
      packer.pack8Values(numbers, group * GROUP, bytes, group * bits);
    }
    return BytesInput.concat(BytesInput.fromUnsignedVarInt(2 * groups + 1), BytesInput.from(bytes));
  }
}
