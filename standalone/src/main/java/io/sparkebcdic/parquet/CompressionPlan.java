package io.sparkebcdic.parquet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which columns are worth Snappy, which takes longer than all else. Those that shrank least in the
 * last row group go without it, as long as that adds little to the group. Threads share it.
 */
final class CompressionPlan {
  private static final double MOST_GROWTH = 0.13;

  /** A column that is to go without Snappy gets it after all if it now shrinks this much more. */
  private static final double DRIFT = 0.02;

  private final double[] usefulShares;

  CompressionPlan(int columns) {
    usefulShares = new double[columns];
    Arrays.fill(usefulShares, 1 / (1 + MOST_GROWTH));
  }

  /** A column is compressed if that leaves no more than this share of its first page. */
  synchronized double usefulShare(int column) {
    return usefulShares[column];
  }

  /** Takes the compressors of a finished row group, by column. */
  synchronized void learn(List<Compressor> group) {
    double room =
        MOST_GROWTH * group.stream().mapToDouble(each -> each.plainBytes() * each.share()).sum();
    List<Integer> columns =
        IntStream.range(0, group.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -group.get(i).share()))
            .toList();
    for (int column : columns) {
      Compressor chunk = group.get(column);
      room -= chunk.plainBytes() * (1 - chunk.share());
      usefulShares[column] = room >= 0 ? chunk.share() - DRIFT : 1;
    }
  }
}
