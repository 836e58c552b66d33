package io.sparkebcdic.core.check;

import io.sparkebcdic.core.codepage.ByteKind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The kinds of byte that some rows have in each column, for other records to be compared with. */
final class Neighbours {
  /** Among fewer records, any may be unlike the rest. */
  private static final int FEWEST = 8;

  /** The nearest row may lie this many records from the one that is compared. */
  private static final int NEAREST = 3;

  private static final int FEWEST_STEADY = 6;
  private static final int MOST_COLUMNS = 512;
  private static final int PADDING = 1;
  private static final int DIGIT = 2;
  private static final int LETTER = 4;
  private static final int PUNCTUATION = 8;
  private static final int NO_TEXT = 16;

  private final List<byte[]> records;
  private final ByteKind[] kinds;
  private int @Nullable [] groups;

  Neighbours(List<byte[]> records, ByteKind[] kinds) {
    this.records = records;
    this.kinds = kinds;
  }

  boolean areEnough() {
    return records.size() >= FEWEST;
  }

  private int[] groups() {
    if (groups == null) {
      groups =
          new int
              [Math.min(
                  MOST_COLUMNS,
                  records.stream().mapToInt(record -> record.length).max().orElse(0))];
      for (byte[] record : records) {
        for (int column = 0; column < groups.length; column++) {
          groups[column] |= groupAt(record, column);
        }
      }
    }
    return groups;
  }

  private int groupAt(byte[] record, int column) {
    return switch (column < record.length ? kinds[record[column] & 0xFF] : ByteKind.BLANK) {
      case BLANK, LOW_VALUE -> PADDING;
      case ZERO, DIGIT -> DIGIT;
      case LETTER -> LETTER;
      case PUNCTUATION -> PUNCTUATION;
      default -> NO_TEXT;
    };
  }

  /**
   * The share of the rows' steady columns in which this record has a kind that none of them has.
   */
  double unlikeness(byte[] record) {
    int unlike = unlikeColumns(record);
    return areEnough() && unlike >= 3
        ? (double) unlike
            / IntStream.range(0, groups().length)
                .filter(column -> isSteady(column) || isUnlike(record, column))
                .count()
        : 0;
  }

  /** Whether the rows have steady columns, and this record is like them in every one. */
  boolean areLike(byte[] record) {
    return areEnough()
        && unlikeColumns(record) == 0
        && IntStream.range(0, groups().length).filter(this::isSteady).count() >= FEWEST_STEADY;
  }

  private int unlikeColumns(byte[] record) {
    int unlike = 0;
    for (int column = 0; column < groups().length; column++) {
      unlike += isUnlike(record, column) ? 1 : 0;
    }
    return unlike;
  }

  /** A column of packed or binary numbers may have any kind by chance. */
  private boolean isUnlike(byte[] record, int column) {
    int usual = groups()[column];
    int group = groupAt(record, column);
    return (usual & group) == 0 && ((usual & NO_TEXT) == 0 || group == PADDING);
  }

  private boolean isSteady(int column) {
    return Integer.bitCount(groups()[column]) == 1 && groups()[column] != PADDING;
  }

  /** Whether this record starts with a letter, and has one early on where all rows have digits. */
  boolean lackItsLetters(byte[] record, int start) {
    return groupAt(record, start) == LETTER
        && !records.isEmpty()
        && IntStream.range(start, start + 16)
            .anyMatch(
                column ->
                    groupAt(record, column) == LETTER
                        && records.stream().allMatch(row -> groupAt(row, column) == DIGIT));
  }

  /** Whether all rows have the same kinds of byte as this record in a range. */
  boolean haveItsKinds(byte[] record, int from, int to) {
    return IntStream.range(from, to)
        .allMatch(
            column -> column < groups().length && groups()[column] == groupAt(record, column));
  }

  /** Whether all rows have one length, and this record less than half of it. */
  boolean areFarLongerThan(byte[] record) {
    return areEnough()
        && 2 * record.length < records.get(0).length
        && records.stream().allMatch(other -> other.length == records.get(0).length);
  }

  /** Whether some row has digits in a range that spell a number just below this one. */
  boolean countUpTo(long number, int from, int to) {
    return records.stream()
        .filter(
            row ->
                row.length >= to
                    && IntStream.range(from, to).allMatch(at -> groupAt(row, at) == DIGIT))
        .mapToLong(
            row ->
                IntStream.range(from, to)
                    .mapToLong(at -> row[at] & 0xF)
                    .reduce(0, (value, digit) -> 10 * value + digit))
        .anyMatch(value -> value < number && value >= number - NEAREST);
  }

  /** Whether some row has the same bytes as this record in a range. */
  boolean share(byte[] record, int from, int to) {
    return records.stream()
        .anyMatch(other -> other.length >= to && Arrays.equals(record, from, to, other, from, to));
  }
}
