package io.sparkebcdic.core.layout.db2;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns LOAD statements, DDL and DCLGENs into declarations. */
public final class Db2Parser {
  private static final Pattern HAS_TABLE = Pattern.compile("(?im)TABLE|^(?:ABLE|BLE|LE|E)\\b");

  /** What a text is. A DCLGEN is also COBOL or PL/I. */
  private enum Kind {
    OTHER,
    DCLGEN,
    SQL
  }

  private final Options options;
  private final List<SqlLines> statements = new ArrayList<>();
  private final List<SqlLines> dclgens = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private boolean hasHostLanguage;

  /** A text that is plainly in another form is no SQL, whatever words it has. */
  public Db2Parser(List<LayoutText> texts, Options options, Predicate<LayoutText> isOtherForm) {
    this.options = options;
    for (LayoutText text : texts) {
      SqlLines lines =
          HAS_TABLE.matcher(text.text()).find() && !isOtherForm.test(text)
              ? new SqlLines(text)
              : null;
      Kind kind = lines == null ? Kind.OTHER : kindOf(lines);
      if (lines == null || kind == Kind.OTHER) {
        others.add(text.name());
      } else {
        (kind == Kind.SQL ? statements : dclgens).add(lines);
      }
    }
  }

  private Kind kindOf(SqlLines lines) {
    Kind kind = kindOf(new SqlTokens(lines.code(false)));
    return kind == Kind.OTHER && lines.mayBeCards()
        ? kindOf(new SqlTokens(lines.code(true)))
        : kind;
  }

  private Kind kindOf(SqlTokens in) {
    boolean isHost = false;
    boolean loads = false;
    Kind kind = Kind.OTHER;
    while (!in.atEnd()) {
      // A DCLGEN may have a LOAD after it, but other programs only hold SQL.
      if ((!isHost
              && (in.at("CREATE", "TABLE")
                  || in.at("CREATE", "OR", "REPLACE", "TABLE")
                  || in.at("ALTER", "TABLE")))
          || (loads && in.at("INTO", "TABLE"))) {
        return Kind.SQL;
      }
      loads =
          isHost ? kind == Kind.DCLGEN && (loads || in.at("LOAD", "DATA")) : loads || in.at("LOAD");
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
  public Declaration parse(Function<String, Declaration> pictures, Consumer<String> warnings) {
    if (!others.isEmpty() || statements.size() + dclgens.size() == 0) {
      throw new EbcdicException(
          (others.isEmpty() ? "The layout" : others.get(0))
              + " has no LOAD statement, CREATE TABLE or DECLARE TABLE, so it cannot go with "
              + (statements.isEmpty() ? "db2Format" : "one")
              + ". Leave out one of them.");
    }
    List<Script> scripts =
        Stream.concat(statements.stream(), dclgens.stream()).map(Script::of).toList();
    List<LoadStatement> loads =
        scripts.stream().flatMap(script -> script.loads().stream()).toList();
    List<Table> tables =
        scripts.stream().flatMap(script -> script.ddl().tables().stream()).toList();
    scripts.forEach(script -> script.ddl().alterLate(tables));
    return loads.isEmpty()
        ? unloaded(tables.stream().filter(table -> !isCopy(table, tables)).toList(), pictures)
        : new Loads(loads, tables, options, pictures, warnings).root();
  }

  /** Whether it describes no other rows than the table that it comes from. */
  private static boolean isCopy(Table table, List<Table> all) {
    return table.isDerived
        && (table.columns.isEmpty()
            || all.stream()
                .anyMatch(other -> !other.isDerived && other.columns.equals(table.columns)));
  }

  private Declaration unloaded(List<Table> tables, Function<String, Declaration> pictures) {
    if (tables.isEmpty()) {
      throw Loads.noColumns();
    }
    if (tables.stream().map(table -> table.place.source()).distinct().count() < tables.size()) {
      throw tables
          .get(1)
          .place
          .error(
              "there are several tables ("
                  + Messages.abbreviate(
                      tables.stream().map(table -> table.name.toString()).collect(joining(", ")))
                  + "). Keep the one that was unloaded, or give the LOAD statement with them");
    }
    Alternatives alternatives = new Alternatives(options, tables.size() > 1);
    List<Declaration> groups =
        tables.stream()
            .map(
                table ->
                    new TablePlacer(table.usable(), null, options, pictures, alternatives)
                        .place(table.name.name(), List.of()))
            .toList();
    Declaration root = alternatives.rootOf(groups);
    boolean hasNulls =
        tables.stream()
            .flatMap(table -> table.columns.values().stream())
            .anyMatch(Table.Column::isNullable);
    root.db2Table =
        hasNulls && !options.has(Option.DB2_FORMAT)
            ? Declaration.Db2Table.NEEDS_FORMAT
            : Declaration.Db2Table.AVAILABLE;
    return root;
  }
}
