package io.sparkebcdic.core.options;

import java.time.Instant;

/**
 * Which files of a folder are read, as in Spark's own file sources.
 *
 * @param before in milliseconds since 1970, as is {@code after}
 */
public record FileFilter(boolean isRecursive, long before, long after) {

  public static FileFilter of(Options options) {
    return new FileFilter(
        options.flag(Option.RECURSIVE_FILE_LOOKUP, false),
        millis(options, Option.MODIFIED_BEFORE, Long.MAX_VALUE),
        millis(options, Option.MODIFIED_AFTER, Long.MIN_VALUE));
  }

  private static long millis(Options options, Option option, long otherwise) {
    return options.time(option).map(Instant::toEpochMilli).orElse(otherwise);
  }

  public boolean accepts(long size, long modified) {
    return size > 0 && modified < before && modified > after;
  }

  /** Whether a file or folder of this name is passed over. */
  public static boolean isHidden(String name) {
    return (name.startsWith("_") && !name.contains("="))
        || name.startsWith(".")
        || name.endsWith("._COPYING_");
  }

  /** Whether a folder's name is {@code key=value}. */
  public static boolean isPartition(String name) {
    return name.indexOf('=') > 0;
  }
}
