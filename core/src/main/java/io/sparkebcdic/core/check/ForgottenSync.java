package io.sparkebcdic.core.check;

import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldPlace;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The records are longer than the layout by just the slack bytes that SYNC would add to it. */
final class ForgottenSync implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    if (reading.surplus() <= 0 || reading.errors().unreadBytes == 0) {
      return Optional.empty();
    }
    Set<Item> binary = BinaryFields.of(reading).collect(Collectors.toSet());
    FieldPlace first = null;
    int slack = 0;
    for (FieldPlace place : reading.places()) {
      if (binary.contains(place.field())) {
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
                        + slack
                        + " slack bytes that SYNC would add, from "
                        + first
                        + " on. "
                        + Evidence.of(reading, first))
                .advising("If its binary fields are aligned, add SYNC to them in the layout."));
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
