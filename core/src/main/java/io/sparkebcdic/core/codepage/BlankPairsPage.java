package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import java.util.stream.IntStream;

/** The double-byte half of a page that has none: fields load, and only blank ones are valid. */
final class BlankPairsPage extends CodePage {
  BlankPairsPage(CodePage singles) {
    super(
        singles.name() + " (which has no double-byte characters, as 930, 933, 935, 937 and 939 do)",
        Family.WIDE,
        new byte[] {0x40, 0x40});
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    if (Words.allEqual(bytes, from, to, 0xFF)) {
      IntStream.range(0, (to - from) / 2)
          .forEach(pair -> Utf8.append(DoubleBytePage.HIGH_VALUE, out));
      return OK;
    }
    return isBlank(bytes, from, to) ? OK : from;
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    String text = new String(utf8, from, to - from, UTF_8);
    if (!text.chars().allMatch(character -> character == DoubleBytePage.HIGH_VALUE)) {
      return from;
    }
    IntStream.range(0, 2 * text.length()).forEach(half -> out.add(0xFF));
    return OK;
  }
}
