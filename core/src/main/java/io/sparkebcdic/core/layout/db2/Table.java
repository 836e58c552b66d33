package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.layout.Place;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What CREATE TABLE, or a DCLGEN's DECLARE TABLE, says of a table. {@link Ddl} fills it in. */
final class Table {
  /**
   * A column.
   *
   * @param alias what a generated LOAD statement calls it where Db2 makes its values, or nothing
   */
  record Column(
      String name, SqlType type, boolean isNullable, boolean isHidden, String alias, Place place) {}

  QualifiedName name;
  final Place place;
  Map<String, Column> columns = new LinkedHashMap<>();

  /**
   * Whether it is LIKE another, a query's result or another's alias. Its columns may be unknown.
   */
  boolean isDerived;

  boolean isFromDclgen;

  /** EBCDIC, ASCII or UNICODE, or empty where the table's own statement has none. */
  String scheme = "";

  /** That of its table space or database, or empty. */
  String inheritedScheme = "";

  /** It counts only if the table is used, since a script may define many others. */
  @Nullable EbcdicException refusal;

  Table(QualifiedName name, Place place) {
    this.name = name;
    this.place = place;
  }

  /** This table, if all that was said of it was understood. */
  Table usable() {
    if (refusal != null) {
      throw refusal;
    }
    return this;
  }

  /** The column that a LOAD statement's field of this name stands for. */
  @Nullable Column column(String field) {
    Column column = columns.get(field);
    return column != null || !field.startsWith("DSN_")
        ? column
        : columns.values().stream()
            .filter(each -> each.alias().equals(field))
            .findFirst()
            .orElse(null);
  }
}
