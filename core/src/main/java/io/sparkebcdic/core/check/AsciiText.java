package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldValue;
import io.sparkebcdic.core.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fields that should hold EBCDIC characters hold ASCII ones. */
final class AsciiText implements Check {
  private static final int FEWEST_BYTES = 12;
  private static final int FEWEST_DISTINCT = 6;

  @Override
  public Optional<Finding> find(Candidate reading) {
    Sample sample = reading.sample;
    if (!sample.isAscii() && !Utf8.isAscii(sample.bytes, 0, sample.window)) {
      return Optional.empty();
    }
    List<Item> fields =
        reading.layout().items().stream().filter(AsciiText::hasEbcdicCharacters).toList();
    int[] counts = new int[256];
    fields.stream()
        .flatMap(reading.errors()::valuesOf)
        .flatMapToInt(FieldValue::codes)
        .forEach(code -> counts[code]++);
    int all = Arrays.stream(counts).sum();
    int[] printable =
        IntStream.rangeClosed(' ', '~')
            .filter(code -> code != 0x40)
            .map(code -> counts[code])
            .filter(count -> count > 0)
            .toArray();
    int ascii = Arrays.stream(printable).sum();
    // Low-values may pad text, but where they are many, the bytes may be numbers.
    int others = all - ascii - counts['\r'] - counts['\n'] - (counts[' '] > 0 ? counts[0] : 0);
    if (ascii < FEWEST_BYTES
        || printable.length < FEWEST_DISTINCT
        || 8 * others > ascii
        || fields.stream().noneMatch(field -> field.length() > 2)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.refusal(
                "its text is ASCII, and not EBCDIC: so are "
                    + ascii
                    + " of the "
                    + all
                    + " bytes in the first records' fields. The file starts "
                    + Evidence.hex(sample.bytes)
                    + ".")
            .advising(
                "If an ASCII system wrote it, set codePage. Otherwise a text-mode transfer"
                    + " translated it. "
                    + BrokenRecords.TRANSFER_AGAIN
                    + ".")
            .against(Option.CODE_PAGE, reading));
  }

  private static boolean hasEbcdicCharacters(Item item) {
    FieldCodec codec = item.codec();
    CodePage page =
        codec == null ? null : codec.page() != null ? codec.page() : FieldFormat.textPage(codec);
    return page != null && page.unit() == 1 && page.family() == CodePage.Family.EBCDIC;
  }
}
