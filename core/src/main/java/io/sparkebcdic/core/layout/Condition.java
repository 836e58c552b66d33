package io.sparkebcdic.core.layout;

/** A test on a record, in SQL's three-valued logic: AND is the least, OR the greatest. */
public interface Condition {
  int FALSE = 0;
  int UNKNOWN = 1;
  int TRUE = 2;

  int evaluate(RecordView cursor);

  default boolean holds(RecordView cursor) {
    return evaluate(cursor) == TRUE;
  }
}
