package io.sparkebcdic.core.diff;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first differences between two files, and the number of each kind in each field. */
public final class DiffReport {
  private final int mostShown;
  private final TextTable first;
  private final Map<List<String>, Long> counts = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private int shown;

  /**
   * @param pairedBy the heading of what names a pair of records
   */
  public DiffReport(String pairedBy, int mostShown) {
    this.mostShown = mostShown;
    first = new TextTable(pairedBy, "kind", "field", "left", "right");
  }

  public int mostShown() {
    return mostShown;
  }

  /** Shows a difference, if there is room, and does not count it. */
  public void show(String pair, Difference difference) {
    if (shown++ < mostShown) {
      first.add(
          pair,
          difference.kind(),
          difference.field(),
          quoted(difference.left()),
          quoted(difference.right()));
    }
  }

  private static String quoted(@Nullable String value) {
    return value == null
        ? "null"
        : value.isBlank() || !value.equals(value.strip())
            ? Messages.quote(value)
            : Messages.abbreviate(value);
  }

  /** The entries of an OCCURS count together. */
  public void count(String kind, String field, long differences) {
    counts.merge(
        List.of(kind, field.contains("[") ? field.replaceAll("\\[\\d+]", "[]") : field),
        differences,
        Long::sum);
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  public boolean isEqual() {
    return counts.isEmpty();
  }

  public String text() {
    String ending = notes.stream().map(note -> note + "\n").collect(joining());
    if (isEqual()) {
      return "The records are equal.\n" + ending;
    }
    TextTable summary = new TextTable("differences", "kind", "field");
    counts.forEach(
        (key, count) ->
            summary.add(String.format(Locale.ROOT, "%,d", count), key.get(0), key.get(1)));
    return (mostShown > 0 ? first.render("") + "\n" : "") + summary.render("") + ending;
  }
}
