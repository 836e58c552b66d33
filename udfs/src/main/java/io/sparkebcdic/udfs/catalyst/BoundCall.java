package io.sparkebcdic.udfs.catalyst;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.function.Constants;
import io.sparkebcdic.core.function.Definition;
import io.sparkebcdic.datasource.schema.Schemas;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function. Generated code calls the {@code invoke} that has the arguments' types,
 * and holds this object by reference, so no user's text becomes code.
 */
public final class BoundCall implements ScalarFunction<Object> {
  private static final long serialVersionUID = 1L;

  private final String function;
  private final boolean nullOnBadData;
  private final Constants constants;

  /** An argument that is passed for each row, with the name of its page if that is a literal. */
  record Argument(DataType type, boolean isPage, @Nullable String page) implements Serializable {}

  private final ArrayList<Argument> arguments;
  private transient @Nullable Ready ready;

  private record Ready(Definition.Bound bound, @Nullable Pages second, @Nullable Pages third) {}

  /** Finds the pages of one argument: once if it is a literal, and otherwise as they change. */
  private static final class Pages {
    private record Recent(UTF8String name, CodePage page) {}

    private final @Nullable CodePage literal;

    /** A race between threads only costs a look-up. */
    private @Nullable Recent recent;

    Pages(@Nullable String name) {
      literal = name == null ? null : CodePages.named(name);
    }

    CodePage named(UTF8String name) {
      if (literal != null) {
        return literal;
      }
      Recent last = recent;
      if (last == null || !last.name().equals(name)) {
        last = new Recent(name.clone(), CodePages.named(name.toString()));
        recent = last;
      }
      return last.page();
    }
  }

  BoundCall(String function, boolean nullOnBadData, Constants constants, List<Argument> arguments) {
    this.function = function;
    this.nullOnBadData = nullOnBadData;
    this.constants = constants;
    this.arguments = new ArrayList<>(arguments);
  }

  private Ready ready() {
    Ready known = ready;
    if (known == null) {
      known =
          new Ready(
              Definition.named(function).binder().apply(constants, new SparkEngine()),
              pages(1),
              pages(2));
      ready = known;
    }
    return known;
  }

  private @Nullable Pages pages(int index) {
    return index < arguments.size() && arguments.get(index).isPage()
        ? new Pages(arguments.get(index).page())
        : null;
  }

  @Override
  public String name() {
    return (nullOnBadData ? "try_" : "") + function;
  }

  @Override
  public String canonicalName() {
    return "io.sparkebcdic." + name() + Objects.hash(constants, arguments);
  }

  @Override
  public DataType[] inputTypes() {
    return arguments.stream().map(Argument::type).toArray(DataType[]::new);
  }

  @Override
  public DataType resultType() {
    return Schemas.typeOf(ready().bound().result());
  }

  private @Nullable Object call(
      @Nullable Object first,
      @Nullable Object second,
      @Nullable Object third,
      boolean othersPresent) {
    if (first == null || !othersPresent) {
      return null;
    }
    try {
      Ready call = ready();
      return SparkEngine.toCatalyst(
          call.bound()
              .body()
              .apply(
                  first instanceof UTF8String text ? SparkEngine.textOf(text) : first,
                  argument(second, call.second()),
                  argument(third, call.third())),
          call.bound().result());
    } catch (EbcdicException e) {
      if (nullOnBadData) {
        return null;
      }
      throw Definition.named(function).failure(e);
    }
  }

  private static @Nullable Object argument(@Nullable Object value, @Nullable Pages pages) {
    return !(value instanceof UTF8String text)
        ? value
        : pages != null ? pages.named(text) : SparkEngine.textOf(text);
  }

  public @Nullable Object invoke(byte @Nullable [] bytes) {
    return call(bytes, null, null, true);
  }

  public @Nullable Object invoke(@Nullable UTF8String text) {
    return call(text, null, null, true);
  }

  public @Nullable Object invoke(long code) {
    return call(code, null, null, true);
  }

  public @Nullable Object invoke(@Nullable InternalRow struct) {
    return call(struct, null, null, true);
  }

  public @Nullable Object invoke(byte @Nullable [] bytes, @Nullable UTF8String page) {
    return call(bytes, page, null, page != null);
  }

  public @Nullable Object invoke(byte @Nullable [] left, byte @Nullable [] right) {
    return call(left, right, null, right != null);
  }

  public @Nullable Object invoke(@Nullable UTF8String text, @Nullable UTF8String page) {
    return call(text, page, null, page != null);
  }

  public @Nullable Object invoke(long number, @Nullable UTF8String page) {
    return call(number, page, null, page != null);
  }

  /** By way of its digits, so that 0.1f is 0.1. */
  public @Nullable Object invoke(float number, @Nullable UTF8String page) {
    return invoke(Double.parseDouble(Float.toString(number)), page);
  }

  public @Nullable Object invoke(double number, @Nullable UTF8String page) {
    return call(number, page, null, page != null);
  }

  public @Nullable Object invoke(@Nullable Decimal number, @Nullable UTF8String page) {
    return call(number == null ? null : number.toJavaBigDecimal(), page, null, page != null);
  }

  public @Nullable Object invoke(@Nullable UTF8String text, @Nullable UTF8String page, long width) {
    return call(text, page, width, page != null);
  }

  public @Nullable Object invoke(
      byte @Nullable [] bytes, @Nullable UTF8String from, @Nullable UTF8String to) {
    return call(bytes, from, to, from != null && to != null);
  }

  public @Nullable Object invoke(
      @Nullable UTF8String left, @Nullable UTF8String right, @Nullable UTF8String page) {
    return call(left, right, page, right != null && page != null);
  }

  /** Spark must see that the call in a SELECT is the call in its GROUP BY. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoundCall call
        && name().equals(call.name())
        && constants.equals(call.constants)
        && arguments.equals(call.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), constants, arguments);
  }

  @Override
  public String toString() {
    return name();
  }
}
