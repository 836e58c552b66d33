package io.sparkebcdic.arrow;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.GivenType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Spark's types as text, for a process that has no Spark. */
final class SparkTypes {
  private static final String STRUCT = "struct<";
  private static final String ARRAY = "array<";

  private final String text;
  private int at;

  private SparkTypes(String text) {
    this.text = text;
  }

  /** A field's type as maps and lists, in the form of Spark's JSON. */
  static Object json(Field field) {
    return switch (field.shape()) {
      case STRUCT ->
          Map.of(
              "type",
              "struct",
              "fields",
              field.children().stream().map(SparkTypes::memberOf).toList());
      case ARRAY ->
          Map.of("type", "array", "elementType", json(field.element()), "containsNull", true);
      case VALUE ->
          switch (field.valueType().kind()) {
            case INT -> "integer";
            case LONG -> "long";
            default -> field.typeName();
          };
    };
  }

  private static Map<String, Object> memberOf(Field field) {
    return Map.of(
        "name", field.name(), "type", json(field), "nullable", true, "metadata", field.metadata());
  }

  /** Reads a type as Spark's function {@code typeof} spells it. */
  static GivenType parse(String text) {
    try {
      return new SparkTypes(text).type();
    } catch (IndexOutOfBoundsException e) {
      throw new EbcdicException(
          "The type " + text + " has a colon in a name. Rename that field.", e);
    }
  }

  private GivenType type() {
    int start = at;
    if (skip(ARRAY)) {
      GivenType element = type();
      at++;
      return GivenType.array(text.substring(start, at), element);
    }
    if (skip(STRUCT)) {
      List<GivenType.Member> members = new ArrayList<>();
      while (!skip(">")) {
        String name = text.substring(at, text.indexOf(':', at));
        at += name.length() + 1;
        members.add(new GivenType.Member(name, type()));
        at += text.startsWith(",", at) ? 1 : 0;
      }
      return GivenType.struct(text.substring(start, at), members);
    }
    for (int depth = 0;
        at < text.length() && (depth > 0 || ",>".indexOf(text.charAt(at)) < 0);
        at++) {
      depth += "<(".indexOf(text.charAt(at)) >= 0 ? 1 : ">)".indexOf(text.charAt(at)) >= 0 ? -1 : 0;
    }
    return GivenType.named(text.substring(start, at));
  }

  private boolean skip(String word) {
    boolean isThere = text.startsWith(word, at);
    at += isThere ? word.length() : 0;
    return isThere;
  }
}
