package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.RecordView;
import io.sparkebcdic.core.layout.condition.Arithmetic;
import io.sparkebcdic.core.layout.condition.Terms;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Layout} in steps. Each step is the one home of its options. */
public final class LayoutBinder {
  private LayoutBinder() {}

  /**
   * Applies the options to what a parser declared.
   *
   * @param pictures reads the picture of {@code type.<item>=pic:}
   */
  public static Layout bind(
      Declaration root,
      Options options,
      boolean described,
      Function<String, Declaration> pictures,
      Consumer<String> warnings) {
    if (options.records().width() > 1) {
      widen(root, options.records().width());
    }
    if (options.records().format() == RecordFormat.IMS
        && (options.has(Option.HEADER) || options.has(Option.TRAILER))) {
      throw new EbcdicException(
          "recordFormat=ims reads the unload's first and last records by itself. Leave out header"
              + " and trailer.");
    }
    Binding binding = new Binding(root, options);
    Layout.Edge header = EdgeStep.bind(binding, Option.HEADER, Item.Part.HEADER);
    Layout.Edge trailer = EdgeStep.bind(binding, Option.TRAILER, Item.Part.TRAILER);
    Anchors.assign(binding);
    CodecStep.bind(binding, pictures);
    CounterStep.bind(binding);
    ConditionStep.bind(binding, warnings);
    ParentStep.bind(binding);
    LeniencyStep.bind(binding);
    requireBoundedValues(binding.items);
    Layout layout =
        new Layout(
            binding.items,
            options,
            columns(binding),
            header,
            trailer,
            ControlStep.bind(binding),
            lengthRule(binding),
            ConditionStep.continuation(binding),
            described);
    binding.items.forEach(Item::seal);
    return layout;
  }

  /** Where positions are characters, each takes this many bytes of the widened line. */
  private static void widen(Declaration item, int width) {
    item.offset = item.checked((long) item.offset * width);
    item.length =
        item.length == Limits.RECORD_BYTES ? item.length : item.checked((long) item.length * width);
    item.characterBytes *= width;
    item.children.forEach(child -> widen(child, width));
  }

  /** Overlays can describe far more values than a record has bytes. */
  private static void requireBoundedValues(List<Item> items) {
    long values = 0;
    for (Item item : items) {
      FieldCodec codec = item.codec();
      long copies = codec == null ? 0 : 1 + codec.length() / 8;
      for (Item array = item.isArray() ? item : item.frame();
          array != null;
          array = array.frame()) {
        copies *= array.occurs().max();
      }
      values += copies;
      if (values > Limits.VALUES_PER_RECORD) {
        throw item.declaration()
            .place
            .error(Limits.exceeded("the number of values in one record", Limits.VALUES_PER_RECORD));
      }
    }
  }

  private static List<Column> columns(Binding binding) {
    List<Column> columns =
        new Columns(binding.items, binding.options.nestsChildren()).membersOf(binding.root);
    if (columns.isEmpty()) {
      throw binding
          .root
          .declaration()
          .place
          .error(
              "the layout has no named field, so there would be no column. fillers=keep reads its"
                  + " fillers");
    }
    return binding.options.flag(Option.FLATTEN, false) && !binding.options.has(Option.ROWS_OF)
        ? Columns.flatten(columns, binding.options.has(Option.STRIP_PREFIX))
        : columns;
  }

  private static @Nullable ToLongFunction<RecordView> lengthRule(Binding binding) {
    String rule = binding.options.records().lengthRule();
    if (rule != null && binding.items.stream().anyMatch(Layout::needsLength)) {
      throw new EbcdicException(
          "recordLength="
              + rule
              + " finds a record's length from its fields, but this layout needs the length first:"
              + " for LENGTH OF RECORD, or for a counter outside the record. The file needs its"
              + " RDWs.");
    }
    return rule == null || rule.equalsIgnoreCase("layout")
        ? null
        : Options.explaining(
            Option.RECORD_LENGTH.toString(),
            () ->
                new Arithmetic(
                        new Terms(
                            rule,
                            binding.index,
                            null,
                            field -> ItemIndex.reachable(field, binding.root, false)))
                    .parse());
  }
}
