package io.sparkebcdic.core.layout.condition;

import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.RecordView;
import io.sparkebcdic.core.layout.WholeNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Parses the arithmetic of {@code recordLength}. */
public final class Arithmetic {
  private final Terms in;

  public Arithmetic(Terms in) {
    this.in = in;
  }

  public ToLongFunction<RecordView> parse() {
    return in.whole(this::sum, "+, -, *, / or the end");
  }

  private ToLongFunction<RecordView> sum() {
    return chain("+-", () -> chain("*/", this::factor));
  }

  private ToLongFunction<RecordView> chain(
      String operators, Supplier<ToLongFunction<RecordView>> rule) {
    List<ToLongFunction<RecordView>> operands = new ArrayList<>(List.of(rule.get()));
    StringBuilder signs = new StringBuilder();
    while (in.peek().length() == 1 && operators.contains(in.peek())) {
      signs.append(in.take());
      operands.add(rule.get());
    }
    return cursor -> {
      long result = operands.get(0).applyAsLong(cursor);
      for (int i = 1; i < operands.size(); i++) {
        result = apply(signs.charAt(i - 1), result, operands.get(i).applyAsLong(cursor));
      }
      return result;
    };
  }

  private static long apply(char operator, long a, long b) {
    // Nothing that large is a record's length, and smaller numbers cannot overflow.
    if (a != (int) a || b != (int) b || (operator == '/' && b == 0)) {
      return WholeNumbers.NONE;
    }
    return switch (operator) {
      case '+' -> a + b;
      case '-' -> a - b;
      case '*' -> a * b;
      default -> a / b;
    };
  }

  private ToLongFunction<RecordView> factor() {
    if (in.accept("(")) {
      return in.closed(in.nested(this::sum));
    }
    if (in.peek().matches("\\d{1,9}")) {
      long constant = Long.parseLong(in.take());
      return cursor -> constant;
    }
    Item field = in.field(in.name());
    WholeNumbers.require(field);
    return cursor -> WholeNumbers.of(field, cursor.read(field));
  }
}
