package io.sparkebcdic.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;

class CompressionPlanTest {
  private static final int PAGE_BYTES = 100_000;

  private final Random random = new Random(1);
  private final CompressionPlan plan = new CompressionPlan(4);

  /**
   * Writes a row group whose columns are zeros but for this percentage, and gives the plain ones.
   */
  private List<Integer> plainColumns(int... percentages) throws IOException {
    List<Compressor> group = new ArrayList<>();
    List<Integer> plain = new ArrayList<>();
    for (int column = 0; column < percentages.length; column++) {
      byte[] page = new byte[PAGE_BYTES];
      for (int i = 0; i < PAGE_BYTES / 100 * percentages[column]; i++) {
        page[i] = (byte) random.nextInt();
      }
      Compressor compressor = new Compressor(new Compressor.Snappy(), plan.usefulShare(column));
      compressor.compress(BytesInput.from(page));
      group.add(compressor);
      if (compressor.getCodecName() == CompressionCodecName.UNCOMPRESSED) {
        plain.add(column);
      }
    }
    plan.learn(group);
    return plain;
  }

  @Test
  void theColumnsThatShrinkLeastGoPlainAsFarAsTheSizeAllows() throws IOException {
    assertThat(plainColumns(70, 100, 60, 20)).containsExactly(1);
    // The group has about 2.6 pages. Column 0 adds 0.3 to that, and column 2 would add 0.4 more.
    assertThat(plainColumns(70, 100, 60, 20)).containsExactly(0, 1);
    assertThat(plainColumns(30, 100, 60, 20)).containsExactly(1);
  }
}
