package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Level-78 names, which may stand for a size, a count or a level-88 value. */
final class NamedValues {
  private final Map<String, Literal> values = new HashMap<>();

  /** Keeps a single value, or whole-number arithmetic, which runs from left to right. */
  void define(Entry entry) {
    List<Literal> terms = entry.lows.stream().map(this::resolve).toList();
    Literal value = terms.isEmpty() ? null : terms.get(0);
    for (int i = 1; i < terms.size() && value != null; i += 2) {
      value =
          i + 1 < terms.size()
              ? apply(value.text(), terms.get(i).text(), terms.get(i + 1).text())
              : null;
    }
    if (value != null) {
      values.put(entry.name.toUpperCase(Locale.ROOT), value);
    }
  }

  static @Nullable Literal apply(String left, String operator, String right) {
    if (!left.matches("\\d{1,9}") || !right.matches("\\d{1,9}")) {
      return null;
    }
    long a = Long.parseLong(left);
    long b = Long.parseLong(right);
    long result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          default -> operator.equals("/") && b != 0 ? a / b : -1;
        };
    return result < 0 ? null : new Literal(Literal.Kind.NUMBER, Long.toString(result));
  }

  Literal resolve(Literal literal) {
    return literal.kind() == Literal.Kind.SYMBOL
        ? values.getOrDefault(literal.text().toUpperCase(Locale.ROOT), literal)
        : literal;
  }

  /** The number that a word is or names. */
  int count(String word) {
    String digits = resolve(new Literal(Literal.Kind.SYMBOL, word)).text();
    if (!digits.matches("\\+?\\d+")) {
      throw new EbcdicException(
          Messages.quote(word) + " is neither a number nor a level-78 name for one");
    }
    if (!digits.matches("\\+?0*\\d{1,9}") || Integer.parseInt(digits) > Limits.RECORD_BYTES) {
      throw new EbcdicException(Limits.exceeded(Messages.abbreviate(digits), Limits.RECORD_BYTES));
    }
    return Integer.parseInt(digits);
  }
}
