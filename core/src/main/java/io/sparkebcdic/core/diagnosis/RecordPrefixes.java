package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each record starts with bytes that the layout does not describe, as an unload's do. */
final class RecordPrefixes implements Proposer {
  private static final int LONGEST = 64;
  private static final int RECORDS = 12;

  @Override
  public Stream<Change> propose(Trial trial) {
    Records records = trial.cut.first;
    // A fixed record's length would grow with the offset, and has to be found first.
    int room = trial.framing() instanceof FixedFraming ? trial.surplus() : trial.cut.longest - 1;
    if (!trial.layout().isDescribed()
        || trial.options.records().recordStart() != 0
        || records.count < 2
        || room <= 0
        || trial.layout().width() > 1
        || !trial.isInDoubt()
        || !trial.hearing.isWithinReach(trial)) {
      return Stream.empty();
    }
    int from = Math.min(trial.headerRecords() + 1, records.count - 1);
    int to = Math.max(from + 1, Math.min(trial.bodyEnd() - 1, from + RECORDS));
    int alike =
        (int)
            IntStream.range(0, Math.min(LONGEST, room))
                .takeWhile(
                    i ->
                        IntStream.range(from, to)
                            .allMatch(
                                record ->
                                    i < records.length(record)
                                        && records.data[records.starts[record] + i]
                                            == records.data[records.starts[from] + i]))
                .count();
    Map<Integer, Double> bits = new HashMap<>();
    IntStream.concat(
            IntStream.rangeClosed(1, alike),
            IntStream.of(trial.surplus(), trial.cut.longest - trial.layout().length()))
        .filter(bytes -> bytes > 0 && bytes <= room)
        .distinct()
        .forEach(bytes -> bits.put(bytes, trial.probe(RECORDS, bytes, null).bits));
    return bits.entrySet().stream()
        .sorted(
            Map.Entry.<Integer, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .limit(2)
        .map(
            best ->
                Change.of(
                    "Each record starts with " + best.getKey() + " bytes that the layout lacks.",
                    Option.RECORD_START_OFFSET,
                    best.getKey()));
  }
}
