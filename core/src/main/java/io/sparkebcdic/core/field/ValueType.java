package io.sparkebcdic.core.field;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The type of a decoded value. Precision and scale are zero for all but exact numbers. */
public record ValueType(Kind kind, int precision, int scale) implements Serializable {
  /** The most digits that always fit a {@code long}. */
  public static final int LONG_DIGITS = 18;

  private static final Pattern DECIMAL_NAME = Pattern.compile("decimal\\((\\d+),(-?\\d+)\\)");

  /** Spark's types, in so far as fields have them. */
  public enum Kind {
    INT,
    LONG,
    DECIMAL,
    DOUBLE,
    STRING,
    BINARY,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    TIMESTAMP_NTZ
  }

  public static ValueType of(Kind kind) {
    return new ValueType(kind, 0, 0);
  }

  /** The type that has this name in Spark SQL, or null. */
  public static @Nullable ValueType named(String name) {
    Matcher decimal = DECIMAL_NAME.matcher(name);
    if (decimal.matches()) {
      return new ValueType(
          Kind.DECIMAL, Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2)));
    }
    for (Kind kind : Kind.values()) {
      if (of(kind).toString().equals(name)) {
        return of(kind);
      }
    }
    return null;
  }

  public boolean isNumber() {
    return isExactNumber() || kind == Kind.DOUBLE;
  }

  public boolean isExactNumber() {
    return kind == Kind.INT || kind == Kind.LONG || kind == Kind.DECIMAL;
  }

  public boolean isInteger() {
    return isExactNumber() && scale == 0;
  }

  /** The name that Spark SQL has for this type. */
  @Override
  public String toString() {
    return switch (kind) {
      case LONG -> "bigint";
      case DECIMAL -> "decimal(" + precision + "," + scale + ")";
      default -> kind.name().toLowerCase(Locale.ROOT);
    };
  }
}
