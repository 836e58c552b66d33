package io.sparkebcdic.core.layout.positions;

import io.sparkebcdic.core.layout.positions.Heading.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a table's fields from the titles of its sections, its groups, notes and totals. */
final class FieldRows {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)|(grand )?totals?\\b.*|sum|record (length|size).*|lrecl");

  private final Heading heading;

  FieldRows(Heading heading) {
    this.heading = heading;
  }

  List<Sheet.Row> among(List<Sheet.Row> all) {
    List<Sheet.Row> rows = new ArrayList<>(all);
    while (!rows.isEmpty() && isFooter(rows.get(rows.size() - 1).cells())) {
      rows.remove(rows.size() - 1);
    }
    rows.removeIf(row -> isNote(row.cells()));
    if (rows.size() > 2
        && isSum(rows.get(rows.size() - 1).cells(), rows.subList(0, rows.size() - 1))) {
      rows.remove(rows.size() - 1);
    }
    return IntStream.range(0, rows.size())
        .filter(
            row ->
                row + 1 == rows.size()
                    || !isPlainGroup(rows.get(row).cells(), rows.get(row + 1).cells()))
        .mapToObj(rows::get)
        .toList();
  }

  /** Whether the row only names those after it, by its type or its level. */
  private boolean isPlainGroup(List<String> row, List<String> after) {
    int level = Sheet.wholeNumberIn(heading.cell(row, Role.LEVEL)).orElse(Integer.MAX_VALUE);
    return TypeCells.of(heading, row).isEmpty()
        && (heading.cells(row, Role.TYPE).stream().anyMatch("group"::equalsIgnoreCase)
            || level < Sheet.wholeNumberIn(heading.cell(after, Role.LEVEL)).orElse(0))
        && heading.cell(row, heading.places()).isEmpty()
        && heading.cell(row, Role.OCCURS).isEmpty()
        && heading.cell(row, Role.REDEFINES).isEmpty();
  }

  /** A field may be named TOTAL too, but then it has a type or a place. */
  private boolean isSum(List<String> row, List<Sheet.Row> above) {
    return heading.cell(row, heading.places()).isEmpty()
        && TOTAL.matcher(heading.cell(row, Role.NAME)).matches()
        && TypeCells.of(heading, row).isEmpty()
        && Sheet.wholeNumberIn(heading.cell(row, Role.LENGTH)).orElse(-1)
            == above.stream()
                .mapToLong(
                    each -> Sheet.wholeNumberIn(heading.cell(each.cells(), Role.LENGTH)).orElse(0))
                .sum();
  }

  private boolean isFooter(List<String> row) {
    return isNote(row)
        || (TOTAL.matcher(heading.cell(row, Role.NAME)).matches()
            && TypeCells.of(heading, row).isEmpty()
            && (heading.has(Role.TYPE) || heading.hasPlaces())
            && heading.cell(row, heading.places()).isEmpty()
            && row.stream().anyMatch(cell -> !cell.isEmpty() && TOTAL.matcher(cell).matches()));
  }

  /** A lone word may be a field that lacks all else, which is an error. A sentence is none. */
  private boolean isNote(List<String> row) {
    String name = heading.cell(row, Role.NAME);
    boolean isSentence =
        row.stream().filter(cell -> !cell.isEmpty()).count() == 1 && !name.matches("[\\w#@$-]+");
    return (isSentence && row.stream().noneMatch(cell -> Sheet.wholeNumberIn(cell).isPresent()))
        || (name.isEmpty()
            && TypeCells.of(heading, row).isEmpty()
            && Stream.of(heading.places(), Role.LENGTH, Role.END)
                .allMatch(role -> heading.cell(row, role).isEmpty()));
  }
}
