package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.field.Strip;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places a table's columns one after another, where no list of fields does. {@code db2Format} says
 * where their null bytes are. Without it, a LOAD takes no null bytes and no padding.
 */
final class TablePlacer {
  private final Table table;
  private final Options options;
  private final Fields fields;
  private final Alternatives alternatives;
  private final boolean isDsntiaul;
  private final boolean isLoadInput;

  TablePlacer(
      Table table,
      @Nullable LoadStatement load,
      Options options,
      Function<String, Declaration> pictures,
      Alternatives alternatives) {
    this.alternatives = alternatives;
    this.table = table;
    this.options = options;
    isDsntiaul =
        options.keyword(Option.DB2_FORMAT, Options.Db2Format.UNLOAD) == Options.Db2Format.DSNTIAUL;
    isLoadInput = load != null && !options.has(Option.DB2_FORMAT);
    // DSNTIAUL is a program, and gets its rows in the encoding that it was bound with.
    String scheme = table.scheme.isEmpty() && !isDsntiaul ? table.inheritedScheme : table.scheme;
    if (scheme.matches("UNICODE|ASCII") && !isLoadInput) {
      alternatives.addTableOfOtherScheme();
    }
    fields =
        new Fields(
            Encoding.of(
                load,
                isLoadInput ? "" : scheme,
                table.columns.values().stream().map(Table.Column::type),
                options),
            pictures);
  }

  Declaration place(String name, List<LoadStatement.Test> when) {
    List<Declaration> members = new ArrayList<>();
    Map<String, Declaration> byName = new HashMap<>();
    for (Table.Column column : table.columns.values()) {
      // DSNTIAUL selects *, which leaves hidden columns out.
      if (!(isDsntiaul && column.isHidden())) {
        Declaration field = declare(column);
        if (fields.typeOption(column.name()).isEmpty()) {
          alternatives.add(name, column.name(), column.type(), true);
        }
        byName.put(column.name(), field);
        members.add(field);
        if (column.isNullable() && !isLoadInput) {
          Declaration flag = Fields.filler(0, 1, Fields.LOW_VALUES, column.place());
          field.nullFlags.add(new Declaration.Match(flag, Fields.LOW_VALUES, false));
          members.add(members.size() - (isDsntiaul ? 0 : 1), flag);
        }
      }
    }
    int offset = 0;
    for (Declaration member : members) {
      member.offset = offset;
      offset = member.end();
    }
    Conditions conditions = new Conditions(byName::get);
    List<Declaration.Match> matches =
        when.stream().map(test -> conditions.matchOf(test, true)).toList();
    Declaration group =
        fields.group(
            name,
            table.place,
            Stream.concat(conditions.testedBytes().stream(), members.stream()).toList());
    group.when.addAll(matches);
    return group;
  }

  private Declaration declare(Table.Column column) {
    SqlType type = column.type();
    if (type.kind().isLob() || type.bytes() == SqlType.UNSTATED) {
      throw column
          .place()
          .error(
              "where "
                  + column.name()
                  + ", of type "
                  + type
                  + ", lies in an unload does not follow from its table. Give the unload's LOAD"
                  + " statement too, with its list of fields, in copybooks");
    }
    if (type.kind() == SqlType.Kind.DECIMAL
        && type.size() != type.bytes()
        && fields.pictureBytes(column.name(), column.place()) == type.size()) {
      type = type.withForm("ZONED");
    }
    Declaration field =
        fields.column(
            column.name(),
            column.place(),
            new Fields.Shape(type, type, type.bytes(), type.kind().prefix(), Strip.NONE));
    boolean isCompact =
        options.has(Option.VARCHAR) ? options.storage().compactVarchars() : isLoadInput;
    field.slides = isCompact && type.kind().prefix() > 0;
    return field;
  }
}
