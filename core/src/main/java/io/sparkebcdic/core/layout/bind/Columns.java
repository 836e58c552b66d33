package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Turns items into the columns that users see. */
final class Columns {
  private final Map<Item, List<Item>> childRecords = new HashMap<>();

  Columns(List<Item> items) {
    for (Item item : items) {
      if (item.recordParent() != null) {
        childRecords.computeIfAbsent(item.recordParent(), parent -> new ArrayList<>()).add(item);
      }
    }
  }

  /** Gives every item that can be a column its name, unique among those beside it. */
  static void assignNames(List<Item> items, boolean keepFillers) {
    Map<Item, Names> scopes = new HashMap<>();
    int fillers = 0;
    for (Item item : items) {
      Item scope = item.parent();
      while (scope != null && scope.name().isEmpty() && scope.parent() != null) {
        scope = scope.parent();
      }
      boolean keptFiller =
          keepFillers && item.name().isEmpty() && item.declaration().format != null;
      if (scope != null && (keptFiller || !item.name().isEmpty())) {
        String name =
            keptFiller
                ? "FILLER_" + ++fillers
                : item.declaration().isSql
                    ? item.name()
                    : item.name().replace('-', '_').replace(":", "");
        item.setColumnName(scopes.computeIfAbsent(scope, s -> new Names()).unique(name));
      }
    }
  }

  /** Names that differ even to Spark, which ignores letter case. */
  private static final class Names {
    private final Map<String, Integer> uses = new HashMap<>();

    String unique(String wanted) {
      String name = wanted;
      while (uses.putIfAbsent(name.toUpperCase(Locale.ROOT), 1) != null) {
        name = wanted + "_" + uses.merge(wanted.toUpperCase(Locale.ROOT), 1, Integer::sum);
      }
      return name;
    }
  }

  private static List<Column> renameRepeats(List<Column> columns) {
    Names names = new Names();
    return columns.stream().map(column -> column.named(names.unique(column.name()))).toList();
  }

  /** The columns inside a group, its child records last. */
  List<Column> membersOf(Item group) {
    List<Column> columns = new ArrayList<>();
    for (Item child : group.children()) {
      if (child.recordParent() == null) {
        columns.addAll(columnsOf(child));
      }
    }
    for (Item child : childRecords.getOrDefault(group, List.of())) {
      columnsOf(child).forEach(column -> columns.add(arrayOf(column, child, Column.Shape.RECORDS)));
    }
    return renameRepeats(columns);
  }

  private List<Column> columnsOf(Item item) {
    List<Column> columns;
    if (item.codec() != null) {
      columns =
          item.columnName().isEmpty()
              ? List.of()
              : List.of(
                  new Column(item.columnName(), item, Column.Shape.VALUE, List.of(), List.of()));
    } else {
      columns = membersOf(item);
      if (!columns.isEmpty() && !item.columnName().isEmpty() && !item.isSoleTopGroup()) {
        columns =
            List.of(new Column(item.columnName(), item, Column.Shape.STRUCT, columns, List.of()));
      }
    }
    return item.isTable()
        ? columns.stream().map(column -> arrayOf(column, item, Column.Shape.TABLE)).toList()
        : columns;
  }

  private static Column arrayOf(Column element, Item item, Column.Shape shape) {
    return new Column(element.name(), item, shape, List.of(element), List.of());
  }

  static List<Column> flatten(List<Column> columns) {
    List<Column> flat = new ArrayList<>();
    columns.forEach(column -> flatten(column, column.name(), List.of(), flat));
    return renameRepeats(flat);
  }

  private static void flatten(
      Column column, String name, List<Integer> subscripts, List<Column> flat) {
    switch (column.shape()) {
      case VALUE ->
          flat.add(new Column(name, column.item(), Column.Shape.VALUE, List.of(), subscripts));
      case STRUCT ->
          column
              .children()
              .forEach(child -> flatten(child, name + "_" + child.name(), subscripts, flat));
      case TABLE -> {
        for (int entry = 0; entry < column.item().occurs().max(); entry++) {
          flatten(
              column.element(),
              name + "_" + (entry + 1),
              Stream.concat(subscripts.stream(), Stream.of(entry)).toList(),
              flat);
        }
      }
      case RECORDS ->
          throw new EbcdicException(
              "flatten=true cannot go with parent.<item>, since a record has any number of"
                  + " children. Leave out one of them.");
    }
    if (flat.size() > Limits.FLAT_COLUMNS) {
      throw new EbcdicException(
          Limits.exceeded("The number of flattened columns", Limits.FLAT_COLUMNS)
              + ". Leave out flatten, so that tables stay arrays.");
    }
  }
}
