package io.sparkebcdic.core.io;

import io.sparkebcdic.core.Glob;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.time.Instant;
import java.util.Optional;

/**
 * Which files of a folder are read, as in Spark's own file sources.
 *
 * @param before in milliseconds since 1970, as is {@code after}
 */
record FileFilter(Glob names, long before, long after) {
  static FileFilter of(Options options) {
    return new FileFilter(
        globOf(options.text(Option.PATH_GLOB_FILTER).orElse("*")),
        options.time(Option.MODIFIED_BEFORE).map(Instant::toEpochMilli).orElse(Long.MAX_VALUE),
        options.time(Option.MODIFIED_AFTER).map(Instant::toEpochMilli).orElse(Long.MIN_VALUE));
  }

  private static Glob globOf(String text) {
    try {
      return Optional.of(new Glob(text))
          .filter(Glob::isWellFormed)
          .orElseThrow(IllegalArgumentException::new);
    } catch (IllegalArgumentException e) {
      throw Options.invalid(Option.PATH_GLOB_FILTER, text, "a glob such as *.dat");
    }
  }

  boolean accepts(FileEntry file) {
    return file.size() > 0
        && file.modified() < before
        && file.modified() > after
        && names.matches(file.name());
  }

  /** Whether a file or folder is passed over for its name. */
  static boolean isHidden(FileEntry entry) {
    String name = entry.name();
    return (name.startsWith("_") && !name.contains("="))
        || name.startsWith(".")
        || name.endsWith("._COPYING_");
  }

  /** Whether a folder's name is {@code key=value}. */
  static boolean isPartition(String name) {
    return name.indexOf('=') > 0;
  }
}
