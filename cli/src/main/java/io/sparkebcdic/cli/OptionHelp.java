package io.sparkebcdic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The reader's options for {@code --help}, from the manual's page, which the jar holds. */
final class OptionHelp {
  private OptionHelp() {}

  static String render(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (String section :
        page().replaceAll("\\[([^\\]]*)]\\([^)]*\\)", "$1").replace("`", "").split("\n## ")) {
      Map<String, String> options = new LinkedHashMap<>();
      section
          .lines()
          .filter(line -> line.startsWith("| ") && !line.startsWith("| Option"))
          .map(line -> line.split("\\|", -1))
          .forEach(
              cells ->
                  Arrays.stream(cells[1].strip().split(", "))
                      .forEach(
                          key ->
                              options.put(
                                  "--" + key,
                                  (cells[2].strip()
                                          + (cells[3].isBlank()
                                              ? ""
                                              : " (default: " + cells[3].strip() + ")"))
                                      .replace("%", "%%"))));
      String title = section.lines().findFirst().orElse("");
      if (!options.isEmpty() && !title.equals("Writing")) {
        text.append('\n').append(title).append(" options:\n").append(help.createTextTable(options));
      }
    }
    return text.toString();
  }

  private static String page() {
    try (InputStream in = requireNonNull(OptionHelp.class.getResourceAsStream("options.md"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
