package io.sparkebcdic.core.layout;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Hands out names that differ even to Spark, which ignores letter case. */
public final class UniqueNames {
  private final Map<String, Integer> uses = new HashMap<>();

  /** The name itself the first time, and after that with {@code _2}, {@code _3} and so on. */
  public String take(String wanted) {
    String name = wanted;
    while (uses.putIfAbsent(name.toUpperCase(Locale.ROOT), 1) != null) {
      name = wanted + "_" + uses.merge(wanted.toUpperCase(Locale.ROOT), 1, Integer::sum);
    }
    return name;
  }
}
