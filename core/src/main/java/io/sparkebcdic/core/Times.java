package io.sparkebcdic.core;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Moments as users spell them, and as columns hold them. */
public final class Times {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private Times() {}

  /** A date, or a time with or without its zone, as options and the names of folders spell them. */
  public static Optional<Instant> parse(String text, ZoneId zone) {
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

  /** Whether a text is a time with its zone. */
  public static boolean hasZone(String text) {
    Optional<Instant> inUtc = parse(text, ZoneOffset.UTC);
    return inUtc.isPresent() && inUtc.equals(parse(text, ZoneOffset.MAX));
  }

  public static long micros(Instant instant) {
    return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
  }
}
