package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.NamePattern;
import io.sparkebcdic.core.options.Option;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the items that the patterns among an option's keys stand for. */
final class ItemPatterns {
  private ItemPatterns() {}

  /**
   * The key that applies to each item, apart from those that are named. A type's pattern takes a
   * group only if no key takes anything in it, since a group's type would hide its fields.
   */
  static Map<Item, String> match(
      List<Item> items, Option option, Map<String, String> values, Set<Item> named) {
    Map<Item, NamePattern> best = new LinkedHashMap<>();
    List<NamePattern> patterns =
        values.keySet().stream()
            .filter(NamePattern::isPattern)
            .map(NamePattern::new)
            .sorted(Comparator.comparingInt(NamePattern::weight).reversed())
            .toList();
    Set<Item> holders = new HashSet<>();
    named.forEach(item -> addAncestors(item, holders));
    for (NamePattern pattern : patterns) {
      List<Item> matching = items.stream().filter(item -> matches(pattern, item)).toList();
      if (matching.isEmpty()) {
        throw new EbcdicException(
            "Option "
                + option.forItem(pattern.text())
                + ": the pattern matches no item of the layout. Correct it, or leave it out.");
      }
      for (Item item : matching) {
        addAncestors(item, holders);
        NamePattern other = named.contains(item) ? null : best.putIfAbsent(item, pattern);
        if (other != null
            && other.weight() == pattern.weight()
            && !Objects.equals(values.get(other.text()), values.get(pattern.text()))) {
          throw new EbcdicException(
              "The options "
                  + option.forItem(other.text())
                  + " and "
                  + option.forItem(pattern.text())
                  + " both match "
                  + item
                  + ". Settle it with "
                  + option.forItem(item.path())
                  + ".");
        }
      }
    }
    Map<Item, String> keys = new LinkedHashMap<>();
    best.forEach((item, pattern) -> keys.put(item, pattern.text()));
    if (option == Option.TYPE) {
      keys.keySet().removeAll(holders);
    }
    return keys;
  }

  private static boolean matches(NamePattern pattern, Item item) {
    return !item.name().isEmpty()
        && (pattern.text().contains(".")
            ? pattern.matches(item.path()) || pattern.matches(declaredPath(item))
            : pattern.matches(item.name()) || pattern.matches(item.columnName()));
  }

  private static String declaredPath(Item item) {
    String above = item.parent() == null ? "" : declaredPath(item.parent());
    return above.isEmpty() || item.name().isEmpty()
        ? above + item.name()
        : above + "." + item.name();
  }

  private static void addAncestors(Item item, Set<Item> ancestors) {
    for (Item above = item.parent(); above != null && ancestors.add(above); ) {
      above = above.parent();
    }
  }
}
