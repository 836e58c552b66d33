package io.sparkebcdic.core.scan;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Literal;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A field's level 88s as JSON: for each name, a list of values and of ranges. */
public final class ConditionValues {
  private ConditionValues() {}

  public static JsonObject of(List<Declaration.ConditionName> conditions) {
    Map<String, JsonArray> byName = new LinkedHashMap<>();
    for (Declaration.ConditionName condition : conditions) {
      JsonArray values = byName.computeIfAbsent(condition.name(), name -> new JsonArray());
      for (int i = 0; i < condition.lows().size(); i++) {
        values.add(of(condition.lows().get(i), condition.highs().get(i)));
      }
    }
    JsonObject all = new JsonObject();
    byName.forEach(all::add);
    return all;
  }

  private static JsonElement of(Literal low, Literal high) {
    if (low.equals(high)) {
      return of(low);
    }
    JsonObject range = new JsonObject();
    range.add("from", of(low));
    range.add("to", of(high));
    return range;
  }

  /** What is neither text nor a number is an object, so that it cannot be taken for one. */
  private static JsonElement of(Literal literal) {
    return switch (literal.kind()) {
      case NUMBER, ZERO ->
          Literal.isNumber(literal.text())
              ? new JsonPrimitive(new BigDecimal(literal.text()))
              : named("unknown", literal);
      case TEXT, EBCDIC, ASCII -> new JsonPrimitive(literal.text());
      case REPEATED -> literal.text().isBlank() ? new JsonPrimitive(" ") : named("all", literal);
      case HEX -> named("hex", literal);
      case REPEATED_HEX -> named("allHex", literal);
      case SYMBOL, FLAWED -> named("unknown", literal);
    };
  }

  private static JsonObject named(String key, Literal literal) {
    JsonObject object = new JsonObject();
    object.addProperty(key, literal.text());
    return object;
  }
}
