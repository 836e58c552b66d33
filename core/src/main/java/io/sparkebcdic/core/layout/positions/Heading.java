package io.sparkebcdic.core.layout.positions;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Which cells of a row hold what, by the table's heading. */
final class Heading {
  /** What a column holds, and the headings that say so, the most telling first. */
  enum Role {
    NAME(
        "(field|column|data|element|item|variable|cobol)name", "name",
        "field|(data)?element|(data)?item|variable", "column"),
    START(
        "(field)?(start|starting|begin|beginning|beg|from|first)(position|pos|byte|column|col|location)?",
        "(field|byte)?(positions?|pos|location|loc)|tapelocation|fromto|startend"),
    OFFSET("(field|byte|start)?offset|displacement"),
    LENGTH(
        "(numberof|noof|storage)?bytes|(byte|storage|physical)(length|size)|(length|size)inbytes",
        "(field)?(length|len|size|width)"),
    END(
        "(field)?(end|ending|to|thru|through|last|stop)(position|pos|byte|column|col|location|offset)?"),
    TYPE(
        "(cobol)?(picture|pic)(clause)?",
        "(data|field|storage)?type|an",
        "usage|comp|storage(format)?",
        "(data|field)?(format|fmt)"),
    SCALE(
        "(implied|noof|numberof)?(scale|decimals?|decs?|dp|fraction)(places|positions|pos|digits)?"),
    SIGNED("signed|sign"),
    LEVEL("level|lvl"),
    PRECISION("precision"),
    REDEFINES("redefines"),
    COMMENT("(field)?(descriptions?|desc|comments?|remarks?|notes?|label|meaning|values?)"),
    OCCURS("occurs|occurrences|repeats?");

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Pattern> headings;

    Role(String... headings) {
      this.headings = List.of(headings).stream().map(Pattern::compile).toList();
    }
  }

  private static final Pattern FROM_ZERO =
      Pattern.compile("(?i)\\b(0|zero)\\W?based|from (0|zero)");
  private static final Pattern FROM_ONE = Pattern.compile("(?i)\\b(1|one)\\W?based|from (1|one)");
  private static final Pattern REMARK = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]|\\P{Alnum}");
  private static final int LONGEST = 60;

  private final List<String> cells;
  private final Map<Role, List<Integer>> columns = new EnumMap<>(Role.class);

  private Heading(List<String> cells) {
    this.cells = cells;
    List<String> words =
        cells.stream()
            .map(
                cell ->
                    cell.length() > LONGEST
                        ? ""
                        : REMARK.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(""))
            .toList();
    for (Role role : Role.values()) {
      for (Pattern heading : role.headings) {
        for (int column = 0; column < words.size(); column++) {
          if (heading.matcher(words.get(column)).matches()) {
            columns.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
          }
        }
      }
    }
  }

  /** The heading that these cells are, if they name the fields and something that places them. */
  static Optional<Heading> of(List<String> cells) {
    Heading heading = new Heading(cells);
    return heading.has(Role.NAME)
            && (heading.has(Role.TYPE)
                || heading.has(Role.LENGTH)
                || heading.has(Role.END)
                || heading.hasPlaces())
        ? Optional.of(heading)
        : Optional.empty();
  }

  boolean has(Role role) {
    return columns.containsKey(role);
  }

  boolean hasPlaces() {
    return has(Role.START) || has(Role.OFFSET);
  }

  /** The column that places the fields. */
  Role places() {
    return has(Role.START) ? Role.START : Role.OFFSET;
  }

  /** The number of a record's first byte in that column. */
  int firstPlace() {
    String heading = cell(cells, places());
    return FROM_ZERO.matcher(heading).find()
            || (has(Role.OFFSET) && !has(Role.START) && !FROM_ONE.matcher(heading).find())
        ? 0
        : 1;
  }

  /** The headings of the columns that are not read, by their indexes. */
  Map<Integer, String> ignored() {
    Map<Integer, String> ignored = new TreeMap<>();
    for (int column = 0; column < cells.size(); column++) {
      ignored.put(column, cells.get(column));
    }
    columns.forEach(
        (role, own) -> (role == Role.NAME ? own.subList(0, 1) : own).forEach(ignored::remove));
    return ignored;
  }

  boolean isRepeatedBy(List<String> row) {
    return cells.equals(row);
  }

  /** The most telling cell of this role, or nothing. */
  String cell(List<String> row, Role role) {
    return cells(row, role).stream().findFirst().orElse("");
  }

  List<String> cells(List<String> row, Role role) {
    return columns.getOrDefault(role, List.of()).stream()
        .map(column -> column < row.size() ? row.get(column) : "")
        .toList();
  }
}
