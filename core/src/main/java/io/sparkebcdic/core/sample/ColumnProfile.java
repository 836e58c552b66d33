package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.framing.Records;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the bytes of some records change their kind, which is where their fields mostly start. It
 * knows nothing of a layout.
 */
public final class ColumnProfile {
  /** Fewer records show nothing of a column. */
  public static final int FEWEST_RECORDS = 4;

  /** Blanks, low-values, digits, letters, and all else. */
  static final int CLASSES = 5;

  private static final int BLANK = 0;
  static final byte LOW_VALUE = 1;

  private final int records;
  private final int width;
  private final boolean hasOneLength;

  /** By column and class: the records in which a run of that class begins there. */
  private final char[] runs;

  /** By column: the records that have no blank there, and those that have the first after one. */
  private final int[] filled;

  private final char[] afterBlank;

  private int @Nullable [] steadyChanges;

  /** Column 0 lies this far into each of the chosen records. */
  public ColumnProfile(Records source, int[] chosen, int start, ByteKind[] kinds) {
    IntSummaryStatistics lengths =
        Arrays.stream(chosen)
            .map(record -> Math.max(0, source.length(record) - start))
            .summaryStatistics();
    records = chosen.length;
    width = Math.max(0, lengths.getMax());
    hasOneLength = lengths.getMin() == lengths.getMax();
    runs = new char[width * CLASSES];
    filled = new int[width + 1];
    afterBlank = new char[width];
    byte[] classes = classesOf(kinds);
    for (int record : chosen) {
      add(source.data, source.starts[record] + start, source.ends[record], classes);
    }
    for (int column = 1; column < width; column++) {
      filled[column] += filled[column - 1];
    }
  }

  /**
   * A record's end counts as lying before its start, as it does in a file of fixed records. This
   * leaves in {@link #filled} only how each column differs from the one before.
   */
  private void add(byte[] data, int from, int to, byte[] classes) {
    if (to <= from) {
      return;
    }
    int before = classes[data[to - 1] & 0xFF];
    if (before != BLANK) {
      filled[0]++;
      filled[to - from]--;
    }
    for (int at = from; at < to; at++) {
      int own = classes[data[at] & 0xFF];
      if (own != before) {
        int column = at - from;
        runs[column * CLASSES + own]++;
        if (before == BLANK) {
          afterBlank[column]++;
          filled[column]++;
        } else if (own == BLANK) {
          filled[column]--;
        }
        before = own;
      }
      while (at + Long.BYTES < to && Words.little(data, at) == Words.little(data, at + 1)) {
        at += Long.BYTES;
      }
    }
  }

  /** The class of each byte value. */
  static byte[] classesOf(ByteKind[] kinds) {
    byte[] classes = new byte[kinds.length];
    for (int code = 0; code < kinds.length; code++) {
      classes[code] =
          switch (kinds[code]) {
            case BLANK -> BLANK;
            case LOW_VALUE -> LOW_VALUE;
            case ZERO, DIGIT -> 2;
            case LETTER -> 3;
            default -> 4;
          };
    }
    return classes;
  }

  /** The records in a range that are not blank, nor the same as the one before. */
  public static IntStream distinctRecords(Records source, int from, int to, ByteKind[] kinds) {
    byte blank = (byte) (kinds[' '] == ByteKind.BLANK ? ' ' : 0x40);
    return IntStream.range(from, to)
        .filter(
            record ->
                Words.countOthers(source.data, source.starts[record], source.ends[record], blank)
                        > 0
                    && (record == from
                        || !Arrays.equals(
                            source.data,
                            source.starts[record],
                            source.ends[record],
                            source.data,
                            source.starts[record - 1],
                            source.ends[record - 1])));
  }

  public int records() {
    return records;
  }

  /** The length of the longest record. */
  public int width() {
    return width;
  }

  public boolean hasOneLength() {
    return hasOneLength;
  }

  /** Whether data in this column is mostly of another kind than the byte before it. */
  public boolean isStart(int column) {
    return column > 0 && column < width && isMost(starts(column), filled[column]);
  }

  /** Whether data in this column mostly has a blank before it. */
  public boolean isWordStart(int column) {
    return column > 0 && column < width && isMost(afterBlank[column], filled[column]);
  }

  /** Whether a word starts in this column, or the same kind of byte does in most records. */
  public boolean isSteadyStart(int column) {
    return isWordStart(column)
        || (column < width
            && IntStream.range(BLANK + 1, CLASSES)
                .anyMatch(kind -> isMost(runs[column * CLASSES + kind], records)));
  }

  /** The columns where fields start in most of these records, and in next to none of the others. */
  public IntStream startsMissingIn(ColumnProfile other) {
    return IntStream.range(1, other.records < FEWEST_RECORDS ? 0 : Math.min(width, other.width))
        .filter(
            column -> isMost(starts(column), records) && 8 * other.starts(column) < other.records);
  }

  private int starts(int column) {
    int starts = 0;
    for (int kind = BLANK + 1; kind < CLASSES; kind++) {
      starts += runs[column * CLASSES + kind];
    }
    return starts;
  }

  private static boolean isMost(int count, int all) {
    return count >= FEWEST_RECORDS && 4 * count >= 3 * all;
  }

  /** The records that have no blank in this column. */
  public int filled(int column) {
    return column >= 0 && column < width ? filled[column] : 0;
  }

  /** The changes of kind that nearly all records have. Each is a number for {@link #share}. */
  public int[] steadyChanges() {
    if (steadyChanges == null) {
      IntStream.Builder found = IntStream.builder();
      for (int change = 0; change < runs.length; change++) {
        if (10 * runs[change] >= 9 * records) {
          found.add(change);
        }
      }
      steadyChanges = found.build().toArray();
    }
    return steadyChanges;
  }

  /** The share of the records that have a change, this many columns on and round the end. */
  public double share(int change, int columnsOn) {
    return runs[Math.floorMod(change + columnsOn * CLASSES, runs.length)] / (double) records;
  }

  /** Whether these changes come again in every part of this length. It takes two to show that. */
  public boolean repeatsEvery(int part, int[] changes) {
    return changes.length >= 2
        && IntStream.range(1, width / part)
            .allMatch(
                step ->
                    5
                            * Arrays.stream(changes)
                                .filter(change -> share(change, step * part) >= 0.6)
                                .count()
                        >= 4L * changes.length);
  }

  public static int columnOf(int change) {
    return change / CLASSES;
  }
}
