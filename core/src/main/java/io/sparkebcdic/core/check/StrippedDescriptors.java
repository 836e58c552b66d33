package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fixed records have data in their unused entries, and the layout's own counters end them there.
 */
public final class StrippedDescriptors implements Check {
  public static final Change CURE =
      Change.of(
          "The records vary in length, and their descriptors (RDWs) were stripped in transfer. The"
              + " layout shows where each ends.",
          Option.RECORD_FORMAT,
          "F",
          Option.RECORD_LENGTH,
          "layout");

  @Override
  public Optional<Finding> find(Candidate reading) {
    Layout layout = reading.layout();
    if (reading.fixedLength() == 0
        || !layout.variesInLength()
        || layout.needsLength()
        || (reading.errors().unreadBytes == 0 && reading.errors().badRecords == 0)) {
      return Optional.empty();
    }
    return reading
        .with(CURE)
        .filter(other -> other.cut.failure == null && other.cut.shortest < reading.fixedLength())
        .filter(StrippedDescriptors::hasValidRows)
        .map(
            other ->
                Finding.refusal(
                        "its records are not fixed: "
                            + other.cut.count
                            + " in a row follow one another by the sizes that the layout gives"
                            + " them. The second starts at offset "
                            + other.cut.first.offsets[1]
                            + ".")
                    .suggesting(CURE)
                    .against(Option.RECORD_FORMAT, reading)
                    .against(Option.RECORD_LENGTH, reading));
  }

  /** Padding can pass for records with no entries, but then they are blank. */
  private static boolean hasValidRows(Candidate other) {
    Records records = other.cut.first;
    return records.count > 1
        && other.allErrors().badRecords == 0
        && IntStream.range(0, records.count)
            .map(record -> (int) (records.offsets[record] - other.sample.start()))
            .allMatch(at -> other.sample.nonBlankBytes(at, at + other.cut.shortest) > 0);
  }
}
