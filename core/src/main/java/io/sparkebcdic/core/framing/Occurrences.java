package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import java.util.Arrays;
import java.util.List;

/**
 * What a batch of a table's rows knows beyond its records. Each row there is a record of its own,
 * with the bytes of the one that it comes from.
 */
public final class Occurrences {
  /** The OCCURS that each row is an entry of, outermost first. */
  private final Item[] arrays;

  /** By level and row: where the entry starts in the buffer, and its number from 1. */
  public final int[][] starts;

  public final int[][] numbers;

  /** The record that each row comes from, in its own batch. */
  public int[] sources = new int[16];

  /** The offset of each row's parent record, or -1. */
  public long[] parentOffsets = new long[16];

  public Occurrences(List<Item> arrays) {
    this.arrays = arrays.toArray(Item[]::new);
    starts = new int[arrays.size()][16];
    numbers = new int[arrays.size()][16];
  }

  /** The entries' starts and numbers are given by level. */
  public void set(int row, int source, long parentOffset, int[] itsStarts, int[] itsNumbers) {
    if (row == sources.length) {
      sources = Arrays.copyOf(sources, 2 * row);
      parentOffsets = Arrays.copyOf(parentOffsets, 2 * row);
      Arrays.setAll(starts, level -> Arrays.copyOf(starts[level], 2 * row));
      Arrays.setAll(numbers, level -> Arrays.copyOf(numbers[level], 2 * row));
    }
    sources[row] = source;
    parentOffsets[row] = parentOffset;
    for (int level = 0; level < arrays.length; level++) {
      starts[level][row] = itsStarts[level];
      numbers[level][row] = itsNumbers[level];
    }
  }

  void enter(RecordCursor cursor, int row) {
    for (int level = 0; level < arrays.length; level++) {
      cursor.enterEntry(arrays[level], starts[level][row]);
    }
  }
}
