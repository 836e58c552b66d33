package io.sparkebcdic.core;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text in aligned columns, for a terminal. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    add((Object[]) headings);
  }

  public void add(@Nullable Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Messages.printable(String.valueOf(cell))).toList());
  }

  public String render(String indent) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    return rows.stream()
        .map(
            row ->
                (indent
                            + IntStream.range(0, widths.length)
                                .mapToObj(
                                    i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                                .collect(joining("  ")))
                        .stripTrailing()
                    + "\n")
        .collect(joining());
  }
}
