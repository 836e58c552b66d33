package io.sparkebcdic.cli;

import io.sparkebcdic.core.options.Option;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The reader's options for {@code --help}. */
final class OptionHelp {
  private OptionHelp() {}

  static String render(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (Option.Topic topic : EnumSet.complementOf(EnumSet.of(Option.Topic.WRITING))) {
      Map<String, String> rows = new LinkedHashMap<>();
      Arrays.stream(Option.values())
          .filter(option -> option.topic() == topic)
          .forEach(option -> rows.put("--" + option, describe(option)));
      text.append('\n').append(topic).append(" options:\n").append(help.createTextTable(rows));
    }
    return text.toString();
  }

  private static String describe(Option option) {
    String text =
        option.description()
            + (option.defaultText().isEmpty() ? "" : " (default: " + option.defaultText() + ")");
    return text.replace("`", "").replace("%", "%%");
  }
}
