package io.sparkebcdic.parquet;

/**
 * For which columns to try a dictionary, which saves much on some, and only costs time on others.
 * Where it did not pay, it is tried again after some row groups. Threads share it.
 */
final class Backoff {
  private static final int GROUPS_BETWEEN_TRIES = 32;

  private final int[] groupsLeft;

  Backoff(int columns) {
    groupsLeft = new int[columns];
  }

  /** To be asked once for each row group. */
  synchronized boolean tries(int column) {
    groupsLeft[column] = Math.max(0, groupsLeft[column] - 1);
    return groupsLeft[column] == 0;
  }

  synchronized void failed(int column) {
    groupsLeft[column] = GROUPS_BETWEEN_TRIES;
  }
}
