package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.Limits;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's type, as DDL or a LOAD statement spells it.
 *
 * @param size characters, digits or bits, by the kind; or {@link #UNSTATED}
 * @param form EXTERNAL, ZONED, MIXED, BIT or ZONE, where the type says so
 */
record SqlType(Kind kind, String form, int size, int scale) {
  static final int UNSTATED = -1;

  enum Kind {
    CHAR,
    VARCHAR,
    CLOB,
    GRAPHIC,
    VARGRAPHIC,
    DBCLOB,
    BINARY,
    VARBINARY,
    BLOB,
    ROWID,
    XML,
    SMALLINT,
    INTEGER,
    BIGINT,
    DECIMAL,
    FLOAT,
    DECFLOAT,
    DATE,
    TIME,
    TIMESTAMP;

    /** The bytes of the length that a value starts with. */
    int prefix() {
      return switch (this) {
        case VARCHAR, VARGRAPHIC, VARBINARY, ROWID, XML -> 2;
        case CLOB, DBCLOB, BLOB -> 4;
        default -> 0;
      };
    }

    int unit() {
      return this == GRAPHIC || this == VARGRAPHIC || this == DBCLOB ? 2 : 1;
    }
  }

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "CHARACTER",
          "CHAR",
          "INT",
          "INTEGER",
          "DEC",
          "DECIMAL",
          "NUMERIC",
          "DECIMAL",
          "NUM",
          "DECIMAL",
          "REAL",
          "FLOAT",
          "DOUBLE",
          "FLOAT");

  /** Null, with nothing taken, where no type comes next. */
  static @Nullable SqlType parse(SqlTokens in) {
    boolean isLong = in.accept("LONG");
    String word = in.peek().kind() == SqlTokens.Kind.WORD ? in.peek().text() : "";
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(each -> each.name().equals(SYNONYMS.getOrDefault(word, word)))
            .findFirst()
            .orElse(null);
    if (kind == null) {
      return null;
    }
    in.take();
    in.accept("PRECISION");
    if (in.accept("VARYING")) {
      kind = kind == Kind.BINARY ? Kind.VARBINARY : Kind.VARCHAR;
    } else if (in.accept("LARGE", "OBJECT")) {
      kind = kind == Kind.BINARY ? Kind.BLOB : Kind.CLOB;
    }
    String form = in.acceptAny("EXTERNAL", "ZONED", "PACKED", "MIXED", "BIT").replace("PACKED", "");
    int size = word.equals("REAL") ? 21 : word.equals("DOUBLE") ? 53 : UNSTATED;
    int scale = UNSTATED;
    if (in.accept("(")) {
      size = sizeOf(in);
      scale = in.accept(",") ? in.number() : UNSTATED;
      in.acceptAny("OCTETS");
      in.require(")");
    }
    boolean hasZone = in.accept("WITH", "TIME", "ZONE") || in.accept("WITH", "TIMEZONE");
    if (hasZone && in.accept("EXTERNAL") && in.accept("(")) {
      size = in.number();
      in.require(")");
    }
    if (isLong) {
      throw in.unsupported(
          "LONG " + word + ", whose size is not stated,",
          "Write it as " + word + "(n), with the size from the catalog");
    }
    return new SqlType(kind, hasZone ? "ZONE" : form, size, scale);
  }

  private static int sizeOf(SqlTokens in) {
    Matcher size = Pattern.compile("0*(\\d{1,10})([KMG]?)").matcher(in.peek().text());
    if (!size.matches()) {
      throw in.expected("a size");
    }
    in.take();
    String unit = size.group(2).isEmpty() ? in.acceptAny("K", "M", "G") : size.group(2);
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            Long.parseLong(size.group(1))
                * Math.pow(1024, unit.isEmpty() ? 0 : 1 + "KMG".indexOf(unit)));
  }

  SqlType withForm(String other) {
    return new SqlType(kind, other, size, scale);
  }

  /** As DDL means it, with its defaults, and with dates and times as they are unloaded. */
  SqlType declared() {
    int fraction = size == UNSTATED ? 6 : Math.min(size, 12);
    return switch (kind) {
      case DECIMAL -> new SqlType(kind, form, size == UNSTATED ? 5 : size, Math.max(scale, 0));
      case CHAR, GRAPHIC, BINARY -> new SqlType(kind, form, Math.max(size, 1), scale);
      case TIMESTAMP ->
          new SqlType(
              kind,
              form,
              19 + (fraction > 0 ? 1 + fraction : 0) + (form.equals("ZONE") ? 6 : 0),
              scale);
      default -> this;
    };
  }

  /** The bytes of a value with its length, or {@link #UNSTATED}. */
  long bytes() {
    boolean isExternal = form.equals("EXTERNAL");
    return switch (kind) {
      case DATE -> size == UNSTATED ? 10 : size;
      case TIME -> size == UNSTATED ? 8 : size;
      case ROWID -> 42;
      case SMALLINT -> isExternal ? size : 2;
      case INTEGER -> isExternal ? size : 4;
      case BIGINT -> isExternal ? size : 8;
      case FLOAT -> isExternal ? size : size != UNSTATED && size <= 21 ? 4 : 8;
      case DECFLOAT -> isExternal ? size : size == 16 ? 8 : 16;
      case DECIMAL -> size == UNSTATED || !form.isEmpty() ? size : size / 2 + 1;
      default ->
          size == UNSTATED
              ? size
              : kind.prefix()
                  + (long) kind.unit()
                      * (kind.prefix() == 4 ? Math.min(size, Limits.UNBOUNDED_BYTES) : size)
                  + (kind == Kind.GRAPHIC && isExternal ? 2 : 0);
    };
  }

  @Override
  public String toString() {
    return (kind + " " + form).strip()
        + (size == UNSTATED ? "" : "(" + size + (scale > 0 ? "," + scale : "") + ")");
  }
}
