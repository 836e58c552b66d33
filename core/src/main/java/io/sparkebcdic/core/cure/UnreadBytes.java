package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.check.PaddedEnd;
import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.FieldPlace;
import io.sparkebcdic.core.sample.NumberFit;
import io.sparkebcdic.core.sample.Periods;
import io.sparkebcdic.core.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Whether a reading accounts for the bytes that its changes leave unread. */
final class UnreadBytes {
  /** The printer controls of FBA and VBA. */
  private static final String PRINTER_CONTROLS = " 01-+";

  private UnreadBytes() {}

  /** Whether its length is a multiple of one at which records also start, so that it skips some. */
  static boolean skipsRecords(Candidate candidate, Candidate given) {
    int length = candidate.fixedLength();
    int described = candidate.layout().length() + candidate.recordStart();
    if (!candidate.hasChanged(Option.RECORD_LENGTH)
        || length == 0
        || length == described
        || !candidate.layout().isDescribed()) {
      return false;
    }
    boolean leavesData =
        candidate.errors().unreadBytes > 0
            || (length % described == 0 && candidate.cut.hasDataFrom(described));
    // Any file can be called one record, and a small one that was cut short a few.
    boolean readsWell = given.cut.count > 1 && given.errors().badRecords == 0;
    if (leavesData && candidate.cut.count < (readsWell ? ColumnProfile.FEWEST_RECORDS : 2)) {
      return true;
    }
    ColumnProfile profile =
        new ColumnProfile(candidate.cut.first, candidate.rows(), 0, candidate.sample.kinds());
    int[] changes = profile.steadyChanges();
    return Periods.partsOf(length)
        .filter(part -> leavesData || !FieldPlace.repeatEvery(candidate.places(), part, length))
        .anyMatch(
            part -> {
              int[] own =
                  Arrays.stream(changes)
                      .filter(change -> ColumnProfile.columnOf(change) < Math.min(part, described))
                      .toArray();
              // Where record types take turns, only their first fields are alike.
              int[] firstTwo = Arrays.copyOf(own, Math.min(own.length, 2));
              int[] first = part >= described && leavesData ? firstTwo : own;
              return (leavesData && (part == described || part == given.fixedLength()))
                  || profile.repeatsEvery(part, first)
                  || ((part >= described
                          || (2 * part > described && profile.repeatsEvery(part, firstTwo)))
                      && hasNumbersInEach(candidate, part))
                  || (leavesData
                      && 2 * (length - described) >= part
                      && 2 * part > described
                      && startsAlike(profile, part))
                  || candidate.sample.periods().likenessOfParts(part, length)
                      >= Periods.SAME_PATTERN;
            });
  }

  /** Whether the layout's numbers are as valid in every part as in the first. */
  private static boolean hasNumbersInEach(Candidate candidate, int part) {
    List<FieldPlace> places =
        candidate.places().stream().filter(place -> place.end() <= part).toList();
    return IntStream.range(1, candidate.fixedLength() / part)
        .map(step -> step * part)
        .allMatch(
            distance ->
                places.stream().anyMatch(place -> NumberFit.isJustAt(candidate, place, distance))
                    && places.stream()
                        .noneMatch(
                            place -> NumberFit.of(candidate, place, distance) == NumberFit.BAD));
  }

  /** Whether every part starts as the record does, after blanks and with the same kind of byte. */
  private static boolean startsAlike(ColumnProfile profile, int part) {
    return Arrays.stream(profile.steadyChanges())
        .filter(change -> ColumnProfile.columnOf(change) == 0)
        .anyMatch(
            change ->
                IntStream.range(1, profile.width() / part)
                    .allMatch(
                        step ->
                            profile.share(change, step * part) >= 0.5
                                && profile.isWordStart(step * part)));
  }

  /** Why the bytes that it skips may be data; or nothing. */
  static Optional<String> doubt(Candidate candidate) {
    if (2 * candidate.skippedFirst() > candidate.cut.longest
        && candidate.sample.nonBlankBytes(0, candidate.skippedFirst()) > 0) {
      return Optional.of("But those may be a record that has lost some bytes.");
    }
    if (candidate.hasChanged(Option.RECORD_LENGTH)
        && candidate.errors().unreadBytes > 0
        && (candidate.places().size() == 1 || isMostlyUnread(candidate))) {
      return Optional.of("But that leaves data unread, which may be other records.");
    }
    if (candidate.hasChanged(Option.FILE_END_OFFSET) && mayCutLastRecord(candidate)) {
      return Optional.of("But those may end the last record, and the odd bytes lie before it.");
    }
    return candidate.hasChanged(Option.RECORD_START_OFFSET) && hasDataBeforeLayout(candidate)
        ? Optional.of("But those may belong to a field that was widened.")
        : Optional.empty();
  }

