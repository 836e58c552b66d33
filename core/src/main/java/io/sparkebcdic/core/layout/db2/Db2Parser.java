package io.sparkebcdic.core.layout.db2;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns LOAD statements, DDL and DCLGENs into declarations. */
public final class Db2Parser {
  private static final Pattern HAS_TABLE = Pattern.compile("(?i)TABLE");
  private static final Literal LOW_VALUES = new Literal(Literal.Kind.REPEATED_HEX, "00");

  /** What a text is. A DCLGEN is also COBOL or PL/I. */
  private enum Kind {
    OTHER,
    DCLGEN,
    SQL
  }

  private final Options options;
  private final List<SqlTokens> statements = new ArrayList<>();
  private final List<SqlTokens> dclgens = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private boolean hasHostLanguage;

  public Db2Parser(List<LayoutText> texts, Options options) {
    this.options = options;
    for (LayoutText text : texts) {
      SqlTokens in = HAS_TABLE.matcher(text.text()).find() ? new SqlTokens(text) : null;
      Kind kind = in == null ? Kind.OTHER : kindOf(in);
      if (in == null || kind == Kind.OTHER) {
        others.add(text.name());
      } else {
        (kind == Kind.SQL ? statements : dclgens).add(in);
      }
    }
  }

  private Kind kindOf(SqlTokens in) {
    boolean isHost = false;
    boolean loads = false;
    Kind kind = Kind.OTHER;
    while (!in.atEnd()) {
      if (!isHost
          && (in.at("CREATE", "TABLE")
              || in.at("CREATE", "OR", "REPLACE", "TABLE")
              || (loads && in.at("INTO", "TABLE")))) {
        return Kind.SQL;
      }
      loads |= in.at("LOAD");
      isHost |=
          in.at("PIC")
              || in.at("PICTURE")
              || in.at("DCL")
              || in.at("DECLARE", "1")
              || in.at("DECLARE", "01")
              || (kind == Kind.DCLGEN && in.at("01"));
      if (in.accept("DECLARE") && in.atName()) {
        do {
          in.take();
        } while (in.accept("."));
        kind = in.at("TABLE", "(") ? Kind.DCLGEN : kind;
      } else {
        in.take();
      }
    }
    hasHostLanguage |= isHost;
    return kind;
  }

  /** Whether the texts are read by their SQL, and not as COBOL or PL/I. */
  public boolean applies() {
    return !statements.isEmpty()
        || options.has(Option.DB2_FORMAT)
        || (!dclgens.isEmpty() && others.isEmpty() && !hasHostLanguage);
  }

  /** Whether {@code db2Format} could lay them out. */
  public boolean isDclgen() {
    return dclgens.size() == 1 && others.isEmpty();
  }

  /** The pictures are those of {@code type.<item>=pic:}. */
  public Declaration parse(Function<String, Declaration> pictures) {
    if (!others.isEmpty() || statements.size() + dclgens.size() == 0) {
      throw new EbcdicException(
          (others.isEmpty() ? "The layout" : others.get(0))
              + " has no LOAD statement, CREATE TABLE or DECLARE TABLE, so it cannot go with "
              + (statements.isEmpty() ? "db2Format" : "one")
              + ". Leave out one of them.");
    }
    List<LoadStatement> loads =
        statements.stream().flatMap(in -> LoadStatement.allIn(in).stream()).toList();
    List<Table> tables =
        Stream.concat(statements.stream(), dclgens.stream())
            .flatMap(in -> Table.allIn(in).stream())
            .toList();
    return loads.isEmpty() ? unloaded(tables) : loaded(loads, tables, pictures);
  }

