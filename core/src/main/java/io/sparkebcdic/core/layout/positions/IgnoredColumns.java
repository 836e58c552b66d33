package io.sparkebcdic.core.layout.positions;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Declaration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses a table that has its positions or its usages under a heading that is not known. */
final class IgnoredColumns {
  private static final Pattern START = Pattern.compile("(\\d{1,9})(?: ?[-–—:] ?\\d++)?");

  private IgnoredColumns() {}

  /** There is a field for each of these rows. */
  static void requireHarmless(Sheet sheet, List<Sheet.Row> rows, List<Declaration> fields) {
    Heading heading = sheet.heading();
    heading
        .ignored()
        .forEach(
            (column, title) -> {
              List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
              // Beside a column of types, a single letter is more likely some flag.
              boolean holdsTypes =
                  cells.stream()
                      .filter(cell -> cell.length() > 1 || !heading.has(Heading.Role.TYPE))
                      .anyMatch(TypeCells::isStorageWord);
              boolean holdsPlaces = !heading.hasPlaces() && leavesGaps(cells, fields);
              if (holdsTypes || holdsPlaces) {
                throw sheet
                    .place()
                    .error(
                        "the column "
                            + Messages.quote(title)
                            + " seems to hold "
                            + (holdsTypes
                                ? "types. If so, head it Type"
                                : "positions. If so, head it Start")
                            + "; if not, remove it");
              }
            });
  }

  /**
   * Whether the cells could be the fields' starts, and then differ from those that were assumed.
   */
  private static boolean leavesGaps(List<String> cells, List<Declaration> fields) {
    long firstShift = 0;
    long shift = 0;
    for (int row = 0; row < cells.size(); row++) {
      Matcher start = START.matcher(cells.get(row));
      long next = start.matches() ? Long.parseLong(start.group(1)) - fields.get(row).offset : -1;
      if (next < shift || (row == 0 && next > 1)) {
        return false;
      }
      shift = next;
      firstShift = row == 0 ? next : firstShift;
    }
    return shift > firstShift;
  }
}
