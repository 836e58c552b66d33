package io.sparkebcdic.core.layout;

import io.sparkebcdic.core.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options {@code when.<item>}, {@code nullIf.<item>} and {@code nullIndicator.<item>}. */
final class ConditionStep {
  private ConditionStep() {}

  static void bind(Binding binding) {
    Map<Item, Item.Test> whens =
        binding.byItem(Option.WHEN, (item, text) -> parse(binding, item, text));
    Map<Item, Item.Test> nullIfs =
        binding.byItem(Option.NULL_IF, (item, text) -> parse(binding, item, text));
    Map<Item, Item> indicators =
        binding.byItem(
            Option.NULL_INDICATOR,
            (item, name) -> Binding.reachable(binding.index.find(name, item), item, false));
    for (Item item : binding.items) {
      Item.Test when = whens.get(item);
      Item.Test nullIf = nullIfs.get(item);
      Item indicator = indicators.get(item);
      item.setTests(when, nullIf, indicator);
      item.setGuards(guard(when, nullIf, indicator, false), guard(when, nullIf, null, true));
    }
  }

  private static Item.Test parse(Binding binding, Item item, String text) {
    List<Item> fields = new ArrayList<>();
    ConditionParser parser =
        new ConditionParser(
            new Terms(
                text,
                binding.index,
                item,
                field -> {
                  fields.add(field);
                  return Binding.reachable(field, item, item.isTable() && field.isWithin(item));
                }));
    Condition condition = parser.parse();
    return new Item.Test(
        condition,
        parser.testsLength() ? null : List.copyOf(fields),
        item.isTable() && fields.stream().anyMatch(field -> field.isWithin(item)),
        parser.marker());
  }

  /**
   * Each part is tested only where those before it hold, so that it reads no other view's bytes.
   */
  private static @Nullable Condition guard(
      Item.@Nullable Test when,
      Item.@Nullable Test nullIf,
      @Nullable Item indicator,
      boolean perEntry) {
    List<Condition> parts = new ArrayList<>();
    if (when != null && when.perEntry() == perEntry) {
      parts.add(when.condition());
    }
    if (indicator != null) {
      parts.add(Comparisons.isZero(indicator));
    }
    if (nullIf != null && nullIf.perEntry() == perEntry) {
      parts.add(cursor -> nullIf.condition().holds(cursor) ? Condition.FALSE : Condition.TRUE);
    }
    return parts.stream()
        .reduce(
            (first, next) ->
                cursor -> first.holds(cursor) ? next.evaluate(cursor) : Condition.FALSE)
        .orElse(null);
  }
}
