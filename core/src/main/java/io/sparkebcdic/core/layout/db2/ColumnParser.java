package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the columns and constraints of tables, and the distinct types that they may have. */
final class ColumnParser {
  private final SqlTokens in;
  private final Supplier<QualifiedName> typeName;
  private final Map<String, Map<QualifiedName, SqlType>> distinctTypes = new HashMap<>();

  /** The supplier takes a name, and gives it the current schema if it has none. */
  ColumnParser(SqlTokens in, Supplier<QualifiedName> typeName) {
    this.in = in;
    this.typeName = typeName;
  }

  void defineType(QualifiedName name) {
    SqlType source = in.accept("AS") ? SqlType.parse(in) : null;
    if (source != null) {
      SqlType type = source;
      for (SqlType next = type; next != null; next = type.withAttribute(in)) {
        type = next;
      }
      distinctTypes.computeIfAbsent(name.name(), unused -> new HashMap<>()).put(name, type);
    }
  }

  boolean atConstraint() {
    return in.at("CONSTRAINT")
        || in.at("PRIMARY", "KEY")
        || in.at("FOREIGN", "KEY")
        || in.at("UNIQUE", "(")
        || in.at("CHECK", "(")
        || in.at("PERIOD", "BUSINESS_TIME")
        || in.at("PERIOD", "SYSTEM_TIME")
        || in.at("PERIOD", "FOR", "BUSINESS_TIME")
        || in.at("PERIOD", "FOR", "SYSTEM_TIME");
  }

  void addEntry(Table table) {
    boolean isConstraint = atConstraint();
    String what = isConstraint ? "a constraint" : "the column " + in.peek().text();
    if (!isConstraint) {
      addColumn(table, false);
    }
    while (!in.atEntryEnd()) {
      if (!isConstraint || !HarmlessClauses.CONSTRAINT.skip(in)) {
        throw in.unknown(what);
      }
    }
  }

  /** Takes the clauses that a column can have, and leaves any other. */
  void addColumn(Table table, boolean mayExist) {
    Place place = in.peek().place();
    String name = in.name();
    if (in.accept("FOR", "COLUMN")) {
      in.name();
    }
    SqlType type = typeOf(name, place);
    String alias = type != null && type.kind() == SqlType.Kind.ROWID ? "DSN_ROWID" : "";
    boolean isNullable = true;
    boolean isHidden = false;
    while (true) {
      SqlType refined = type == null ? null : type.withAttribute(in);
      Generated generated = refined == null ? Generated.parse(in) : null;
      if (refined != null) {
        type = refined;
      } else if (generated != null) {
        alias = generated.alias();
        isNullable &= generated == Generated.TRANSID;
        type = type == null ? generated.defaultType() : type;
      } else if (in.accept("NOT", "NULL")) {
        isNullable = false;
      } else if (in.accept("IMPLICITLY", "HIDDEN")) {
        isHidden = true;
      } else if (!HarmlessClauses.COLUMN.skip(in)) {
        break;
      }
    }
    if (type == null) {
      throw place.error("the column " + name + " has no type. Write it after the name");
    }
    Table.Column column =
        new Table.Column(name, type.declared(), isNullable, isHidden, alias, place);
    // A CREATE TABLE that stands apart from an ALTER may already have its column.
    if (table.columns.putIfAbsent(name, column) != null && !mayExist) {
      throw place.error("the column " + name + " is declared twice");
    }
  }

  /** Null where the type is left out, as it may be where Db2 makes the values. */
  private @Nullable SqlType typeOf(String column, Place place) {
    SqlType builtIn = SqlType.parse(in);
    if (builtIn != null
        || !in.atName()
        || in.atAny(Set.of("NOT", "GENERATED", "IMPLICITLY", "FOR"))) {
      return builtIn;
    }
    QualifiedName name = typeName.get();
    List<SqlType> types =
        name
            .among(distinctTypes.getOrDefault(name.name(), Map.of()).entrySet(), Map.Entry::getKey)
            .stream()
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    if (types.size() != 1) {
      throw place.error(
          "the type "
              + Messages.quote(name.name())
              + " of "
              + column
              + (types.isEmpty()
                  ? " is not known. If it is a distinct type, add its CREATE TYPE"
                  : " is defined in several schemas. Write its schema before it"));
    }
    return types.get(0);
  }
}
