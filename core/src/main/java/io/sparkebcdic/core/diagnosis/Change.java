package io.sparkebcdic.core.diagnosis;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a proposer suggests.
 *
 * @param why what is then so of the file, as a sentence
 * @param shift for a mistake that no option cures
 */
record Change(Map<String, String> options, String why, Misfit.@Nullable Shift shift) {
  /** The options come as keys and values in turn. */
  static Change of(String why, Object... options) {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      map.put(options[i].toString(), options[i + 1].toString());
    }
    return new Change(map, why, null);
  }
}
