package io.sparkebcdic.core.encode;

import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.field.FieldCodec;

/** Reads an engine's structs and arrays. Each is a source of values, which have ordinals from 0. */
public interface RowAccess {
  /** Gets a value that is not null. */
  interface Getter {
    Object get(Object source, int ordinal);
  }

  boolean isNull(Object source, int ordinal);

  int sizeOf(Object array);

  /**
   * It gives a struct or an array as a source, and others as {@link FieldCodec#write} takes them.
   */
  Getter getter(GivenType type);
}
