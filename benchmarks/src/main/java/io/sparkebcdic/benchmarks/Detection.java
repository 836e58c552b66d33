package io.sparkebcdic.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.guess.PageDetector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often the detector reads text rightly. A folder has a file of UTF-8 lines for each language,
 * named as {@code 273-de.txt}.
 */
final class Detection {
  private static final int[] LENGTHS = {30, 100, 1000};
  private static final int MOST_SAMPLES = 100;

  private Detection() {}

  static void run(Path folder) throws IOException {
    Benchmarks.heading("Page and language", "30 characters", "100", "1,000");
    int[][] totals = new int[LENGTHS.length][2];
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString().replace(".txt", "");
        CodePage page = CodePages.named(name.substring(0, name.lastIndexOf('-')));
        String text =
            Files.readAllLines(file).stream()
                .filter(
                    line ->
                        page.encode(
                                line.getBytes(UTF_8),
                                0,
                                line.getBytes(UTF_8).length,
                                new ByteSink(0))
                            == CodePage.OK)
                .collect(joining("\n"));
        Benchmarks.row(
            Stream.concat(
                    Stream.of(name),
                    IntStream.range(0, LENGTHS.length)
                        .mapToObj(i -> share(text, LENGTHS[i], page, totals[i])))
                .toArray());
      }
    }
    Benchmarks.row(
        Stream.concat(
                Stream.of("All"),
                Arrays.stream(totals)
                    .map(
                        total ->
                            String.format(
                                Locale.ROOT,
                                "%.1f%% of %,d",
                                100.0 * total[0] / total[1],
                                total[1])))
            .toArray());
  }

  /** A guess is right if the first page gives back the very text. */
  private static String share(String text, int length, CodePage page, int[] total) {
    int samples = Math.min(MOST_SAMPLES, text.length() / length);
    int right = 0;
    for (int i = 0; i < samples; i++) {
      int start = text.length() / samples * i;
      String sample = text.substring(start, start + length);
      byte[] bytes = page.bytesOf(sample);
      right +=
          sample.equals(
                  CodePages.named(PageDetector.rank(bytes).get(0).page())
                      .textOf(bytes, 0, bytes.length))
              ? 1
              : 0;
    }
    total[0] += right;
    total[1] += samples;
    return samples == 0 ? "" : Math.round(100f * right / samples) + "%";
  }
}
