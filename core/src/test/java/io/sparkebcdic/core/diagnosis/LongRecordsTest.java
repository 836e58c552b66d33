package io.sparkebcdic.core.diagnosis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.UnreadableFileException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A block looks like an unblocked record, and where records are long the sample has more blocks.
 */
class LongRecordsTest {
  @ParameterizedTest
  @ValueSource(ints = {700, 6_000, 27_000, 40_000, 300_000})
  void spannedRecordsInFullBlocksAreReadWholeOrRefused(int length) {
    Random random = new Random(length);
    List<String> faults = new ArrayList<>();
    for (int blockSize : new int[] {800, 6_144, 27_998}) {
      for (int count : new int[] {1, 2, 7}) {
        for (String alphabet : List.of("0", "0123456789", "ETAOIN SHRDLU")) {
          List<byte[]> records = new ArrayList<>();
          List<String> expected = new ArrayList<>();
          for (int id = 0; id < count; id++) {
            String text =
                random
                        .ints(length - 1, 0, alphabet.length())
                        .mapToObj(at -> alphabet.substring(at, at + 1))
                        .collect(joining())
                    + "7";
            records.add(
                ByteBuffer.allocate(8 + length)
                    .putLong(id)
                    .put(text.getBytes(Charset.forName("IBM037")))
                    .array());
            expected.add(id + ", " + text);
          }
          byte[] file = spanned(records, blockSize);
          for (String format : List.of("auto", "VBS")) {
            String which = count + " of " + alphabet + " in " + blockSize + " as " + format + ": ";
            Reading reading =
                Reading.of(
                    "05 N PIC S9(18) COMP. 05 T PIC X(" + length + ").", "recordFormat=" + format);
            try {
              if (!reading.rows(file, Long.MAX_VALUE).equals(expected)) {
                faults.add(which + "wrong rows");
              }
            } catch (UnreadableFileException e) {
              faults.add(which + e.getMessage());
            }
            if (length > 2 * blockSize) {
              byte[] twoBlocks = Arrays.copyOf(file, 2 * blockSize);
              assertThatThrownBy(() -> reading.rows(twoBlocks, Long.MAX_VALUE), "%s", which)
                  .hasMessageContaining("unfinished spanned record");
            }
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private static byte[] spanned(List<byte[]> records, int blockSize) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ByteBuffer block = ByteBuffer.allocate(blockSize).position(4);
    for (byte[] record : records) {
      for (int from = 0; from < record.length; ) {
        if (block.remaining() <= 4) {
          flush(block, file);
        }
        int size = Math.min(record.length - from, block.remaining() - 4);
        int code = (from > 0 ? 2 : 0) | (from + size < record.length ? 1 : 0);
        block.putInt(((size + 4) << 16) | (code << 8)).put(record, from, size);
        from += size;
      }
    }
    flush(block, file);
    return file.toByteArray();
  }

  private static void flush(ByteBuffer block, ByteArrayOutputStream file) {
    byte[] bytes = new byte[block.position()];
    block.putInt(0, bytes.length << 16).get(0, bytes);
    file.writeBytes(bytes);
    block.position(4);
  }
}
