package io.sparkebcdic.core.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names items by themselves, and after their groups only where names repeat. */
final class QualifiedNames {
  private QualifiedNames() {}

  /**
   * A name for each item, in their order.
   *
   * @param qualifies whether a group's name may stand before those of its items
   * @param taken gets the names, none of which it had
   */
  static List<String> of(
      List<Item> items,
      Function<Item, String> ownName,
      Predicate<Item> qualifies,
      UniqueNames taken) {
    String[] names = items.stream().map(ownName).toArray(String[]::new);
    Item[] outermost = items.toArray(Item[]::new);
    for (boolean changed = true; changed; ) {
      changed = false;
      Map<String, Integer> uses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      Arrays.stream(names).forEach(name -> uses.merge(name, 1, Integer::sum));
      for (int i = 0; i < names.length; i++) {
        Item group = uses.getOrDefault(names[i], 0) > 1 ? namedGroupOf(outermost[i]) : null;
        if (group != null && qualifies.test(group)) {
          names[i] = group.columnName() + "_" + names[i];
          outermost[i] = group;
          changed = true;
        }
      }
    }
    // A name that the layout itself has comes before one that was put together.
    IntStream.range(0, names.length)
        .boxed()
        .sorted(Comparator.comparing(i -> !outermost[i].equals(items.get(i))))
        .forEachOrdered(i -> names[i] = taken.take(names[i]));
    return List.of(names);
  }

  private static @Nullable Item namedGroupOf(Item item) {
    Item group = item.parent();
    return group == null || !group.columnName().isEmpty() ? group : namedGroupOf(group);
  }
}
