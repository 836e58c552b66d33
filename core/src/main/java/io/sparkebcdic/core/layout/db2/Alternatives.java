package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Gathers what Db2's texts leave open, so that the checks can try it on the file. */
final class Alternatives {
  /** A column, under its name in options. */
  private record Column(String item, SqlType type) {}

  private final Options options;
  private final boolean hasSeveralTables;
  private final List<Column> dates = new ArrayList<>();
  private final List<Column> numerics = new ArrayList<>();
  private boolean hasOpenLob;
  private boolean hasOtherScheme;

  Alternatives(Options options, boolean hasSeveralTables) {
    this.options = options;
    this.hasSeveralTables = hasSeveralTables;
  }

  /** Adds a column for which the user gave no type. */
  void add(String table, String column, SqlType type, boolean isPlacedByTable) {
    Column added = new Column(hasSeveralTables ? table + "." + column : column, type);
    if (type.kind() == SqlType.Kind.DATE && type.pattern().isEmpty()) {
      dates.add(added);
    } else if (isPlacedByTable && type.spelling().startsWith("NUM")) {
      numerics.add(added);
    }
  }

  void addLobOfOpenLength() {
    hasOpenLob = true;
  }

  void addTableOfOtherScheme() {
    hasOtherScheme = true;
  }

  /** The root of these tables, which carries the alternatives. */
  Declaration rootOf(List<Declaration> tables) {
    Declaration root = Declaration.overlaid(tables, tables.get(0).place);
    root.page = tables.get(0).page;
    root.alternatives.addAll(all());
    return root;
  }

  private List<Declaration.Alternative> all() {
    List<Declaration.Alternative> all = new ArrayList<>();
    for (String pattern : List.of("dd/MM/yyyy", "dd-MM-yyyy")) {
      all.add(retyping(dates, type -> "date:" + pattern, "Its dates have the day first."));
    }
    all.add(retyping(numerics, Alternatives::zoned, "Its NUMERIC columns are zoned, as on IBM i."));
    if (hasOpenLob) {
      all.add(setting(Option.DB2_LOB_LENGTH, "2", "Its LOBs have lengths of two bytes."));
    }
    if (hasOtherScheme && !options.has(Option.CODE_PAGE)) {
      all.add(
          setting(Option.CODE_PAGE, "037", "It was unloaded in EBCDIC, though its table is not."));
    }
    return all.stream().filter(alternative -> !alternative.options().isEmpty()).toList();
  }

  private static String zoned(SqlType type) {
    int whole = type.size() - type.scale();
    return "pic:S"
        + (whole > 0 ? "9(" + whole + ")" : "")
        + (type.scale() > 0 ? "V9(" + type.scale() + ")" : "");
  }

  private static Declaration.Alternative setting(Option option, String value, String why) {
    return new Declaration.Alternative(Map.of(option.toString(), value), why);
  }

  private static Declaration.Alternative retyping(
      List<Column> columns, Function<SqlType, String> type, String why) {
    Map<String, String> types = new LinkedHashMap<>();
    columns.forEach(
        column -> types.put(Option.TYPE.forItem(column.item()), type.apply(column.type())));
    return new Declaration.Alternative(types, why);
  }
}
