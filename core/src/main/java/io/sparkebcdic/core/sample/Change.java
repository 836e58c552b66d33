package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.options.Option;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Options that would undo a mistake.
 *
 * @param why what is then so of the file, as a sentence
 */
public record Change(Map<String, String> options, String why) {

  /** The options come as keys and values in turn. */
  public static Change of(String why, Object... options) {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      map.put(options[i].toString(), options[i + 1].toString());
    }
    return new Change(map, why);
  }

  /** This change with one more option. */
  public Change and(Option option, Object value) {
    return and(of("", option, value));
  }

  /** This change and another. */
  public Change and(Change other) {
    Map<String, String> more = new LinkedHashMap<>(options);
    more.putAll(other.options);
    return new Change(more, (why + " " + other.why).strip());
  }

  public Change because(String reason) {
    return new Change(options, reason.strip());
  }
}
