package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code where}. It has the language of {@code when.<item>}, but speaks of columns: a
 * test on a field that the row lacks is unknown, and a date compares as a date.
 */
public final class Where implements ConditionParser.Tests {
  private final Layout layout;
  private final @Nullable Table table;
  private final DateTests dates;

  /** Of the fields in the test that is being parsed, outermost first. */
  private final List<Condition> guards = new ArrayList<>();

  private final Set<Item> fields = new HashSet<>();

  private Where(Layout layout, ZoneId zone) {
    this.layout = layout;
    table = layout.table();
    dates = DateTests.ofColumns(zone);
  }

  /** Null if the options have none. */
  public static @Nullable Condition of(Layout layout, Options options) {
    return options
        .text(Option.WHERE)
        .map(
            text ->
                Options.explaining(
                    Option.WHERE.toString(),
                    () -> new Where(layout, options.timeZone()).parse(text)))
        .orElse(null);
  }

  /** The fields that it tests. */
  public static Set<Item> fieldsOf(Layout layout, Options options) {
    Where where = new Where(layout, options.timeZone());
    options.text(Option.WHERE).ifPresent(where::parse);
    return where.fields;
  }

  private Condition parse(String text) {
    return new ConditionParser(
            new Terms(
                text,
                new ItemIndex(layout.items()),
                table == null ? null : table.item(),
                this::named),
            layout.lead() > 0,
            this)
        .parse();
  }

  private Item named(Item field) {
    ItemIndex.reachable(field, table == null ? layout.root() : table.item(), table != null);
    if (table != null && table.isEdge() && field.part() != table.item().part()) {
      throw new EbcdicException(
          field + " belongs to other records than the header or trailer " + table.name());
    }
    fields.add(field);
    if (!tellsTypesApart(field)) {
      if (table != null && table.excludes(field)) {
        throw new EbcdicException(
            field
                + " belongs to another type of record than the rows of "
                + table.name()
                + ". Read both tables, and join them");
      }
      addGuards(field, field);
    }
    return field;
  }

  /**
   * A field that another type's condition reads is there in every record, wherever it is declared.
   */
  private boolean tellsTypesApart(Item field) {
    return layout.recordTypes().stream()
        .filter(type -> !field.isWithin(type))
        .map(type -> requireNonNull(type.whenTest()).fields())
        .anyMatch(fields -> fields != null && fields.contains(field));
  }

  private void addGuards(@Nullable Item item, Item field) {
    if (item == null) {
      return;
    }
    if (item.recordParent() != null && table == null) {
      throw new EbcdicException(
          field
              + " belongs to a child record, and only whole hierarchies can be left out. Test a"
              + " field of the root record");
    }
    addGuards(item.parent(), field);
    Optional.ofNullable(item.guard()).ifPresent(guards::add);
  }

  @Override
  public Condition finish(Condition test) {
    Condition[] needed = guards.toArray(new Condition[0]);
    guards.clear();
    return needed.length == 0
        ? test
        : record -> {
          for (Condition guard : needed) {
            if (!guard.holds(record)) {
              return Condition.UNKNOWN;
            }
          }
          return test.evaluate(record);
        };
  }

  @Override
  public Condition compare(Item field, int operator, Literal literal) {
    FieldCodec codec = field.codec();
    String text = literal.text();
    if (codec == null || literal.kind() != Literal.Kind.TEXT || text.isBlank()) {
      return dates.compare(field, operator, literal);
    }
    if (DateConstants.isDate(field)) {
      if (!Comparisons.isEquality(operator) && text.chars().noneMatch(Character::isDigit)) {
        throw new EbcdicException(
            field + " is a " + codec.type() + ". " + StoredDates.advice(field));
      }
      return dates.compare(field, operator, literal);
    }
    ValueType.Kind kind = codec.type().kind();
    if (kind != ValueType.Kind.STRING
        && kind != ValueType.Kind.BINARY
        && !(Literal.isNumber(text) && Comparisons.isNumber(field))) {
      throw DateTests.needsType(field, literal);
    }
    return Comparisons.of(field, operator, literal);
  }

  @Override
  public Condition compare(Item left, int operator, Item right) {
    return dates.compare(left, operator, right);
  }
}
