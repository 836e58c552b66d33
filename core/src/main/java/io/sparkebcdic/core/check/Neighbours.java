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
    int[] usual = groups();
    int unlike = 0;
    int steady = 0;
    for (int column = 0; column < usual.length; column++) {
      int group = groupAt(record, column);
      // A column of packed or binary numbers may have any kind by chance.
      boolean isUnlike =
          (usual[column] & group) == 0 && ((usual[column] & NO_TEXT) == 0 || group == PADDING);
      unlike += isUnlike ? 1 : 0;
      steady +=
          isUnlike || (Integer.bitCount(usual[column]) == 1 && usual[column] != PADDING) ? 1 : 0;
    }
    return areEnough() && unlike >= 3 ? (double) unlike / steady : 0;
  }

  /** Whether this record starts with a letter, and has one early on where all rows have digits. */
  boolean lackItsLetters(byte[] record, int start) {
    return groupAt(record, start) == LETTER
        && IntStream.range(start, Math.min(start + 16, groups().length))
            .anyMatch(column -> groups()[column] == DIGIT && groupAt(record, column) == LETTER);
  }

  /** Whether all rows have the same kinds of byte as this record in a range. */
  boolean haveItsKinds(byte[] record, int from, int to) {
    return IntStream.range(from, to)
        .allMatch(
            column -> column < groups().length && groups()[column] == groupAt(record, column));
  }

  /** Whether some row has the same bytes as this record in a range. */
  boolean share(byte[] record, int from, int to) {
    return records.stream()
        .anyMatch(other -> other.length >= to && Arrays.equals(record, from, to, other, from, to));
  }
}
