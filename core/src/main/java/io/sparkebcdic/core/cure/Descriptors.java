package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.framing.FtpBlockFraming;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.framing.MicroFocusFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.Sample;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each record has its length before it. */
final class Descriptors implements Proposer {
  private static final String HAS_RDWS = "Each record has a descriptor (RDW) before it.";

  @Override
  public Stream<Change> propose(Candidate candidate) {
    if (candidate.framing() instanceof IbmFraming && candidate.cut.failure == null) {
      boolean startsWithShortField =
          candidate.layout().items().stream()
              .anyMatch(item -> item.offset() == 0 && item.codec() != null && item.length() <= 4);
      return Stream.concat(
          startsWithShortField
              ? Stream.of(
                  Change.of(
                      "The layout starts with the record's descriptor (RDW).",
                      Option.DESCRIPTOR_IN_LAYOUT,
                      true))
              : Stream.empty(),
          candidate.changes.isEmpty() ? variable(candidate.sample.bytes) : Stream.empty());
    }
    if (!candidate.changes.isEmpty()) {
      return Stream.empty();
    }
    Sample sample = candidate.sample;
    byte[] bytes = sample.bytes;
    if (MicroFocusFraming.isMarked(bytes)) {
      return Stream.of(
          Change.of("The file has a Micro Focus header.", Option.RECORD_FORMAT, "microfocus"));
    }
    List<PrefixFraming> prefixes =
        PrefixFraming.COMMON.stream()
            .filter(
                prefix ->
                    prefix.couldStart(bytes, bytes.length) && prefix.chains(bytes, sample.complete))
            .toList();
    return Stream.of(
            variable(bytes),
            prefixes.stream()
                .filter(
                    prefix ->
                        prefix == PrefixFraming.ZOWE || !prefixes.contains(PrefixFraming.ZOWE))
                .map(prefix -> changeTo(prefix, candidate)),
            Stream.of(Change.of(sentence(PrefixFraming.GNUCOBOL), Option.RECORD_FORMAT, "gnucobol"))
                .filter(
                    change ->
                        sample.isAscii() && PrefixFraming.GNUCOBOL.couldStart(bytes, bytes.length)),
            Stream.of(
                    Change.of(
                        "The file was sent in FTP's block mode.", Option.RECORD_FORMAT, "ftpblock"))
                .filter(change -> FtpBlockFraming.couldStart(bytes)))
        .flatMap(changes -> changes);
  }

  private static Stream<Change> variable(byte[] bytes) {
    return Stream.of("false", "true", "extended")
        .filter(
            blocks ->
                IbmFraming.couldStart(bytes)
                    && !(blocks.equals("false") && IbmFraming.hasSpannedBlocks(bytes)))
        .map(
            blocks ->
                Change.of(
                    blocks.equals("false") ? HAS_RDWS : HAS_RDWS + " They are in blocks.",
                    Option.RECORD_FORMAT,
                    "V",
                    Option.BLOCK_DESCRIPTORS,
                    blocks));
  }

  private static String sentence(PrefixFraming prefix) {
    return "Each record has " + prefix.describe() + ", and not an RDW.";
  }

  private static Change changeTo(PrefixFraming prefix, Candidate candidate) {
    Map<String, String> options = new LinkedHashMap<>(prefix.options());
    if (!candidate.options.records().format().isVariable()) {
      options.putIfAbsent(Option.RECORD_FORMAT.toString(), "auto");
    }
    return new Change(options, sentence(prefix));
  }
}
