package io.sparkebcdic.core.batch;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link Field} in one batch. An array's values are spans of its one child.
 *
 * @param type null for a struct or an array
 * @param isPacked whether a struct's value is the slot of its members, which is otherwise its own
 */
public record Vector(
    Shape shape, @Nullable ValueType type, Values values, List<Vector> children, boolean isPacked) {
  public static Vector value(ValueType type, Values values) {
    return new Vector(Shape.VALUE, type, values, List.of(), false);
  }

  public static Vector struct(Values values, List<Vector> members) {
    return new Vector(Shape.STRUCT, null, values, members, false);
  }

  public static Vector array(Values spans, Vector element) {
    return new Vector(Shape.ARRAY, null, spans, List.of(element), false);
  }

  public Vector element() {
    return children.get(0);
  }

  /**
   * A copy that outlives the batch. A struct or an array is an {@code Object[]}; text is its UTF-8
   * bytes; a decimal is a {@code BigDecimal}; a date counts days in an {@code Integer}, and a
   * timestamp microseconds in a {@code Long}.
   */
  public @Nullable Object copy(int slot) {
    if (values.nulls[slot]) {
      return null;
    }
    if (shape == Shape.VALUE) {
      return copyOfValue(slot, requireNonNull(type));
    }
    if (shape == Shape.STRUCT) {
      return copies(children, isPacked ? (int) values.longs[slot] : slot);
    }
    @Nullable Object[] elements = new Object[values.length(slot)];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = element().copy(values.start(slot) + i);
    }
    return elements;
  }

  /** A row of these vectors, as {@link #copy} gives a struct. */
  public static @Nullable Object[] copies(List<Vector> vectors, int slot) {
    @Nullable Object[] members = new Object[vectors.size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = vectors.get(i).copy(slot);
    }
    return members;
  }

  private Object copyOfValue(int slot, ValueType own) {
    long word = values.longs[slot];
    return switch (own.kind()) {
      case INT, DATE -> Integer.valueOf((int) word);
      case LONG, TIMESTAMP, TIMESTAMP_NTZ -> Long.valueOf(word);
      case DECIMAL -> values.decimal(slot, own.scale());
      case DOUBLE -> Double.longBitsToDouble(word);
      case STRING, BINARY -> values.copyOfBytes(slot);
      case BOOLEAN -> word != 0;
    };
  }

  /** The value as plain Java objects, with lists for structs and arrays. */
  public @Nullable Object boxed(int slot) {
    if (values.nulls[slot]) {
      return null;
    }
    return switch (shape) {
      case VALUE -> values.boxed(slot, requireNonNull(type));
      case STRUCT ->
          children.stream()
              .map(child -> child.boxed(isPacked ? (int) values.longs[slot] : slot))
              .toList();
      case ARRAY ->
          IntStream.range(0, values.length(slot))
              .mapToObj(i -> element().boxed(values.start(slot) + i))
              .toList();
    };
  }
}
