package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.WholeNumbers;

/** Finds what gives each variable table its count: a field, or else the record's length. */
final class CounterStep {
  private CounterStep() {}

  static void bind(Binding binding) {
    for (Item table : binding.items) {
      String name = table.declaration().occurs == null ? null : table.occurs().counter();
      if (name != null) {
        table
            .declaration()
            .place
            .explaining(
                "the count of " + table,
                () ->
                    binding.index.has(name)
                            && !isOutside(binding.index.find(name, table.parent()), table)
                        ? bindField(table, binding.index.find(name, table.parent()))
                        : bindLength(binding, table, name));
      }
    }
  }

  /** A program's working storage lies in no record, though its column overlays them. */
  private static boolean isOutside(Item counter, Item table) {
    Item record = recordOf(counter);
    return record.declaration().isStorage
        && !table.isWithin(record)
        && (record.equals(counter) || !recordOf(table).declaration().isStorage);
  }

  private static Item recordOf(Item item) {
    Item parent = item.parent();
    return parent == null || parent.parent() == null ? item : recordOf(parent);
  }

  private static Item bindField(Item table, Item counter) {
    ItemIndex.reachable(counter, table, false);
    WholeNumbers.require(counter);
    Item anchor = counter.anchor();
    if (counter.id() > table.id() && anchor != null && anchor.id() >= table.id()) {
      throw new EbcdicException(
          counter
              + " comes after the table, so its own place depends on the count. If tables always"
              + " take their full size, set variableOccurs=padded");
    }
    table.setCounter(counter);
    return table;
  }

  private static Item bindLength(Binding binding, Item table, String name) {
    Item record = table;
    while (record.parent() != null && record.area().size() == 1) {
      record = record.parent();
    }
    boolean restIsFixed =
        binding.items.subList(table.id() + 1, record.lastId() + 1).stream()
            .noneMatch(Item::isCompact);
    if (table.frame() != null || !restIsFixed) {
      throw new EbcdicException(
          "the layout has no item "
              + Messages.quote(name)
              + ". A record's length can stand in for the counter only of the last variable table,"
              + " outside any other");
    }
    int after = record.end() - table.end();
    // Under padded tables, a record that goes on after the table has all its entries.
    if (table.isCompact() || after == 0) {
      table.setBytesAfter(after);
    }
    return table;
  }
}
