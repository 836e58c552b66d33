package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.filter.Filter;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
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
import org.jspecify.annotations.Nullable;

/** Translates Spark's filters to the scan's. */
final class Filters {
  private static final Pattern NAME_PART = Pattern.compile("(?:`[^`]*+`)++|[^.]++");

  private Filters() {}

  /** Nothing for a filter that the scan has no equal of. */
  static Optional<Filter> translate(org.apache.spark.sql.sources.Filter filter) {
    if (filter instanceof Not not) {
      return translate(not.child()).map(Filter.Not::new);
    } else if (filter instanceof And and) {
      return translate(and.left())
          .flatMap(left -> translate(and.right()).map(right -> new Filter.And(left, right)));
    } else if (filter instanceof Or or) {
      return translate(or.left())
          .flatMap(left -> translate(or.right()).map(right -> new Filter.Or(left, right)));
    } else if (filter instanceof IsNull test) {
      return Optional.of(new Filter.IsNull(partsOf(test.attribute())));
    } else if (filter instanceof IsNotNull test) {
      return translate(new Not(new IsNull(test.attribute())));
    } else if (filter instanceof EqualNullSafe test) {
      return translate(
          test.value() == null
              ? new IsNull(test.attribute())
              : new And(
                  new IsNotNull(test.attribute()), new EqualTo(test.attribute(), test.value())));
    } else if (filter instanceof In in) {
      return Arrays.asList(in.values()).contains(null)
          ? Optional.empty()
          : Optional.of(
              new Filter.In(
                  partsOf(in.attribute()),
                  Arrays.stream(in.values()).map(Filters::withoutZone).toList()));
    } else if (filter instanceof EqualTo test) {
      return compare(test.attribute(), Filter.Operator.EQUAL, test.value());
    } else if (filter instanceof LessThan test) {
      return compare(test.attribute(), Filter.Operator.LESS, test.value());
    } else if (filter instanceof LessThanOrEqual test) {
      return compare(test.attribute(), Filter.Operator.AT_MOST, test.value());
    } else if (filter instanceof GreaterThan test) {
      return compare(test.attribute(), Filter.Operator.GREATER, test.value());
    } else if (filter instanceof GreaterThanOrEqual test) {
      return compare(test.attribute(), Filter.Operator.AT_LEAST, test.value());
    } else if (filter instanceof StringStartsWith test) {
      return compare(test.attribute(), Filter.Operator.STARTS_WITH, test.value());
    } else if (filter instanceof StringEndsWith test) {
      return compare(test.attribute(), Filter.Operator.ENDS_WITH, test.value());
    } else if (filter instanceof StringContains test) {
      return compare(test.attribute(), Filter.Operator.CONTAINS, test.value());
    }
    return Optional.empty();
  }

  private static Optional<Filter> compare(
      String path, Filter.Operator operator, @Nullable Object literal) {
    return Optional.ofNullable(literal)
        .map(value -> new Filter.Compare(partsOf(path), operator, withoutZone(value)));
  }

  /** The names in a dotted path, without their backticks. */
  private static List<String> partsOf(String path) {
    return NAME_PART
        .matcher(path)
        .results()
        .map(match -> match.group())
        .map(
            part ->
                part.startsWith("`")
                    ? part.substring(1, part.length() - 1).replace("``", "`")
                    : part)
        .toList();
  }

  /**
   * A date or timestamp of the old classes, as Spark itself reckons it on this JVM. Those hold a
   * moment, whose day depends on the JVM's zone, and an executor's may not be the driver's.
   */
  private static Object withoutZone(Object literal) {
    if (literal instanceof Date date) {
      return LocalDate.ofEpochDay(DateTimeUtils.fromJavaDate(date));
    }
    return literal instanceof Timestamp time
        ? Instant.EPOCH.plus(DateTimeUtils.fromJavaTimestamp(time), ChronoUnit.MICROS)
        : literal;
  }
}
