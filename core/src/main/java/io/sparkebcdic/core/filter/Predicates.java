package io.sparkebcdic.core.filter;

import io.sparkebcdic.core.field.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Compiles filters to tests on decoded values, so that signs and padding mean what they do in SQL.
 */
record Predicates(Function<List<String>, Optional<Operand>> operands) {
  /** The slots where the filter is true, or nothing if it cannot be evaluated exactly. */
  Optional<IntPredicate> compile(Filter filter) {
    return compile(filter, true);
  }

  /** The slots where the filter has this value. Where it is null, it has neither. */
  private Optional<IntPredicate> compile(Filter filter, boolean wanted) {
    if (filter instanceof Filter.Not not) {
      return compile(not.child(), !wanted);
    } else if (filter instanceof Filter.And and) {
      return both(and.left(), and.right(), wanted, wanted);
    } else if (filter instanceof Filter.Or or) {
      return both(or.left(), or.right(), wanted, !wanted);
    }
    return filter
        .paths()
        .findFirst()
        .flatMap(operands)
        .flatMap(operand -> onValue(filter, operand, wanted));
  }

  private Optional<IntPredicate> both(
      Filter left, Filter right, boolean wanted, boolean needsBoth) {
    return compile(left, wanted)
        .flatMap(a -> compile(right, wanted).map(b -> needsBoth ? a.and(b) : a.or(b)));
  }

  private static Optional<IntPredicate> onValue(Filter filter, Operand operand, boolean wanted) {
    Values values = operand.values();
    if (filter instanceof Filter.IsNull) {
      return Optional.of(slot -> values.nulls[slot] == wanted);
    }
    return (filter instanceof Filter.In in
            ? operand.among(in.literals())
            : compare((Filter.Compare) filter, operand))
        .map(test -> slot -> !values.nulls[slot] && test.test(slot) == wanted);
  }

  private static Optional<IntPredicate> compare(Filter.Compare test, Operand operand) {
    Object literal = test.literal();
    return switch (test.operator()) {
      case EQUAL -> operand.equalTo(literal);
      case LESS -> operand.order(literal).map(order -> slot -> order.applyAsInt(slot) < 0);
      case AT_MOST -> operand.order(literal).map(order -> slot -> order.applyAsInt(slot) <= 0);
      case GREATER -> operand.order(literal).map(order -> slot -> order.applyAsInt(slot) > 0);
      case AT_LEAST -> operand.order(literal).map(order -> slot -> order.applyAsInt(slot) >= 0);
      case STARTS_WITH -> operand.startsWith(literal);
      case ENDS_WITH -> operand.endsWith(literal);
      case CONTAINS -> operand.contains(literal);
    };
  }
}
