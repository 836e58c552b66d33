package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.condition.Comparisons;
import io.sparkebcdic.core.layout.condition.ConditionParser;
import io.sparkebcdic.core.layout.condition.DateTests;
import io.sparkebcdic.core.layout.condition.Terms;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.RecordFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options {@code when.<item>}, {@code nullIf.<item>} and {@code nullIndicator.<item>}. */
final class ConditionStep {
  private ConditionStep() {}

  static void bind(Binding binding, Consumer<String> warnings) {
    Map<Item, Item.Test> whens = parseAll(binding, Option.WHEN, warnings);
    Map<Item, Item.Test> nullIfs = parseAll(binding, Option.NULL_IF, warnings);
    Map<Item, Item> indicators =
        binding.byItem(
            Option.NULL_INDICATOR,
            (item, name) -> ItemIndex.reachable(binding.index.find(name, item), item, false));
    for (Item item : binding.items) {
      Item.Test when =
          whens.containsKey(item)
              ? whens.get(item)
              : testOf(binding, item.declaration().when, Math::min);
      Item.Test flagged = testOf(binding, item.declaration().nullFlags, Math::max);
      Item.Test nullIf = nullIfs.get(item);
      item.setNullFlag(flagged);
      Item indicator = indicators.get(item);
      item.setTests(when, nullIf, indicator);
      item.setGuards(
          guard(when, Arrays.asList(flagged, nullIf), indicator, false),
          guard(when, Arrays.asList(nullIf), null, true));
    }
  }

  /** What marks a record that the next one continues, or null. */
  static @Nullable Condition continuation(Binding binding) {
    Item.Test continues =
        testOf(
            binding,
            Stream.ofNullable(binding.root.declaration().continuation).toList(),
            Math::min);
    return continues == null ? null : continues.condition();
  }

  /**
   * The test that a layout makes itself, or null. The least verdict is AND, and the greatest OR.
   */
  private static Item.@Nullable Test testOf(
      Binding binding, List<Declaration.Match> matches, IntBinaryOperator join) {
    if (matches.isEmpty()) {
      return null;
    }
    List<Item> fields = matches.stream().map(match -> binding.itemOf(match.field())).toList();
    Condition all =
        matches.stream()
            .map(
                match ->
                    match
                        .field()
                        .place
                        .explaining(
                            "the condition",
                            () ->
                                Comparisons.of(
                                    binding.itemOf(match.field()),
                                    match.isEqual()
                                        ? Comparisons.EQUAL
                                        : Comparisons.LESS | Comparisons.GREATER,
                                    match.value())))
            .reduce(
                (first, next) ->
                    cursor -> join.applyAsInt(first.evaluate(cursor), next.evaluate(cursor)))
            .orElseThrow();
    return new Item.Test(
        all,
        fields,
        false,
        matches.get(0).isEqual() ? new Item.Marker(fields.get(0), matches.get(0).value()) : null);
  }

  private static Map<Item, Item.Test> parseAll(
      Binding binding, Option option, Consumer<String> warnings) {
    Set<String> doubts = new LinkedHashSet<>();
    Map<Item, Item.Test> tests =
        binding.byItem(
            option,
            (item, text) ->
                parse(
                    binding,
                    item,
                    text,
                    doubt -> doubts.add("Option " + option.forItem(item.path()) + ": " + doubt)));
    doubts.forEach(warnings);
    return tests;
  }

  private static Item.Test parse(
      Binding binding, Item item, String text, Consumer<String> warnings) {
    List<Item> fields = new ArrayList<>();
    ConditionParser parser =
        new ConditionParser(
            new Terms(
                text,
                binding.index,
                item,
                field -> {
                  fields.add(field);
                  return ItemIndex.reachable(field, item, item.isArray() && field.isWithin(item));
                }),
            binding.options.records().format() == RecordFormat.IMS,
            DateTests.ofRecords(binding.options.timeZone(), warnings));
    Condition condition = parser.parse();
    return new Item.Test(
        condition,
        parser.testsLength() ? null : List.copyOf(fields),
        item.isArray() && fields.stream().anyMatch(field -> field.isWithin(item)),
        parser.marker());
  }

  /**
   * Each part is tested only where those before it hold, so that it reads no other overlay's bytes.
   */
  private static @Nullable Condition guard(
      Item.@Nullable Test when,
      List<Item.@Nullable Test> nullIfs,
      @Nullable Item indicator,
      boolean perEntry) {
    List<Condition> parts = new ArrayList<>();
    if (when != null && when.perEntry() == perEntry) {
      parts.add(when.condition());
    }
    if (indicator != null) {
      parts.add(Comparisons.isZero(indicator));
    }
    for (Item.Test nullIf : nullIfs) {
      if (nullIf != null && nullIf.perEntry() == perEntry) {
        parts.add(cursor -> nullIf.condition().holds(cursor) ? Condition.FALSE : Condition.TRUE);
      }
    }
    return parts.stream()
        .reduce(
            (first, next) ->
                cursor -> first.holds(cursor) ? next.evaluate(cursor) : Condition.FALSE)
        .orElse(null);
  }
}
