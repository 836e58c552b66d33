package io.sparkebcdic.parquet;

import io.sparkebcdic.core.field.Values;
import java.util.Arrays;

/**
 * Where the values of a field lie in their rows, as Parquet tells it. There is an entry for each
 * value, and one for each place where something above the field is null or empty.
 */
final class Levels {
  int entries;

  /** By entry: how many optional and repeated things are there, taking the field itself to be. */
  byte[] definitions = new byte[0];

  /** By entry: the depth of the array that it continues, or 0 if it starts a row. */
  byte[] repetitions = new byte[0];

  /** The number of entries that reach the field. Each has its slot in the field's vector. */
  int count;

  int[] slots = new int[0];
  int[] entryOf = new int[0];

  void setRows(int rows) {
    reserve(rows);
    entries = rows;
    count = rows;
    Arrays.fill(definitions, 0, rows, (byte) 1);
    for (int row = 0; row < rows; row++) {
      slots[row] = row;
      entryOf[row] = row;
    }
  }

  /**
   * Becomes those of a struct's members, or with a step of 0 those of the values that are not null.
   */
  void enter(Levels outer, Values values, int step) {
    reserve(outer.entries);
    entries = outer.entries;
    System.arraycopy(outer.definitions, 0, definitions, 0, entries);
    System.arraycopy(outer.repetitions, 0, repetitions, 0, entries);
    int kept = 0;
    for (int i = 0; i < outer.count; i++) {
      int isThere = values.nulls[outer.slots[i]] ? 0 : 1;
      int entry = outer.entryOf[i];
      definitions[entry] = (byte) (definitions[entry] + isThere * (step + 1) - 1);
      slots[kept] = outer.slots[i];
      entryOf[kept] = entry;
      kept += isThere;
    }
    count = kept;
  }

  /** Whether a vector is null in any slot that is reached. */
  boolean reachesNull(Values values) {
    boolean found = false;
    for (int i = 0; values.mayHaveNulls() && i < count; i++) {
      found |= values.nulls[slots[i]];
    }
    return found;
  }

  /** Becomes those of the elements of an array, which is this many arrays deep. */
  void enterArray(Levels outer, Values spans, int depth) {
    entries = 0;
    count = 0;
    for (int entry = 0, next = 0; entry < outer.entries; entry++) {
      int definition = outer.definitions[entry];
      int slot = next < outer.count && outer.entryOf[next] == entry ? outer.slots[next++] : -1;
      int length = slot < 0 || spans.nulls[slot] ? 0 : spans.length(slot);
      reserve(entries + Math.max(1, length));
      if (length == 0) {
        add(slot >= 0 && spans.nulls[slot] ? definition - 1 : definition, outer.repetitions[entry]);
      }
      for (int element = 0; element < length; element++) {
        slots[count] = spans.start(slot) + element;
        entryOf[count++] = entries;
        add(definition + 2, element == 0 ? outer.repetitions[entry] : depth);
      }
    }
  }

  private void add(int definition, int repetition) {
    definitions[entries] = (byte) definition;
    repetitions[entries++] = (byte) repetition;
  }

  private void reserve(int needed) {
    if (needed > slots.length) {
      int capacity = Math.max(needed, 2 * slots.length);
      definitions = Arrays.copyOf(definitions, capacity);
      repetitions = Arrays.copyOf(repetitions, capacity);
      slots = Arrays.copyOf(slots, capacity);
      entryOf = Arrays.copyOf(entryOf, capacity);
    }
  }
}
