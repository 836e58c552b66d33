package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.framing.MicroFocusFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each record has its length before it. */
final class Descriptors implements Proposer {
  /** Zowe's prefix, which excludes itself, goes by its name. */
  private static final List<PrefixFraming> PREFIXES =
      Stream.of("LL00", "ll00", "00ll", "00LL", "LLLL", "llll", "LL", "ll")
          .flatMap(
              pattern ->
                  IntStream.of(0, -pattern.length())
                      .filter(adjustment -> adjustment != 0 || !pattern.matches("..LL"))
                      .mapToObj(adjustment -> new PrefixFraming(pattern, adjustment)))
          .toList();

  private static final String HAS_RDWS = "Each record has a descriptor (RDW) before it.";

  /** The formats that {@code auto} takes on its own word, if the sample starts as they do. */
  static Stream<Change> known(Sample sample, RecordOptions.Blocks blocks) {
    byte[] bytes = sample.bytes;
    if (MicroFocusFraming.isMarked(bytes)) {
      return Stream.of(
          Change.of("The file has a Micro Focus header.", Option.RECORD_FORMAT, "microfocus"));
    }
    boolean ftp = bytes.length > 0 && (bytes[0] & 0x2F) == 0;
    return Stream.concat(
        variable(sample, blocks),
        Stream.of(
                PrefixFraming.ZOWE.couldStart(bytes, Integer.MAX_VALUE)
                    ? Change.of(sentence(PrefixFraming.ZOWE), Option.RECORD_FORMAT, "zowe")
                    : null,
                PrefixFraming.GNUCOBOL.couldStart(bytes, Integer.MAX_VALUE)
                    ? Change.of(sentence(PrefixFraming.GNUCOBOL), Option.RECORD_FORMAT, "gnucobol")
                    : null,
                ftp
                    ? Change.of(
                        "The file was sent in FTP's block mode.", Option.RECORD_FORMAT, "ftpblock")
                    : null)
            .filter(Objects::nonNull));
  }

  /**
   * Any block passes for an unblocked record, but segments that join inside blocks are no chance.
   */
  static RecordOptions.Blocks settle(RecordOptions.Blocks given, Sample sample) {
    return given == RecordOptions.Blocks.AUTO && IbmFraming.hasSpannedBlocks(sample.bytes)
        ? RecordOptions.Blocks.TRUE
        : given;
  }

  static Stream<Change> variable(Sample sample, RecordOptions.Blocks given) {
    RecordOptions.Blocks blocks = settle(given, sample);
    int word = sample.bytes.length < Integer.BYTES ? 1 : Words.bigInt(sample.bytes, 0);
    boolean mayBeBlocked =
        blocks != RecordOptions.Blocks.FALSE && IbmFraming.EXTENDED.blockSize(word) > 0;
    return Stream.of(
            (blocks == RecordOptions.Blocks.AUTO || blocks == RecordOptions.Blocks.FALSE)
                    && IbmFraming.segmentSize(word) > 0
                ? "false"
                : "",
            mayBeBlocked && word > 0 && blocks != RecordOptions.Blocks.EXTENDED ? "true" : "",
            mayBeBlocked ? "extended" : "")
        .filter(value -> !value.isEmpty())
        .map(
            value ->
                Change.of(
                    value.equals("false") ? HAS_RDWS : HAS_RDWS + " They are in blocks.",
                    Option.RECORD_FORMAT,
                    "V",
                    Option.BLOCK_DESCRIPTORS,
                    value));
  }

  private static String sentence(PrefixFraming prefix) {
    return "Each record has " + prefix.describe() + ", and not an RDW.";
  }

  @Override
  public Stream<Change> propose(Trial trial) {
    Sample sample = trial.sample();
    if (trial.framing() instanceof IbmFraming && trial.failure() == null) {
      boolean startsWithNumber =
          trial.layout().items().stream()
              .anyMatch(item -> item.offset() == 0 && item.codec() != null && item.length() <= 4);
      Stream<Change> inLayout =
          startsWithNumber && trial.isInDoubt()
              ? Stream.of(
                  Change.of(
                      "The layout starts with the record's descriptor (RDW).",
                      Option.DESCRIPTOR_IN_LAYOUT,
                      true))
              : Stream.empty();
      return Stream.concat(
          inLayout,
          trial.changes.isEmpty() && trial.isInDoubt()
              ? variable(sample, RecordOptions.Blocks.AUTO)
              : Stream.empty());
    }
    if (!trial.changes.isEmpty()) {
      return Stream.empty();
    }
    boolean isNamed =
        trial.options.records().format() != RecordFormat.AUTO
            && !trial.options.records().format().isVariable();
    Stream<Change> prefixes =
        PREFIXES.stream()
            // Descriptors that do not lead to one another need no trial.
            .filter(
                prefix ->
                    prefix.couldStart(sample.bytes, sample.bytes.length)
                        && prefix.chains(sample.bytes, sample.complete))
            .map(prefix -> changeTo(prefix, isNamed));
    return Stream.concat(known(sample, RecordOptions.Blocks.AUTO), prefixes);
  }

  private static Change changeTo(PrefixFraming prefix, boolean formatIsNamed) {
    Change change = Change.of(sentence(prefix), Option.LENGTH_PREFIX, prefix.pattern());
    if (prefix.adjustment() != 0) {
      change
          .options()
          .put(Option.LENGTH_ADJUSTMENT.toString(), Integer.toString(prefix.adjustment()));
    }
    if (formatIsNamed) {
      change.options().put(Option.RECORD_FORMAT.toString(), "auto");
    }
    return change;
  }
}
