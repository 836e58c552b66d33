package io.sparkebcdic.core.diff;

import org.jspecify.annotations.Nullable;

/**
 * How two records differ in one field.
 *
 * @param kind {@link #VALUE} or {@link #ENCODING}
 * @param left as text; null where the record lacks the field, or it is null
 */
public record Difference(String field, String kind, @Nullable String left, @Nullable String right) {
  static final String VALUE = "value";

  /** The same value in other bytes. */
  static final String ENCODING = "encoding";
}
