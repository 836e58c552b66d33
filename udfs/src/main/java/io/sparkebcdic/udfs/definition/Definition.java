package io.sparkebcdic.udfs.definition;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A SQL function.
 *
 * @param usage its signature, a dash, and what it returns
 * @param example an expression that calls _FUNC_, and gives {@code result}
 * @param required how many parameters must be given
 */
public record Definition(
    String name,
    String usage,
    String example,
    String result,
    List<Parameter> parameters,
    int required,
    boolean canFail,
    Function<Constants, Bound> binder) {
  /** The work for one row. No argument is null, except those that the function does not have. */
  public interface Body {
    @Nullable Object apply(Object first, @Nullable Object second, @Nullable Object third);
  }

  /** A function that is ready for rows. */
  public record Bound(DataType resultType, Body body) {}

  /** A report's options, with any of Hadoop's among them. */
  public record Given(Map<String, String> options) {}

  /** Whether no argument differs from row to row, so that the call is made once. */
  public boolean isReport() {
    return parameters.stream().allMatch(Parameter::isConstant);
  }

  public static List<Definition> all() {
    return Stream.of(
            TextFunctions.ALL, TransferFunctions.ALL, RecordFunctions.ALL, ReportFunctions.ALL)
        .flatMap(List::stream)
        .toList();
  }

  public static Definition named(String name) {
    return all().stream()
        .filter(definition -> definition.name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  static byte[] utf8(@Nullable Object text) {
    return ((UTF8String) requireNonNull(text)).getBytes();
  }
}
