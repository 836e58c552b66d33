package io.sparkebcdic.core.options;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Which files of a folder are read, as in Spark's own file sources.
 *
 * @param before in milliseconds since 1970, as is {@code after}
 */
public record FileFilter(boolean isRecursive, long before, long after) {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  public static FileFilter of(Options options) {
    return new FileFilter(
        options.flag(Option.RECURSIVE_FILE_LOOKUP, false),
        millis(options, Option.MODIFIED_BEFORE, Long.MAX_VALUE),
        millis(options, Option.MODIFIED_AFTER, Long.MIN_VALUE));
  }

  private static long millis(Options options, Option option, long otherwise) {
    return options
        .text(option)
        .map(
            text ->
                instantOf(text, options.timeZone())
                    .orElseThrow(
                        () -> Options.invalid(option, text, "a time such as 2026-06-01T13:00:00"))
                    .toEpochMilli())
        .orElse(otherwise);
  }

  /** A date, or a time with or without its zone, as options and the names of folders spell them. */
  public static Optional<Instant> instantOf(String text, ZoneId zone) {
    try {
      String iso = DATE.matcher(text).matches() ? text + "T00:00" : text.strip().replace(' ', 'T');
      TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(iso);
      return Optional.of(
          LocalDateTime.from(parsed)
              .atZone(Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), zone))
              .toInstant());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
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
