package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.RecordOptions;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The file has a header or trailer, or a few bytes at one end that are no record. */
final class FileEnds implements Proposer {
  @Override
  public Stream<Change> propose(Trial trial) {
    return Stream.concat(records(trial), bytes(trial));
  }

  private static Stream<Change> records(Trial trial) {
    OddEdges odd = trial.edges();
    Change change =
        Change.of(
            odd.last() == 0
                ? "The file starts with a header, which is unlike its other records."
                : odd.first() == 0
                    ? "The file ends with a trailer, which is unlike its other records."
                    : "The file has a header and a trailer, which are unlike its other records.");
    if (odd.first() > 0 && trial.layout().header().group() == null) {
      change
          .options()
          .put(Option.HEADER.toString(), Integer.toString(trial.headerRecords() + odd.first()));
    }
    if (odd.last() > 0 && trial.layout().trailer().group() == null) {
      change
          .options()
          .put(Option.TRAILER.toString(), Integer.toString(trial.trailerRecords() + odd.last()));
    }
    return change.options().isEmpty() ? Stream.empty() : Stream.of(change);
  }

  private static Stream<Change> bytes(Trial trial) {
    int extra = trial.cut.leftOver;
    if (extra == 0
        || trial.hasChanged(Option.FILE_START_OFFSET)
        || trial.hasChanged(Option.FILE_END_OFFSET)) {
      return Stream.empty();
    }
    RecordOptions records = trial.options.records();
    Change first =
        Change.of(
            "The records start after the first " + extra + " bytes.",
            Option.FILE_START_OFFSET,
            records.fileStart() + extra);
    // Any other last bytes may be a record that was cut short, which must not be dropped in
    // silence.
    byte[] last = trial.sample().last(extra);
    boolean isPadding =
        IntStream.range(0, last.length)
            .allMatch(i -> "\u0000\n\r\u0015\u001a %@".indexOf(last[i]) >= 0);
    return Stream.concat(
        trial.layout().isDescribed() && trial.glance().bits > 0 && extra < trial.layout().length()
            ? Stream.of(first)
            : Stream.empty(),
        isPadding
            ? Stream.of(
                Change.of(
                    "The last " + extra + " bytes are no data.",
                    Option.FILE_END_OFFSET,
                    records.fileEnd() + extra))
            : Stream.empty());
  }
}