  private Declaration loaded(
      List<LoadStatement> loads, List<Table> tables, Function<String, Declaration> pictures) {
    LoadStatement first = loads.get(0);
    if (loads.stream().anyMatch(load -> !load.input.equals(first.input))) {
      throw first.place.error(
          "the LOAD statements read different files ("
              + Messages.abbreviate(
                  loads.stream().map(load -> load.input).distinct().collect(joining(", ")))
              + "). Keep the one for this file");
    }
    Map<String, Table> byName = new HashMap<>();
    tables.forEach(table -> byName.put(table.name(), table));
    boolean isOnePair =
        tables.size() == 1
            && loads.stream()
                    .flatMap(load -> load.intos.stream())
                    .map(LoadStatement.Into::table)
                    .distinct()
                    .count()
                == 1;
    Map<List<Object>, Declaration> groups = new LinkedHashMap<>();
    for (LoadStatement load : loads) {
      Encoding encoding = new Encoding(load.scheme, load.ccsids, load.ieeeFloats, options);
      for (LoadStatement.Into into : load.intos) {
        // A statement is often edited to load a copy of its table, under another name.
        Table table =
            isOnePair
                    && into.fields().stream()
                        .map(LoadStatement.Field::name)
                        .allMatch(
                            name ->
                                name.startsWith("DSN_")
                                    || tables.get(0).columns().containsKey(name))
                ? tables.get(0)
                : byName.get(into.table());
        // Each partition repeats the clause.
        groups.computeIfAbsent(
            List.of(
                into.table(),
                into.when().stream().map(LoadStatement.Test::value).toList(),
                into.fields().stream()
                    .map(field -> List.of(field.name(), field.position()))
                    .toList()),
            clause -> new LoadPlacer(into, table, encoding, pictures).place());
      }
    }
    Declaration root = rootOf(List.copyOf(groups.values()));
    if (first.continueIf != null) {
      Declaration marker = LoadPlacer.bytesOf(first.continueIf, LOW_VALUES);
      marker.initial = null;
      root.children.get(0).children.add(0, marker);
      root.continuation =
          new Declaration.Match(marker, first.continueIf.value(), first.continueIf.isEqual());
    }
    return root;
  }

  private static Declaration rootOf(List<Declaration> groups) {
    Declaration root = Declaration.overlaid(groups, groups.get(0).place);
    root.page = groups.get(0).page;
    return root;
  }

  private Declaration unloaded(List<Table> tables) {
    if (tables.isEmpty()) {
      throw new EbcdicException(
          "The layout lists no fields or columns. Give a LOAD statement with its list of fields, or"
              + " a CREATE TABLE with its columns.");
    }
    if (tables.size() > statements.size() + dclgens.size()) {
      throw tables
          .get(1)
          .place()
          .error(
              "there are several tables ("
                  + Messages.abbreviate(tables.stream().map(Table::name).collect(joining(", ")))
                  + "). Keep the one that was unloaded, or give the LOAD statement with them");
    }
    Declaration root = rootOf(tables.stream().map(this::layOut).toList());
    boolean hasNulls =
        tables.stream()
            .flatMap(table -> table.columns().values().stream())
            .anyMatch(Table.Column::isNullable);
    root.db2Table =
        hasNulls && !options.has(Option.DB2_FORMAT)
            ? Declaration.Db2Table.NEEDS_FORMAT
            : Declaration.Db2Table.AVAILABLE;
    return root;
  }

  private Declaration layOut(Table table) {
    boolean flagsFirst =
        options.keyword(Option.DB2_FORMAT, Options.Db2Format.UNLOAD) == Options.Db2Format.UNLOAD;
    Encoding encoding = new Encoding(table.scheme(), List.of(), false, options);
    List<Declaration> members = new ArrayList<>();
    for (Table.Column column : table.columns().values()) {
      SqlType type = column.type();
      if (type.kind().prefix() == 4 || type.bytes() == SqlType.UNSTATED) {
        throw column
            .place()
            .error(
                "where "
                    + column.name()
                    + ", of type "
                    + type
                    + ", lies in an unload does not follow from its table. Give the unload's LOAD"
                    + " statement too, in copybooks");
      }
      Declaration field = encoding.column(column.name(), column.place(), type, type, type.bytes());
      field.slides = options.storage().compactVarchars() && type.kind().prefix() > 0;
      members.add(field);
      if (column.isNullable()) {
        Declaration flag = Encoding.filler(0, 1, LOW_VALUES, column.place());
        field.nullFlag = new Declaration.Match(flag, LOW_VALUES, false);
        members.add(members.size() - (flagsFirst ? 1 : 0), flag);
      }
    }
    int offset = 0;
    for (Declaration member : members) {
      member.offset = offset;
      offset = member.end();
    }
    return encoding.group(table.name(), table.place(), members);
  }
}
