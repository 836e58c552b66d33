package io.sparkebcdic.core.layout.db2;

import org.jspecify.annotations.Nullable;

/** The kinds of column whose values Db2 makes, under the names that UNLOAD gives them. */
enum Generated {
  IDENTITY,
  RCTIMESTAMP,
  ROWBEGIN,
  ROWEND,
  TRANSID;

  /** Null, with nothing taken, where no such clause comes next. */
  static @Nullable Generated parse(SqlTokens in) {
    if (in.accept("AS", "IDENTITY")) {
      if (in.at("(")) {
        in.skip();
      }
      return IDENTITY;
    }
    if (in.accept("AS", "ROW", "CHANGE", "TIMESTAMP")) {
      return RCTIMESTAMP;
    }
    if (in.accept("AS", "ROW", "BEGIN") || in.accept("AS", "ROW", "START")) {
      return ROWBEGIN;
    }
    if (in.accept("AS", "ROW", "END")) {
      return ROWEND;
    }
    return in.accept("AS", "TRANSACTION", "START", "ID") ? TRANSID : null;
  }

  String alias() {
    return "DSN_" + name();
  }

  /** The type of such a column that states none, if it has one. */
  @Nullable SqlType defaultType() {
    return this == IDENTITY
        ? null
        : new SqlType(SqlType.Kind.TIMESTAMP, "", this == RCTIMESTAMP ? 6 : 12, SqlType.UNSTATED);
  }
}
