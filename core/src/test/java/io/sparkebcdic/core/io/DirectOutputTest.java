package io.sparkebcdic.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectOutputTest {
  private static final int CHUNK = DirectOutput.CHUNK_BYTES;

  @TempDir Path folder;

  /** The disk is fast, turns out slow after some chunks, or is slow from the first. */
  @ParameterizedTest
  @ValueSource(longs = {0, 12_000_000, 1_000_000_000})
  void theFileHasEveryByteWhateverTheDisksSpeed(long nanosAWrite) throws IOException {
    Random random = new Random(nanosAWrite);
    for (int size : new int[] {0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK, 5 * CHUNK + 4097}) {
      byte[] bytes = new byte[size];
      random.nextBytes(bytes);
      Path file = folder.resolve("of" + size);
      AtomicLong clock = new AtomicLong();
      try (OutputStream out = new DirectOutput(file, () -> clock.addAndGet(nanosAWrite))) {
        for (int at = 0; at < size; ) {
          out.write(bytes[at++]);
          int count = Math.min(size - at, random.nextInt(1 << random.nextInt(23)));
          out.write(bytes, at, count);
          at += count;
        }
      }
      assertThat(Files.readAllBytes(file)).isEqualTo(bytes);
    }
  }

  @Test
  void aFileThatExistsIsKept() throws IOException {
    Path file = Files.writeString(folder.resolve("old"), "kept");
    assertThatThrownBy(() -> new DirectOutput(file, System::nanoTime))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(file).hasContent("kept");
  }
}
