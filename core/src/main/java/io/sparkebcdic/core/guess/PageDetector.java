package io.sparkebcdic.core.guess;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ranks code pages by how much like writing the bytes are in each. The score depends on the decoded
 * text alone, so pages that read the bytes alike tie.
 */
public final class PageDetector {
  /** The score from which text is taken to be in its page. */
  public static final double LIKE_WRITING = 0.8;

  private static final int MOST_BYTES = 1 << 16;
  private static final int LONGEST_CHARACTER = 5;

  /** Commoner first, which is the order of ties. */
  private static final List<String> PAGES =
      List.of(
          ("037 1047 500 1140 273 1141 1148 285 1146 297 1147 277 1142 278 1143 280 1144 284 1145"
               + " 871 1149 870 1153 1026 1155 875 1025 1154 1123 1112 1122 424 420 838 939 930 935"
               + " 937 933 posix-bc ascii utf-8 latin1 utf-ebcdic")
              .split(" "));

  /** The score runs from 0, where the bytes are invalid, to 1. It is no probability. */
  public record Guess(String page, double score) {}

  private PageDetector() {}

  /** Every page, best first. */
  public static List<Guess> rank(byte[] bytes) {
    Map<String, Long> costs = new HashMap<>();
    return PAGES.stream()
        .map(name -> new Guess(name, score(bytes, CodePages.named(name), costs)))
        .sorted(Comparator.comparingDouble(guess -> -guess.score()))
        .toList();
  }

  public static double score(byte[] bytes, CodePage page) {
    return score(bytes, page, new HashMap<>());
  }

  private static double score(byte[] bytes, CodePage page, Map<String, Long> costs) {
    int length = Math.min(bytes.length, MOST_BYTES);
    String text = decode(page, bytes, length);
    return text == null
        ? 0
        : Math.exp(-costs.computeIfAbsent(text, Implausibility::of) / (40.0 * Math.max(length, 1)));
  }

  /** A sample may end inside a character. */
  private static @Nullable String decode(CodePage page, byte[] bytes, int length) {
    ByteSink text = new ByteSink(length);
    int bad = page.decode(bytes, 0, length, text);
    return bad == CodePage.OK
        ? text.toText()
        : length < bytes.length && bad > length - LONGEST_CHARACTER
            ? page.textOf(bytes, 0, bad)
            : null;
  }

  /** A page in which this text is like writing, and more so than in its own by this lead. */
  public static Optional<String> likelier(byte[] text, CodePage own, double lead) {
    double ownScore = score(text, own);
    return text.length == 0 || ownScore + lead >= 1
        ? Optional.empty()
        : Optional.of(rank(text).get(0))
            .filter(best -> best.score() > Math.max(LIKE_WRITING, ownScore + lead))
            .map(Guess::page);
  }
}