  /**
   * Text and binary numbers fit anywhere, so they cannot show that the rest is not further records.
   */
  private static boolean isMostlyUnread(Candidate candidate) {
    return candidate.surplus() >= candidate.layout().length()
        && candidate.places().stream()
            .noneMatch(place -> place.content() == FieldPlace.Content.CHECKED_NUMBER);
  }

  /**
   * Whether blanks that fill no block are cut off, and nothing shows that the fields are in place.
   */
  private static boolean mayCutLastRecord(Candidate candidate) {
    Sample sample = candidate.sample;
    byte[] last = sample.last(1);
    return candidate.fixedLength() > 0
        && last.length > 0
        && sample.kinds()[last[0] & 0xFF] == ByteKind.BLANK
        && !PaddedEnd.fillsBlock(sample.start() + sample.size)
        && fieldsInPlace(candidate) == 0;
  }

  /** The fields after the first that start where the bytes change their kind. */
  static long fieldsInPlace(Candidate candidate) {
    return candidate.places().stream()
        .filter(place -> candidate.profile().isStart(place.offset()))
        .count();
  }

  /**
   * Whether the bytes before the layout differ from record to record, or could start its first
   * field.
   */
  private static boolean hasDataBeforeLayout(Candidate candidate) {
    Records records = candidate.cut.first;
    int length = candidate.recordStart();
    int[] starts =
        Arrays.stream(candidate.rows())
            .filter(record -> records.length(record) >= length)
            .map(record -> records.starts[record])
            .toArray();
    ByteKind[] kinds = candidate.sample.kinds();
    IntPredicate isOther =
        start ->
            !Arrays.equals(
                records.data, start, start + length, records.data, starts[0], starts[0] + length);
    IntPredicate isZeros =
        start ->
            IntStream.range(start, start + length)
                .mapToObj(at -> kinds[records.data[at] & 0xFF])
                .allMatch(kind -> kind == ByteKind.LOW_VALUE || kind == ByteKind.ZERO);
    // Characters may start a first field, unless that is a number and they are none.
    boolean isApart =
        candidate.places().stream()
            .limit(1)
            .anyMatch(
                first ->
                    Arrays.stream(candidate.rows())
                            .noneMatch(row -> first.hasNumber(records.copyOf(row), 0))
                        && NumberFit.of(candidate, first, 0) == NumberFit.VALID);
    IntPredicate endsWithCharacter =
        start -> !isApart && kinds[records.data[start + length - 1] & 0xFF].isCharacter();
    return Arrays.stream(starts).anyMatch(isOther.or(isZeros).or(endsWithCharacter))
        && !(length == 1 && hasPrinterControls(candidate));
  }

  /** With no blank among them, they may as well be the first digits of a number. */
  private static boolean hasPrinterControls(Candidate candidate) {
    Records records = candidate.cut.first;
    CodePage page = candidate.layout().root().page();
    List<String> firsts =
        Arrays.stream(candidate.rows())
            .mapToObj(
                row ->
                    String.valueOf(
                        page.textOf(records.data, records.starts[row], records.starts[row] + 1)))
            .toList();
    return firsts.contains(" ") && firsts.stream().allMatch(PRINTER_CONTROLS::contains);
  }

  /** How many bytes before the layout are the same in every row, but for padding and zeros. */
  static int constantPrefix(Candidate candidate) {
    Records records = candidate.cut.first;
    int[] rows = candidate.rows();
    int room =
        candidate.cut.shortest == candidate.cut.longest
            ? candidate.cut.longest - candidate.layout().length()
            : candidate.cut.shortest;
    ByteKind[] kinds = candidate.sample.kinds();
    return (int)
        IntStream.range(0, rows.length < 2 ? 0 : Math.min(candidate.recordStart(), room))
            .filter(
                at -> {
                  byte code = records.data[records.starts[rows[0]] + at];
                  return !kinds[code & 0xFF].isPadding()
                      && kinds[code & 0xFF] != ByteKind.ZERO
                      && Arrays.stream(rows)
                          .allMatch(record -> records.data[records.starts[record] + at] == code);
                })
            .count();
  }
}
