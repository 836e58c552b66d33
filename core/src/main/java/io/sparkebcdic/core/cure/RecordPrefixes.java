package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.FieldPlace;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each record starts with bytes that the layout does not describe, as an unload's do. */
final class RecordPrefixes implements Proposer {
  private static final int LONGEST = 64;
  private static final int MOST_PROPOSED = 2;

  @Override
  public Stream<Change> propose(Candidate candidate) {
    Records records = candidate.cut.first;
    int[] rows = candidate.rows();
    int spare = candidate.cut.longest - candidate.layout().length();
    // A fixed record's length would grow with the offset, and has to be found first.
    int room = candidate.fixedLength() > 0 ? spare : candidate.cut.longest - 1;
    if (!candidate.layout().isDescribed()
        || candidate.options.records().recordStart() != 0
        || rows.length < 2
        || room <= 0
        || (spare == 0 && candidate.profile().hasOneLength())
        || candidate.layout().width() > 1) {
      return Stream.empty();
    }
    // The first record and the last may be a header and a trailer.
    int[] inner = rows.length < 4 ? rows : Arrays.copyOfRange(rows, 1, rows.length - 1);
    IntStream alike =
        IntStream.range(0, Math.min(LONGEST, room))
            .takeWhile(
                at ->
                    Arrays.stream(inner)
                        .allMatch(
                            record ->
                                at < records.length(record)
                                    && records.data[records.starts[record] + at]
                                        == records.data[records.starts[inner[0]] + at]))
            .map(at -> at + 1);
    // A control byte that all records share is no part of a first field, wherever others seem to
    // start.
    ByteKind[] kinds = candidate.sample.kinds();
    IntPredicate endsWithControl =
        bytes -> !kinds[records.data[records.starts[inner[0]] + bytes - 1] & 0xFF].isCharacter();
    IntPredicate movesFields = bytes -> !startsInPlace(candidate, bytes);
    return IntStream.concat(
            alike.filter(endsWithControl.or(movesFields)),
            IntStream.of(spare, candidate.surplus()).filter(movesFields))
        .filter(bytes -> bytes > 0 && bytes <= room)
        .distinct()
        .mapToObj(bytes -> Map.entry(bytes, candidate.errorsFrom(bytes).bits))
        .sorted(Map.Entry.comparingByValue())
        .limit(MOST_PROPOSED)
        .map(
            best ->
                Change.of(
                    "Each record starts with "
                        + Messages.bytes(best.getKey())
                        + " that the layout lacks.",
                    Option.RECORD_START_OFFSET,
                    best.getKey()));
  }

  /** Whether the first field that tells the two apart starts in its place, and not this far on. */
  private static boolean startsInPlace(Candidate candidate, int distance) {
    ColumnProfile profile = candidate.profile();
    return candidate.places().stream()
        .skip(1)
        .map(FieldPlace::offset)
        .filter(offset -> profile.isStart(offset) != profile.isStart(offset + distance))
        .limit(1)
        .anyMatch(profile::isStart);
  }
}
