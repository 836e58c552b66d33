package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.LineText;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The records are lines, perhaps with another system's ends, or with sizes in characters. */
final class LineEnds implements Proposer {
  private static final int MOST_BYTES = 1 << 14;

  @Override
  public Stream<Change> propose(Candidate candidate) {
    Sample sample = candidate.sample;
    byte[] bytes = sample.bytes;
    if (candidate.framing() instanceof LineFraming lines
        && candidate.cut.failure == null
        && candidate.cut.count > 1) {
      boolean hasWideCharacters =
          !lines.ebcdic()
              && !lines.style().wide()
              && !Utf8.isAscii(bytes, 0, sample.window)
              && candidate.options.codePage().name().equals("utf-8");
      return hasWideCharacters
          ? Stream.of(
              Change.of(
                  "The layout's sizes count characters, and not bytes.",
                  Option.POSITIONS,
                  "characters"))
          : Stream.empty();
    }
    if (!candidate.changes.isEmpty() || !candidate.layout().binaryFields().isEmpty()) {
      return Stream.empty();
    }
    List<Change> changes = new ArrayList<>();
    if (LineText.isAsciiLines(bytes, candidate.given())) {
      changes.add(
          Change.of(
              "The file is lines of ASCII text, as a text-mode transfer leaves it.",
              Option.RECORD_FORMAT,
              "lseq"));
    } else if (candidate.layout().isDescribed()
        && LineText.isEbcdicLines(bytes, candidate.given())) {
      changes.add(Change.of("The file is lines of text.", Option.RECORD_FORMAT, "lines"));
    }
    int newline =
        IntStream.range(0, Math.min(bytes.length, MOST_BYTES))
            .filter(i -> bytes[i] == '\n')
            .findFirst()
            .orElse(-1);
    if (newline > 0
        && !sample.isAscii()
        && (candidate.layout().isDescribed() || LineText.isEbcdicWithAsciiEnds(bytes))) {
      changes.add(
          Change.of(
              "The records are EBCDIC, and end with an ASCII line end.",
              Option.RECORD_FORMAT,
              "lines",
              Option.LINE_END,
              bytes[newline - 1] == '\r' ? "0D0A" : "0A"));
    }
    return changes.stream();
  }
}
