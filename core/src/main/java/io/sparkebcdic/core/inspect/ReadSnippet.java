package io.sparkebcdic.core.inspect;

import static java.util.stream.Collectors.joining;

import java.util.Locale;

/** The PySpark lines that read a file, with the suggestions as comments. */
final class ReadSnippet {
  private static final String INDENT = "      ";

  private ReadSnippet() {}

  static String of(Findings findings) {
    // It starts in the first column, so that it can be pasted.
    StringBuilder text = new StringBuilder("df = (spark.read.format(\"ebcdic\")\n");
    findings.options.forEach(
        (key, value) ->
            text.append(INDENT + option(key, value))
                .append(
                    findings.guesses.contains(key) ? "  # a guess: look at the values\n" : "\n"));
    findings.suggestions.forEach(
        (key, value) -> text.append(INDENT + "# " + option(key, value) + "\n"));
    return text.append(INDENT + ".load(" + literal(findings.path) + "))\n").toString();
  }

  private static String option(String key, String value) {
    return ".option(" + literal(key) + ", " + literal(value) + ")";
  }

  /** Whatever a path or option holds stays text in the code. */
  private static String literal(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c == '"' || c == '\\'
                    ? "\\" + (char) c
                    : c == '\n'
                        ? "\\n"
                        : Character.isISOControl(c)
                            ? String.format(Locale.ROOT, "\\x%02x", c)
                            : Character.toString(c))
        .collect(joining("", "\"", "\""));
  }
}
