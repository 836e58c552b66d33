package io.sparkebcdic.core.check;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plain PIC N is read as UTF-16, and holds the double-byte characters of an EBCDIC page. */
final class DoubleBytesAsUtf16 implements Check {
  private static final int DOUBLE_BLANK = 0x4040;

  @Override
  public Optional<Finding> find(Candidate reading) {
    return reading.layout().items().stream()
        .filter(
            item -> item.isPlainNational() && isReadAsUtf16(item) && hasDoubleBytes(reading, item))
        .findFirst()
        .map(field -> findingOf(reading, field));
  }

  private static boolean isReadAsUtf16(Item field) {
    CodePage page = field.codec() == null ? null : field.codec().page();
    return page != null
        && page.family() == CodePage.Family.WIDE
        && page.name().startsWith("utf")
        && field.page().family() == CodePage.Family.EBCDIC;
  }

  /**
   * Both bytes of a double-byte character are from X'41' to X'FE', and X'4040' pads them. In
   * UTF-16, that blank and most of those characters are ideographs that next to nobody writes.
   */
  private static boolean hasDoubleBytes(Candidate reading, Item field) {
    int[] units =
        reading
            .errors()
            .valuesOf(field)
            .flatMapToInt(
                value ->
                    IntStream.range(0, value.length() / 2)
                        .map(unit -> value.at(2 * unit) << 8 | value.at(2 * unit + 1)))
            .filter(unit -> unit != 0)
            .toArray();
    long rare = Arrays.stream(units).filter(unit -> unit < 0x4E00).count();
    return Arrays.stream(units)
            .allMatch(unit -> unit == DOUBLE_BLANK || (isHalf(unit >> 8) && isHalf(unit & 0xFF)))
        && Arrays.stream(units)
            .anyMatch(unit -> unit == DOUBLE_BLANK ? units.length > 16 : unit < 0x4E00)
        && rare >= Math.max(2, units.length / 4);
  }

  private static boolean isHalf(int code) {
    return code > 0x40 && code < 0xFF;
  }

  private static Finding findingOf(Candidate reading, Item field) {
    Finding finding =
        Finding.refusal(
                field
                    + " is a plain PIC N, which is read as UTF-16, but it holds double-byte EBCDIC"
                    + " text. "
                    + Evidence.of(reading.errors().valuesOf(field).findFirst().orElseThrow()))
            .advising(
                "Set nsymbol to dbcs, and codePage to the text's own, such as 930, 939, 933, 935 or"
                    + " 937.")
            .against(Option.NSYMBOL, reading);
    return field.page().doubleByteHalf().isPresent()
        ? finding.suggesting(Option.NSYMBOL, "dbcs")
        : finding;
  }
}
