package io.sparkebcdic.udfs.catalyst;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.udfs.definition.Constants;
import io.sparkebcdic.udfs.definition.Definition;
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
  private transient Definition.@Nullable Bound bound;

  BoundCall(String function, boolean nullOnBadData, Constants constants) {
    this.function = function;
    this.nullOnBadData = nullOnBadData;
    this.constants = constants;
  }

  private Definition.Bound bound() {
    Definition.Bound known = bound;
    if (known == null) {
      known = Definition.named(function).binder().apply(constants);
      bound = known;
    }
    return known;
  }

  @Override
  public String name() {
    return (nullOnBadData ? "try_" : "") + function;
  }

  @Override
  public String canonicalName() {
    return "io.sparkebcdic." + name() + constants.hashCode();
  }

  @Override
  public DataType[] inputTypes() {
    return constants.inputTypes().toArray(new DataType[0]);
  }

  @Override
  public DataType resultType() {
    return bound().resultType();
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
      return bound().body().apply(first, second, third);
    } catch (EbcdicException e) {
      if (nullOnBadData) {
        return null;
      }
      throw new EbcdicException(
          function
              + ": "
              + e.getMessage()
              + (Definition.named(function).canFail()
                  ? " try_" + function + " gives null instead."
                  : ""));
    }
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
    return call(number, page, null, page != null);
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
        && constants.equals(call.constants);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), constants);
  }

  @Override
  public String toString() {
    return name();
  }
}
