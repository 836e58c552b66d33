package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.layout.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The links between the records of a batch of hierarchies. */
public final class Nesting {
  public static final int NONE = -1;

  public final List<@Nullable Item> types = new ArrayList<>();
  public int[] firstChild = new int[16];
  public int[] nextSibling = new int[16];
  private int[] lastChild = new int[16];
  private int[] parents = new int[16];

  /** Records that are left out, with all that is under them. */
  public final BitSet dropped = new BitSet();

  public void clear() {
    types.clear();
    dropped.clear();
  }

  /** Adds the next record. A child with no parent is a row of its own. */
  public void add(@Nullable Item type, int parent) {
    int record = types.size();
    if (record == parents.length) {
      firstChild = Arrays.copyOf(firstChild, 2 * record);
      nextSibling = Arrays.copyOf(nextSibling, 2 * record);
      lastChild = Arrays.copyOf(lastChild, 2 * record);
      parents = Arrays.copyOf(parents, 2 * record);
    }
    types.add(type);
    parents[record] = parent;
    firstChild[record] = NONE;
    nextSibling[record] = NONE;
    if (parent != NONE) {
      if (firstChild[parent] == NONE) {
        firstChild[parent] = record;
      } else {
        nextSibling[lastChild[parent]] = record;
      }
      lastChild[parent] = record;
    }
  }

  /** {@link #NONE} for a record that is a row. */
  public int parentOf(int record) {
    return parents[record];
  }

  /** The record whose row holds this one. */
  public int rootOf(int record) {
    return parents[record] == NONE ? record : rootOf(parents[record]);
  }

  /** Whether this record, or one above it, is dropped. */
  public boolean isDropped(int record) {
    return dropped.get(record) || (parents[record] != NONE && isDropped(parents[record]));
  }
}
