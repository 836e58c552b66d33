package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What CREATE TABLE, or a DCLGEN's DECLARE TABLE, says of a table. */
record Table(String name, Place place, Map<String, Table.Column> columns, String scheme) {
  record Column(String name, SqlType type, boolean isNullable, Place place) {}

  /** The tables among a text's statements, with the columns that ALTER TABLE adds. */
  static List<Table> allIn(SqlTokens in) {
    Map<String, SqlType> distinctTypes = new HashMap<>();
    Map<String, Table> tables = new LinkedHashMap<>();
    for (in.rewind(); !in.atEnd(); ) {
      Place place = in.peek().place();
      boolean creates =
          in.accept("CREATE", "TABLE") || in.accept("CREATE", "OR", "REPLACE", "TABLE");
      if (creates || (in.accept("DECLARE") && in.atName())) {
        in.accept("IF", "NOT", "EXISTS");
        String name = creates ? in.name() : declaredName(in);
        if ((creates || in.accept("TABLE")) && in.accept("(")) {
          Map<String, Column> columns = new LinkedHashMap<>();
          do {
            addColumn(in, columns, distinctTypes);
          } while (in.accept(","));
          in.require(")");
          tables.put(name, new Table(name, place, columns, schemeOf(in)));
        }
      } else if (in.accept("CREATE", "DISTINCT", "TYPE") || in.accept("CREATE", "TYPE")) {
        String name = in.name();
        SqlType source = in.accept("AS") ? SqlType.parse(in) : null;
        if (source != null) {
          distinctTypes.put(name, in.accept("FOR", "BIT") ? source.withForm("BIT") : source);
        }
      } else if (in.accept("ALTER", "TABLE")) {
        Table table = tables.get(in.name());
        if (table != null) {
          alter(in, table, distinctTypes);
        }
      } else {
        in.take();
      }
    }
    return List.copyOf(tables.values());
  }

  /** DECLARE also starts PL/I's variables, which are no concern here. */
  private static String declaredName(SqlTokens in) {
    String name = in.take().text();
    while (in.accept(".")) {
      name = in.take().text();
    }
    return name;
  }

  private static boolean atStatementEnd(SqlTokens in) {
    return in.atEnd()
        || Stream.of(";", "CREATE", "COMMIT", "END", "LOAD", "DECLARE").anyMatch(in::at)
        || in.at("ALTER", "TABLE");
  }

  private static String schemeOf(SqlTokens in) {
    String scheme = "";
    while (!atStatementEnd(in)) {
      if (in.accept("CCSID")) {
        scheme = in.take().text();
      } else {
        in.skip();
      }
    }
    return scheme;
  }

  private static void alter(SqlTokens in, Table table, Map<String, SqlType> distinctTypes) {
    while (!atStatementEnd(in)) {
      if (in.at("SET", "DATA", "TYPE")
          || in.at("DROP", "COLUMN")
          || in.at("RENAME", "COLUMN")
          || in.at("DROP", "NOT", "NULL")) {
        throw in.unsupported(
            "ALTER TABLE that changes a column", "Give the table's CREATE TABLE as it is now");
      }
      if (in.accept("ADD")
          && Stream.of(
                  "PARTITION",
                  "RESTRICT",
                  "VERSIONING",
                  "CLONE",
                  "MATERIALIZED",
                  "SYSTEM",
                  "ORGANIZE")
              .noneMatch(in::at)) {
        in.accept("COLUMN");
        addColumn(in, table.columns, distinctTypes);
      } else if (!in.at("ADD")) {
        in.skip();
      }
    }
  }

  /** Passes over an entry that is a constraint. */
  private static void addColumn(
      SqlTokens in, Map<String, Column> columns, Map<String, SqlType> distinctTypes) {
    Place place = in.peek().place();
    boolean isConstraint =
        in.at("CONSTRAINT")
            || in.at("PRIMARY", "KEY")
            || in.at("FOREIGN", "KEY")
            || in.at("UNIQUE", "(")
            || in.at("CHECK", "(")
            || in.at("PERIOD", "BUSINESS_TIME")
            || in.at("PERIOD", "SYSTEM_TIME")
            || in.at("PERIOD", "FOR");
    String name = isConstraint ? "" : in.name();
    if (in.accept("FOR", "COLUMN")) {
      in.name();
    }
    SqlType type = isConstraint ? null : SqlType.parse(in);
    if (type == null && !isConstraint) {
      String other = in.atName() ? in.name() : "";
      type = distinctTypes.get(other);
      if (type == null) {
        throw place.error(
            "the type "
                + Messages.quote(other)
                + " of "
                + name
                + " is not known. If it is a distinct type, add its CREATE TYPE");
      }
    }
    boolean isNullable = true;
    while (!in.atEntryEnd() && !in.at("ADD") && !in.at("CREATE") && !in.at("ALTER")) {
      if (in.accept("NOT", "NULL") || in.accept("AS", "IDENTITY")) {
        isNullable = false;
      } else if (type != null && (in.at("FOR", "BIT") || in.at("FOR", "MIXED"))) {
        in.take();
        type = type.withForm(in.take().text());
      } else if (type != null && in.accept("CCSID", "1208")) {
        type = type.withForm("UTF8");
      } else {
        in.skip();
      }
    }
    if (type != null
        && columns.put(name, new Column(name, type.declared(), isNullable, place)) != null) {
      throw place.error("the column " + name + " is declared twice");
    }
  }
}
