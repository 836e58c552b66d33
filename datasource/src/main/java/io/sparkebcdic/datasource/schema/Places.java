package io.sparkebcdic.datasource.schema;

/** Where the values of a column go among {@link UnsafeRows}: one place for each value. */
final class Places {
  int count;

  /** The value's slot in its vector. */
  int[] slots = new int[0];

  /** The start of the row, struct or array that holds it, from which offsets count. */
  int[] bases = new int[0];

  /** While measuring, the bytes so far; while writing, where the next ones go. */
  int[] ends = new int[0];

  /** Makes this many places, whose content is not yet set. */
  void resize(int places) {
    count = places;
    if (places > slots.length) {
      int capacity = Math.max(places, slots.length + slots.length / 2);
      slots = new int[capacity];
      bases = new int[capacity];
      ends = new int[capacity];
    }
  }
}
