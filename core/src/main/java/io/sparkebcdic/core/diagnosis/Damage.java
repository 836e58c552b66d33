package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.options.Options;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What happens to a whole file on its way, and shows in its bytes under any reading. */
final class Damage {
  static final String TRANSFER_AGAIN =
      "Transfer it again in binary mode; for variable records keep the RDWs (FTP: binary, and quote"
          + " site rdw)";
  private static final Map<String, String> ARCHIVES =
      Map.of(
          "1f8b08", "The file is compressed with gzip. Rename it to end in .gz, or unpack it.",
          "504b0304", "The file is a zip archive. Unzip it first.",
          "425a68..314159265359",
              "The file is compressed with bzip2. Rename it to end in .bz2, or unpack it.",
          "28b52ffd",
              "The file is compressed with Zstandard. Rename it to end in .zst, or unpack it.",
          "fd377a585a00", "The file is compressed with xz. Unpack it first.",
          "....c9d5d4d9f0f1",
              "The file is a TSO XMIT archive. Unpack it first, with RECEIVE or an XMIT tool.");

  private Damage() {}

  static Optional<String> archive(Sample sample) {
    String start = HexFormat.of().formatHex(sample.bytes, 0, Math.min(10, sample.bytes.length));
    return ARCHIVES.entrySet().stream()
        .filter(archive -> start.matches(archive.getKey() + ".*"))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** EBCDIC letters and digits are all above X'7F', so each becomes two or three bytes. */
  static Optional<String> reencoded(Sample sample, Options options, int fewestSequences) { byte[] bytes = sample.bytes;
    int invalid = Utf8.firstInvalid(bytes, 0, bytes.length);
    if (options.codePage().family() != CodePage.Family.EBCDIC || (invalid >= 0 && (sample.complete || invalid < bytes.length - 3))) {
      return Optional.empty();
    }
    int sequences = 0;
    int asciiBlanks = 0;
    for (byte code : bytes) {
      sequences += (code & 0xC0) == 0xC0 ? 1 : 0;
      asciiBlanks += code == ' ' ? 1 : 0;
    }
    return sequences < fewestSequences || asciiBlanks > sequences
        ? Optional.empty()
        : Optional.of(
            "The bytes were re-encoded as UTF-8, as happens when a binary file is opened or copied"
                + " as text, and that changes lengths and numbers. "
                + TRANSFER_AGAIN
                + ". If it is meant to be UTF-8 text, set codePage=utf-8.");
  }

  
}
