package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.ImsFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What happens to a whole file on its way, and shows in its bytes under any reading. */
final class Damage {
  static final String TRANSFER_AGAIN =
      "Transfer it again in binary mode; for variable records keep the RDWs (FTP: binary, and quote"
          + " site rdw)";
  private static final String TAPE =
      "The file is an AWS or HET tape image. Extract the data set first, as with Hercules' hetget.";
  private static final int TAPE_HEADER = 6;
  private static final int BLOCK = 1014;

  private static final Map<String, String> ARCHIVES =
      Map.of(
          "1f8b08",
          "The bytes are compressed with gzip. Unpack them first.",
          "504b0304",
          "The bytes are a zip archive, which is read only as a file of its own. Unpack them"
              + " first.",
          "50000000a000e5d6d3f1",
          TAPE,
          "425a68..314159265359",
          "The file is compressed with bzip2. Rename it to end in .bz2, or unpack it.",
          "28b52ffd",
          "The file is compressed with Zstandard. Rename it to end in .zst, or unpack it.",
          "fd377a585a00",
          "The file is compressed with xz. Unpack it first.",
          "....c9d5d4d9f0f1",
          "The file is a TSO XMIT archive. Unpack it first, with RECEIVE or an XMIT tool.");

  private static final Map<Pattern, String> ARCHIVE_STARTS =
      ARCHIVES.entrySet().stream()
          .collect(
              Collectors.toMap(archive -> Pattern.compile(archive.getKey()), Map.Entry::getValue));

  private Damage() {}

  /** The refusal of a file whose signs are so sure that no other reading need be tried; or null. */
  static @Nullable Verdict under(Trial chosen) {
    Verdict unload = imsUnload(chosen);
    return unload != null
        ? unload
        : archive(chosen.sample())
            .or(() -> reencoded(chosen))
            .map(problem -> Refusals.of(chosen, problem, true))
            .orElse(null);
  }

  private static Optional<String> archive(Sample sample) {
    String start = HexFormat.of().formatHex(sample.bytes, 0, Math.min(10, sample.bytes.length));
    return ARCHIVE_STARTS.entrySet().stream()
        .filter(archive -> archive.getKey().matcher(start).lookingAt())
        .map(archive -> "it does not hold records. " + archive.getValue())
        .findFirst();
  }

  /** Packing whose signs are too weak to condemn a file that reads well. */
  static Optional<String> container(Sample sample) {
    byte[] bytes = sample.bytes;
    int chunks = 0;
    for (int at = 0, before = 0;
        chunks < 3
            && at + TAPE_HEADER <= bytes.length
            && Words.unsigned(bytes, at + 2, 2, true) == before
            && (bytes[at + 4] & 0xE0) != 0;
        at += TAPE_HEADER + before) {
      before = (int) Words.unsigned(bytes, at, 2, true);
      chunks++;
    }
    boolean isBlocked =
        sample.size % BLOCK == 0
            && PrefixFraming.ZOWE.couldStart(bytes, Integer.MAX_VALUE)
            && IntStream.rangeClosed(1, bytes.length / BLOCK)
                .allMatch(
                    block ->
                        bytes[block * BLOCK - 1] == bytes[block * BLOCK - 2]
                            && (bytes[block * BLOCK - 1] & ~0x40) == 0);
    return chunks == 3
        ? Optional.of(TAPE)
        : isBlocked
            ? Optional.of(
                "The file is in 1014-byte blocks, as card networks send it. Take the last two bytes"
                    + " off each block, and read it with recordFormat zowe.")
            : Optional.empty();
  }

  /** Null also where the options show that the user reads the unload's prefixes on purpose. */
  private static @Nullable Verdict imsUnload(Trial given) {
    Options options = given.hearing.given;
    List<String> names = ImsFraming.segmentNames(given.sample().bytes);
    if (names.isEmpty()
        || given.framing() instanceof ImsFraming
        || given.recordStart() > 0
        || (options.has(Option.WHEN) && !given.isInDoubt())
        || (!Judge.isAuto(options) && !given.layout().isDescribed())) {
      return null;
    }
    return new Verdict(
        given.framing(),
        given.layout(),
        "it is an IMS HD unload, with the segments "
            + String.join(", ", names)
            + ". It needs recordFormat=ims, a copybook for each segment in copybooks, and for each"
            + " a condition such as when.<item>=SEGMENT OF RECORD = '"
            + names.get(0)
            + "'."
            + Refusals.lastWord(given),
        Map.of(Option.RECORD_FORMAT.toString(), "ims"),
        "");
  }

  /** EBCDIC letters and digits are all above X'7F', so each becomes two or three bytes. */
  private static Optional<String> reencoded(Trial chosen) {
    Options options = chosen.hearing.given;
    Sample sample = chosen.sample();
    byte[] bytes = sample.bytes;
    int invalid = Utf8.firstInvalid(bytes, 0, bytes.length);
    if (options.codePage().family() != CodePage.Family.EBCDIC
        || (invalid >= 0 && (sample.complete || invalid < bytes.length - 3))
        || (options.has(Option.CODE_PAGE) && !Judge.isAuto(options))
        || !chosen.layout().root().page().equals(options.codePage())
        || !chosen.options.codePage().equals(options.codePage())) {
      return Optional.empty();
    }
    int sequences = 0;
    int asciiBlanks = 0;
    for (byte code : bytes) {
      sequences += (code & 0xC0) == 0xC0 ? 1 : 0;
      asciiBlanks += code == ' ' ? 1 : 0;
    }
    return sequences < (chosen.isInDoubt() ? 2 : 6) || asciiBlanks > sequences
        ? Optional.empty()
        : Optional.of(
            "its characters are not EBCDIC. The bytes were re-encoded as UTF-8, as happens when a"
                + " binary file is opened or copied as text, and that changes lengths and numbers. "
                + TRANSFER_AGAIN
                + ". If it is meant to be UTF-8 text, set codePage=utf-8.");
  }
}
