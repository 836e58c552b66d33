package io.sparkebcdic.core.batch;

import io.sparkebcdic.core.field.ValueType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a user's column or argument, which may be one that no field has.
 *
 * @param name as Spark SQL spells it
 * @param value how its values are held; null for a struct or an array, and if they cannot be
 * @param bits the size of a number that is narrower than {@code value}, such as a float; otherwise
 *     0
 * @param members a struct's fields, or the one element of an array
 */
public record GivenType(
    String name, Shape shape, @Nullable ValueType value, int bits, List<Member> members)
    implements Serializable {
  /** The name of the type of a bare null. */
  public static final String VOID = "void";

  /** A struct's field, or an array's element. */
  public record Member(String name, GivenType type) implements Serializable {}

  public static GivenType struct(String name, List<Member> members) {
    return new GivenType(name, Shape.STRUCT, null, 0, members);
  }

  public static GivenType array(String name, GivenType element) {
    return new GivenType(name, Shape.ARRAY, null, 0, List.of(new Member("element", element)));
  }

  /** Any type but a struct or an array, by its name. */
  public static GivenType named(String name) {
    return switch (name) {
      case "tinyint" -> held(name, ValueType.Kind.INT, Byte.SIZE);
      case "smallint" -> held(name, ValueType.Kind.INT, Short.SIZE);
      case "float" -> held(name, ValueType.Kind.DOUBLE, Float.SIZE);
      default ->
          name.startsWith("string ")
              ? text(name)
              : new GivenType(name, Shape.VALUE, ValueType.named(name), 0, List.of());
    };
  }

  /** A string, perhaps with a collation. */
  public static GivenType text(String name) {
    return held(name, ValueType.Kind.STRING, 0);
  }

  /** Such a string can be written, but filters would not compare it as its engine does. */
  public boolean isCollated() {
    return value != null && value.kind() == ValueType.Kind.STRING && !name.equals(value.toString());
  }

  private static GivenType held(String name, ValueType.Kind kind, int bits) {
    return new GivenType(name, Shape.VALUE, ValueType.of(kind), bits, List.of());
  }

  public GivenType element() {
    return members.get(0).type();
  }

  public boolean isVoid() {
    return name.equals(VOID);
  }
}
