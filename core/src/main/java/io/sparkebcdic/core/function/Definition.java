package io.sparkebcdic.core.function;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A SQL function.
 *
 * @param usage its signature, a dash, and what it returns
 * @param example an expression that calls _FUNC_, and gives {@code result}
 * @param required how many parameters must be given
 * @param knownResult of a function that takes a picture or a layout, its result if that does not
 *     depend on them
 */
public record Definition(
    String name,
    String usage,
    String example,
    String result,
    List<Parameter> parameters,
    int required,
    boolean canFail,
    BiFunction<Constants, Engine, Bound> binder,
    @Nullable Field knownResult) {
  public static final String DEFAULT_PAGE = "037";

  /**
   * The work for one row. No argument is null, except those that the function does not have. Each
   * has the form that its {@link Parameter} names, and the result one of {@link Vector#copy}.
   */
  public interface Body {
    @Nullable Object apply(Object first, @Nullable Object second, @Nullable Object third);
  }

  /** A function that is ready for rows. Threads may share it. */
  public record Bound(Field result, Body body) {
    Bound(ValueType.Kind result, Body body) {
      this(Field.value("result", result), body);
    }
  }

  /** A report's options, with any of Hadoop's among them. */
  public record Given(Map<String, String> options) {}

  Definition(
      String name,
      String usage,
      String example,
      String result,
      List<Parameter> parameters,
      int required,
      boolean canFail,
      BiFunction<Constants, Engine, Bound> binder) {
    this(name, usage, example, result, parameters, required, canFail, binder, null);
  }

  /** Its result, unless that depends on a picture or a layout. */
  public Optional<Field> fixedResult(Engine engine) {
    return parameters.contains(Parameter.PICTURE) || parameters.contains(Parameter.COPYBOOK)
        ? Optional.ofNullable(knownResult)
        : Optional.of(binder.apply(Constants.NONE, engine).result());
  }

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

  /** The name of this function, or of its twin. */
  public String name(boolean nullOnBadData) {
    return (nullOnBadData ? "try_" : "") + name;
  }

  public void requireArguments(int count) {
    if (count < required || count > parameters.size()) {
      throw new EbcdicException(
          "It takes " + signature() + ", and was given " + count + " arguments.");
    }
  }

  /** The refusal of an argument, for a fault such as "is null". */
  public EbcdicException wrongArgument(int index, String fault) {
    return new EbcdicException(
        "Argument "
            + (index + 1)
            + " must be "
            + parameters.get(index).expected()
            + ", but "
            + fault
            + ". The function takes "
            + signature()
            + ".");
  }

  private String signature() {
    return usage.substring(0, usage.indexOf(" - "));
  }

  /** The error for a row's bad data. */
  public EbcdicException failure(EbcdicException cause) {
    return new EbcdicException(
        name
            + ": "
            + cause.getMessage()
            + (canFail ? " " + name(true) + " gives null instead." : ""));
  }

  /** For a function that has no constants. */
  static BiFunction<Constants, Engine, Bound> returning(ValueType.Kind result, Body body) {
    return (constants, engine) -> new Bound(result, body);
  }

  static byte[] utf8(@Nullable Object text) {
    return ((Text) requireNonNull(text)).bytes();
  }

  static CodePage page(@Nullable Object page) {
    return (CodePage) requireNonNull(page);
  }
}
