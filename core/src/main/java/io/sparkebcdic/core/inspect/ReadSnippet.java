package io.sparkebcdic.core.inspect;

import static java.util.stream.Collectors.joining;

import java.util.Locale;

/** The PySpark lines that read a file. */
final class ReadSnippet {
  private ReadSnippet() {}

  static String of(Findings findings) {
    StringBuilder text = new StringBuilder("  df = (spark.read.format(\"ebcdic\")\n");
    findings.options.forEach(
        (key, value) ->
            text.append("        .option(")
                .append(literal(key))
                .append(", ")
                .append(literal(value))
                .append(
                    findings.guesses.contains(key) ? ")  # a guess: look at the values\n" : ")\n"));
    return text.append("        .load(").append(literal(findings.path)).append("))\n").toString();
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
