package io.sparkebcdic.core.field;

import java.io.Serializable;
import java.util.Locale;

/** The type of a decoded value. Precision and scale are zero for all but exact numbers. */
public record ValueType(Kind kind, int precision, int scale) implements Serializable {
  /** The most digits that always fit a {@code long}. */
  public static final int LONG_DIGITS = 18;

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
