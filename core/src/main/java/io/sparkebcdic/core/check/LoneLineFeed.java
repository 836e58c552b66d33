package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The lines end with CR LF, and a line feed that is part of a value cuts one of them in two. */
final class LoneLineFeed implements Check {
  private static final byte CR = 0x0D;

  @Override
  public Optional<Finding> find(Candidate reading) {
    if (!(reading.framing() instanceof LineFraming lines) || !lines.style().end().isEmpty()) {
      return Optional.empty();
    }
    byte[] bytes = reading.sample.bytes;
    int longest = reading.layout().length() / reading.layout().width() + reading.recordStart();
    byte[] anyEnd = new byte[0];
    Set<Integer> lengths = new HashSet<>();
    List<int[]> joined = new ArrayList<>();
    int whole = 0;
    int lineFeed = -1;
    int firstLone = -1;
    for (int start = 0, at = lines.findEnd(bytes, 0, bytes.length, anyEnd), lone = -1;
        at < bytes.length;
        at = lines.findEnd(bytes, at + 1, bytes.length, anyEnd)) {
      if (at == 0 || bytes[at - 1] != CR) {
        lone = lone < 0 ? at : lone;
        continue;
      }
      if (lone < 0) {
        whole++;
        lengths.add(at - 1 - start);
      } else {
        joined.add(new int[] {start, at - 1});
        firstLone = firstLone < 0 ? lone : firstLone;
      }
      lineFeed = bytes[at];
      start = at + 1;
      lone = -1;
    }
    if (joined.isEmpty()
        || joined.stream()
            .anyMatch(
                line -> line[1] - line[0] > longest && !lengths.contains(line[1] - line[0]))) {
      return Optional.empty();
    }
    boolean isExact =
        joined.stream()
            .allMatch(
                line -> line[1] - line[0] == longest || lengths.equals(Set.of(line[1] - line[0])));
    boolean isSure =
        reading.layout().isDescribed()
            && (isExact ? whole > 0 || joined.size() > 1 : whole >= 2 * joined.size());
    String end = HexFormat.of().withUpperCase().formatHex(new byte[] {CR, (byte) lineFeed});
    return whole < joined.size() && !isSure
        ? Optional.empty()
        : Optional.of(
            Finding.refusalIf(
                    isSure,
                    "its lines end with CR LF, but "
                        + joined.size()
                        + " of the first "
                        + (whole + joined.size())
                        + " also have a line feed inside, which would cut them in two. The first"
                        + " is at offset "
                        + (reading.sample.start() + firstLone)
                        + ".")
                .advising("If it is part of a value, set lineEnd to " + end + ".")
                .suggesting(
                    Option.RECORD_FORMAT,
                    lines.lineSequential() ? "lseq" : "lines",
                    Option.LINE_END,
                    end));
  }
}
