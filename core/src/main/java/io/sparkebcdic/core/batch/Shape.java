package io.sparkebcdic.core.batch;

/** What a column holds. */
public enum Shape {
  VALUE,
  STRUCT,
  ARRAY
}
