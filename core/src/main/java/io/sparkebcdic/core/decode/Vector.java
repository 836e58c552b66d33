package io.sparkebcdic.core.decode;

import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Column;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A decoded column. An array's values are spans of its one child.
 *
 * @param isPacked whether a struct's value is the slot of its members, which is otherwise its own
 */
public record Vector(Column column, Values values, List<Vector> children, boolean isPacked) {
  /** The value as plain Java objects, with lists for structs and arrays. */
  public @Nullable Object boxed(int slot) {
    if (values.nulls[slot]) {
      return null;
    }
    return switch (column.shape()) {
      case VALUE -> values.boxed(slot, column.codec().type());
      case STRUCT ->
          children.stream()
              .map(child -> child.boxed(isPacked ? (int) values.longs[slot] : slot))
              .toList();
      case TABLE, RECORDS ->
          IntStream.range(0, values.length(slot))
              .mapToObj(i -> children.get(0).boxed(values.start(slot) + i))
              .toList();
    };
  }
}
