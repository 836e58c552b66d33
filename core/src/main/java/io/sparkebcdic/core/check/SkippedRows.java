package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A record that {@code header} or {@code trailer} leaves out unread is just like the rows. */
final class SkippedRows implements Check {
  private static final int MOST_NEIGHBOURS = 16;

  @Override
  public Optional<Finding> find(Candidate reading) {
    Layout layout = reading.layout();
    Records first = reading.cut.first;
    int header = layout.header().group() == null ? reading.headerRecords() : 0;
    int trailer = layout.trailer().group() == null ? reading.trailerRecords() : 0;
    if (!layout.isDescribed()
        || layout.width() > 1
        || layout.lead() > 0
        || reading.rows().length == 0) {
      return Optional.empty();
    }
    if (header > 0) {
      List<byte[]> rows =
          Arrays.stream(reading.rows()).limit(MOST_NEIGHBOURS).mapToObj(first::copyOf).toList();
      if (isRow(first.copyOf(header - 1), rows, reading)) {
        return Optional.of(findingOf("header", first.copyOf(header - 1)));
      }
    }
    List<byte[]> last = trailer == 0 ? List.of() : reading.cut.last();
    return last.size() > trailer
            && isRow(last.get(trailer - 1), last.subList(trailer, last.size()), reading)
        ? Optional.of(findingOf("trailer", last.get(trailer - 1)))
        : Optional.empty();
  }

  private static boolean isRow(byte[] record, List<byte[]> rows, Candidate reading) {
    return new Neighbours(rows, reading.sample.kinds()).areLike(record)
        && !reading.hasBadValue(record)
        && !OddEndRecords.isMarked(record, reading);
  }

  private static Finding findingOf(String option, byte[] record) {
    return Finding.of(
            Finding.Severity.REMARK,
            "the record that "
                + option
                + " leaves out, which starts "
                + Evidence.hex(record)
                + ", looks like a row.")
        .advising("If this file has no " + option + ", read it without that option.");
  }
}
