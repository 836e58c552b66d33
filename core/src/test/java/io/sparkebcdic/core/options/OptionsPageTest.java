package io.sparkebcdic.core.options;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The manual's page is made from the table. -Dmanual.write=true writes it again. */
class OptionsPageTest {
  private static final Path PAGE =
      Path.of(System.getProperty("project.root"), "docs", "options.md");
  private static final Map<Option.Topic, String> LINKS =
      Map.of(
          Option.Topic.LAYOUT,
          "layouts.md",
          Option.Topic.RECORDS,
          "record-formats.md",
          Option.Topic.VALUES,
          "columns.md",
          Option.Topic.SELECTION,
          "columns.md#choosing-columns-and-rows",
          Option.Topic.FILES,
          "files-and-tables.md",
          Option.Topic.WRITING,
          "writing.md",
          Option.Topic.REPORTS,
          "comparing.md");

  @Test
  void theManualListsEveryOptionAsTheTableHasIt() throws IOException {
    String page = Files.readString(PAGE).replace("\r", "");
    String made =
        page.substring(0, page.indexOf("\n## "))
            + Arrays.stream(Option.Topic.values()).map(OptionsPageTest::section).collect(joining());
    if (Boolean.getBoolean("manual.write")) {
      Files.writeString(PAGE, made);
    }
    assertThat(page).isEqualTo(made);
  }

  private static String section(Option.Topic topic) {
    return "\n## [%s](%s)\n\n| Option | Meaning | Default |\n|---|---|---|\n"
            .formatted(topic, LINKS.get(topic))
        + Arrays.stream(Option.values())
            .filter(option -> option.topic() == topic)
            .map(
                option ->
                    "| `%s` | %s | %s |\n"
                        .formatted(option, option.description(), option.defaultText())
                        .replace("|  |", "| |"))
            .collect(joining());
  }
}
