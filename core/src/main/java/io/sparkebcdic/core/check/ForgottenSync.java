package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldPlace;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The records are longer than the layout by just the slack bytes that SYNC would add to it. */
final class ForgottenSync implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    if (reading.surplus() <= 0 || reading.errors().unreadBytes == 0 || endsAlike(reading)) {
      return Optional.empty();
    }
    FieldPlace first = null;
    int slack = 0;
    for (FieldPlace place : reading.places()) {
      if (BinaryFields.isBinary(place.field()) && place.content() != FieldPlace.Content.UNKNOWN) {
        int at = place.offset() + slack;
        int bytes = Math.floorMod(-at, Math.min(Integer.BYTES, place.field().length()));
        if (!IntStream.range(at, at + bytes).allMatch(column -> isPadding(reading, column))) {
          return Optional.empty();
        }
        first = first == null && bytes > 0 ? place : first;
        slack += bytes;
      }
    }
    return first == null || slack != reading.surplus()
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                    Finding.Severity.WARNING,
                    "its records are longer than the layout by the "
                        + Messages.bytes(slack)
                        + " of slack that SYNC would add, from "
                        + first
                        + " on. "
                        + Evidence.of(reading, first))
                .advising("If its binary fields are aligned, add SYNC to them in the layout."));
  }

  /** Whether the bytes after the layout are the same in every row, as a line end is. */
  private static boolean endsAlike(Candidate reading) {
    Records records = reading.cut.first;
    return Arrays.stream(reading.rows())
            .mapToObj(
                row ->
                    ByteBuffer.wrap(
                        records.data, records.ends[row] - reading.surplus(), reading.surplus()))
            .distinct()
            .count()
        == 1;
  }

  private static boolean isPadding(Candidate reading, int column) {
    Records records = reading.cut.first;
    ByteKind[] kinds = reading.sample.kinds();
    return column < reading.profile().width()
        && Arrays.stream(reading.rows())
            .map(row -> records.data[records.starts[row] + reading.recordStart() + column] & 0xFF)
            .allMatch(code -> kinds[code].isPadding());
  }
}
