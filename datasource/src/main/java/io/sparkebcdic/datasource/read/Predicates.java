package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.field.Values;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.IsNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringContains;
import org.apache.spark.sql.sources.StringEndsWith;
import org.apache.spark.sql.sources.StringStartsWith;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Spark's filters as tests on decoded values, so that signs, padding and order mean what they do to
 * Spark.
 */
final class Predicates {
  private final Function<String, Optional<Operand>> operands;

  Predicates(Function<String, Optional<Operand>> operands) {
    this.operands = operands;
  }

  /** The slots where the filter is true, or nothing if it cannot be evaluated exactly. */
  Optional<IntPredicate> compile(Filter filter) {
    return compile(filter, true);
  }

  /** The slots where the filter has this value. Where it is null, it has neither. */
  private Optional<IntPredicate> compile(Filter filter, boolean wanted) {
    if (filter instanceof Not not) {
      return compile(not.child(), !wanted);
    } else if (filter instanceof And and) {
      return both(and.left(), and.right(), wanted, wanted);
    } else if (filter instanceof Or or) {
      return both(or.left(), or.right(), wanted, !wanted);
    } else if (filter instanceof IsNull test) {
      return nullness(test.attribute(), wanted);
    } else if (filter instanceof IsNotNull test) {
      return nullness(test.attribute(), !wanted);
    } else if (filter instanceof EqualNullSafe test) {
      return test.value() == null
          ? nullness(test.attribute(), wanted)
          : compile(new EqualTo(test.attribute(), test.value()), true)
              .map(equal -> wanted ? equal : equal.negate());
    } else if (filter instanceof In in && Arrays.asList(in.values()).contains(null)) {
      return Optional.empty();
    }
    String[] names = filter.references();
    return names.length != 1
        ? Optional.empty()
        : operands
            .apply(names[0])
            .flatMap(
                operand ->
                    onValue(filter, operand)
                        .map(
                            test -> {
                              Values values = operand.values();
                              return slot -> !values.nulls[slot] && test.test(slot) == wanted;
                            }));
  }

  private Optional<IntPredicate> both(
      Filter left, Filter right, boolean wanted, boolean needsBoth) {
    return compile(left, wanted)
        .flatMap(a -> compile(right, wanted).map(b -> needsBoth ? a.and(b) : a.or(b)));
  }

  private Optional<IntPredicate> nullness(String name, boolean wanted) {
    return operands
        .apply(name)
        .map(Operand::values)
        .map(values -> slot -> values.nulls[slot] == wanted);
  }

  private static Optional<IntPredicate> onValue(Filter filter, Operand operand) {
    if (filter instanceof EqualTo test) {
      return operand.equalTo(test.value());
    } else if (filter instanceof In test) {
      return operand.among(test.values());
    } else if (filter instanceof LessThan test) {
      return operand.order(test.value()).map(order -> slot -> order.applyAsInt(slot) < 0);
    } else if (filter instanceof LessThanOrEqual test) {
      return operand.order(test.value()).map(order -> slot -> order.applyAsInt(slot) <= 0);
    } else if (filter instanceof GreaterThan test) {
      return operand.order(test.value()).map(order -> slot -> order.applyAsInt(slot) > 0);
    } else if (filter instanceof GreaterThanOrEqual test) {
      return operand.order(test.value()).map(order -> slot -> order.applyAsInt(slot) >= 0);
    } else if (filter instanceof StringStartsWith test) {
      return operand.text(test.value(), UTF8String::startsWith);
    } else if (filter instanceof StringEndsWith test) {
      return operand.text(test.value(), UTF8String::endsWith);
    } else if (filter instanceof StringContains test) {
      return operand.text(test.value(), UTF8String::contains);
    }
    return Optional.empty();
  }

  /**
   * The filter with days and instants for its dates and timestamps. The old classes hold a moment,
   * whose day depends on the JVM's zone, and an executor's may not be the driver's.
   */
  static Filter withoutZone(Filter filter) {
    if (filter instanceof Not not) {
      return new Not(withoutZone(not.child()));
    } else if (filter instanceof And and) {
      return new And(withoutZone(and.left()), withoutZone(and.right()));
    } else if (filter instanceof Or or) {
      return new Or(withoutZone(or.left()), withoutZone(or.right()));
    } else if (filter instanceof In in) {
      return new In(in.attribute(), Arrays.stream(in.values()).map(Operand::withoutZone).toArray());
    } else if (filter instanceof EqualTo test) {
      return new EqualTo(test.attribute(), Operand.withoutZone(test.value()));
    } else if (filter instanceof EqualNullSafe test) {
      return new EqualNullSafe(test.attribute(), Operand.withoutZone(test.value()));
    } else if (filter instanceof LessThan test) {
      return new LessThan(test.attribute(), Operand.withoutZone(test.value()));
    } else if (filter instanceof LessThanOrEqual test) {
      return new LessThanOrEqual(test.attribute(), Operand.withoutZone(test.value()));
    } else if (filter instanceof GreaterThan test) {
      return new GreaterThan(test.attribute(), Operand.withoutZone(test.value()));
    } else if (filter instanceof GreaterThanOrEqual test) {
      return new GreaterThanOrEqual(test.attribute(), Operand.withoutZone(test.value()));
    }
    return filter;
  }
}
