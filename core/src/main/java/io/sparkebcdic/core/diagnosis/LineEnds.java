package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The records are lines, perhaps with another system's ends, or with sizes in characters. */
final class LineEnds implements Proposer {
  private static final int MOST_BYTES = 1 << 14;

  /** The page's own lines, which {@code auto} takes on its own word. */
  static Stream<Change> known(Sample sample, Options options) {
    boolean isNamed = options.has(Option.CODE_PAGE);
    CodePage.Family family = options.codePage().family();
    if ((!isNamed || family == CodePage.Family.ASCII) && isText(sample.bytes, false, isNamed)) {
      return Stream.of(
          Change.of(
              "The file is lines of ASCII text, as a text-mode transfer leaves it.",
              Option.RECORD_FORMAT,
              "lseq"));
    }
    return family == CodePage.Family.EBCDIC && isText(sample.bytes, true, true)
        ? Stream.of(Change.of("The file is lines of text.", Option.RECORD_FORMAT, "lines"))
        : Stream.empty();
  }

  /** Whether the bytes have a newline, and few other controls. */
  private static boolean isText(byte[] bytes, boolean ebcdic, boolean allowsHighBytes) {
    int length = Math.min(bytes.length, 4 * MOST_BYTES);
    int newlines = 0;
    int controls = 0;
    int high = 0;
    for (int i = 0;
        i < length && controls * 20 <= length && (allowsHighBytes || high * 4 <= length);
        i++) {
      int code = bytes[i] & 0xFF;
      if (code < (ebcdic ? 0x40 : ' ')) {
        boolean isNewline = ebcdic ? code == 0x15 || code == 0x25 : code == '\n';
        newlines += isNewline ? 1 : 0;
        controls +=
            isNewline
                    || (code >= '\f' && code <= 0x0F)
                    || code == 0x1A
                    || code == (ebcdic ? 0x05 : '\t')
                ? 0
                : 1;
      }
      high += code >= 0x80 || code == 0x40 ? 1 : 0;
    }
    return newlines > 0 && controls * 20 <= length && (allowsHighBytes || high * 4 <= length);
  }

  @Override
  public Stream<Change> propose(Trial trial) {
    byte[] bytes = trial.sample().bytes;
    int length = Math.min(bytes.length, MOST_BYTES);
    if (trial.framing() instanceof LineFraming lines && trial.failure() == null) {
      boolean hasWideCharacters =
          !lines.ebcdic()
              && !lines.style().wide()
              && !Utf8.isAscii(bytes, 0, trial.sample().window)
              && trial.options.codePage().name().equals("utf-8");
      return hasWideCharacters
          ? Stream.of(
              Change.of(
                  "The layout's sizes count characters, and not bytes.",
                  Option.POSITIONS,
                  "characters"))
          : Stream.empty();
    }
    if (!trial.changes.isEmpty()
        || (!trial.isInDoubt()
            && !(trial.framing() instanceof FixedFraming && trial.glance().bits > 0))
        || !trial.layout().binaryFields().isEmpty()) {
      return Stream.empty();
    }
    int newline = IntStream.range(0, length).filter(i -> bytes[i] == '\n').findFirst().orElse(-1);
    Stream<Change> foreign =
        newline < 1 || trial.sample().isAscii()
            ? Stream.empty()
            : Stream.of(
                Change.of(
                    "The records are EBCDIC, and end with an ASCII line end.",
                    Option.RECORD_FORMAT,
                    "lines",
                    Option.LINE_END,
                    bytes[newline - 1] == '\r' ? "0D0A" : "0A"));
    return Stream.concat(known(trial.sample(), trial.hearing.given), foreign);
  }
}
