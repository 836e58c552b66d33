package io.sparkebcdic.cli.format;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's first rows, laid out as by Spark's {@code show}. */
public final class RowTable {
  private static final int LEAST_WIDTH = 3;
  private static final String CONTROLS = "\n\r\t\f\b\u000B\u0007";
  private static final String CONTROL_NAMES = "nrtfbva";

  /** The characters that take two places on a terminal. */
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\u1100-\\u115F\\u2E80-\\uA4CF\\uAC00-\\uD7A3\\uF900-\\uFAFF\\uFE10-\\uFE19\\uFE30-\\uFE6F\\uFF00-\\uFF60\\uFFE0-\\uFFE6]");

  private final List<String> names;
  private final List<List<String>> rows = new ArrayList<>();
  private final int mostRows;
  private final int mostCharacters;
  private boolean hasMore;

  /** With 0 for {@code mostCharacters}, values are whole and stand at the left. */
  public RowTable(List<Field> columns, int mostRows, int mostCharacters) {
    names = columns.stream().map(column -> escaped(column.name())).toList();
    this.mostRows = mostRows;
    this.mostCharacters = mostCharacters;
  }

  public void add(Batch batch) {
    int count = Math.min(batch.size(), mostRows - rows.size());
    hasMore |= count < batch.size();
    IntStream.range(0, count)
        .forEach(
            row ->
                rows.add(
                    batch.vectors().stream()
                        .map(vector -> cut(escaped(ValueText.shown(vector, row))))
                        .toList()));
  }

  private static String escaped(String text) {
    String plain = text;
    for (int i = 0; i < CONTROLS.length(); i++) {
      plain = plain.replace(CONTROLS.substring(i, i + 1), "\\" + CONTROL_NAMES.charAt(i));
    }
    return plain;
  }

  private String cut(String text) {
    if (mostCharacters <= 0 || text.length() <= mostCharacters) {
      return text;
    }
    return mostCharacters <= LEAST_WIDTH
        ? text.substring(0, mostCharacters)
        : text.substring(0, mostCharacters - LEAST_WIDTH) + "...";
  }

  public String horizontal() {
    int[] widths =
        IntStream.range(0, names.size())
            .map(
                column ->
                    widest(
                        Stream.concat(Stream.of(names), rows.stream()).map(row -> row.get(column))))
            .toArray();
    String rule = Arrays.stream(widths).mapToObj("-"::repeat).collect(joining("+", "+", "+\n"));
    return rule
        + line(names, widths)
        + rule
        + rows.stream().map(row -> line(row, widths)).collect(joining())
        + rule
        + footer();
  }

  private String line(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> padded(cells.get(i), widths[i], mostCharacters > 0))
        .collect(joining("|", "|", "|\n"));
  }

  /** With a line for each column. */
  public String vertical() {
    int nameWidth = widest(names.stream());
    int valueWidth = widest(rows.stream().flatMap(List::stream));
    StringBuilder text = new StringBuilder(rows.isEmpty() ? "(0 rows)\n" : "");
    for (int row = 0; row < rows.size(); row++) {
      String title = "-RECORD " + row;
      text.append(title)
          .append("-".repeat(Math.max(0, nameWidth + valueWidth + 5 - title.length())))
          .append('\n');
      for (int column = 0; column < names.size(); column++) {
        text.append(' ')
            .append(padded(names.get(column), nameWidth, false))
            .append(" | ")
            .append(padded(rows.get(row).get(column), valueWidth, false))
            .append(" \n");
      }
    }
    return text + (rows.isEmpty() ? "" : footer());
  }

  private String footer() {
    return hasMore ? "only showing top " + mostRows + (mostRows == 1 ? " row\n" : " rows\n") : "";
  }

  private static int widest(Stream<String> cells) {
    return cells.mapToInt(RowTable::widthOf).reduce(LEAST_WIDTH, Math::max);
  }

  private static int widthOf(String text) {
    return text.length() + (int) WIDE.matcher(text).results().count();
  }

  private static String padded(String text, int width, boolean onTheLeft) {
    String blanks = " ".repeat(width - widthOf(text));
    return onTheLeft ? blanks + text : text + blanks;
  }
}
