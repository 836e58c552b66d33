package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.UniqueNames;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Names the items that can be columns. It is the home of {@code columnNames} and {@code
 * stripPrefix}.
 */
final class ColumnNames {
  private final List<String> prefixes;

  /** Of the items beside each other: the names that are taken, and who first wanted each. */
  private final Map<Item, UniqueNames> scopes = new HashMap<>();

  private final Map<List<Object>, Item> owners = new HashMap<>();

  private ColumnNames(Options options) {
    prefixes =
        options.list(Option.STRIP_PREFIX).stream()
            .map(ItemIndex::normalize)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  /** Each name is unique among those beside it. */
  static void assign(List<Item> items, Options options) {
    ColumnNames names = new ColumnNames(options);
    boolean keepsFillers = options.keepsFillers();
    UnaryOperator<String> cased =
        options.has(Option.COLUMN_NAMES) ? options::inColumnCase : name -> name;
    int fillers = 0;
    for (Item item : items) {
      Item scope = item.parent();
      while (scope != null && scope.name().isEmpty() && scope.parent() != null) {
        scope = scope.parent();
      }
      boolean keptFiller =
          keepsFillers && item.name().isEmpty() && item.declaration().format != null;
      if (scope != null && (keptFiller || !item.name().isEmpty())) {
        String name = keptFiller ? "FILLER_" + ++fillers : names.stripped(item, scope);
        item.setColumnName(
            names.scopes.computeIfAbsent(scope, s -> new UniqueNames()).take(cased.apply(name)));
      }
    }
  }

  /** Without the longest prefix that leaves a name, and without the dash after that prefix. */
  private String stripped(Item item, Item scope) {
    String whole = item.isSql() ? item.name() : item.name().replace('-', '_').replace(":", "");
    if (prefixes.isEmpty()) {
      return whole;
    }
    String name =
        prefixes.stream()
            .filter(
                prefix ->
                    whole.replace('-', '_').regionMatches(true, 0, prefix, 0, prefix.length()))
            .map(prefix -> whole.substring(prefix.length()).replaceFirst("^[-_]+", ""))
            .filter(rest -> !rest.isEmpty())
            .findFirst()
            .orElse(whole);
    Item other = owners.putIfAbsent(List.of(scope, name.toUpperCase(Locale.ROOT)), item);
    if (other != null && !other.declaration().isNamed(item.name())) {
      throw clash(other, item, name);
    }
    return name;
  }

  static EbcdicException clash(Item one, Item other, String name) {
    return new EbcdicException(
        "Option stripPrefix: "
            + one.name()
            + " and "
            + other.name()
            + " would both be named "
            + name
            + ". Leave out the prefix of one of them.");
  }
}
