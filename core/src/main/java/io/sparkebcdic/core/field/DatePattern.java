package io.sparkebcdic.core.field;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Java pattern, with what mainframes add to it: a century digit, the hour 24, up to 12 digits of
 * a second, and a month with no day.
 */
public final class DatePattern {
  private static final int FIRST_TWO_DIGIT_YEAR = 1950;
  private static final int NANO_DIGITS = 9;
  private static final Pattern PART =
      Pattern.compile("'[^']*+'|Cyy|y++|S++|HH|(?:(?!Cyy|HH)[^'yS])++|'");
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.of(2001, 12, 25, 11, 22, 33, 123_456_000, ZoneOffset.UTC);

  /** Stands for Db2's "never", 9999-12-31-24.00.00, since Python has no year 10000. */
  private static final LocalDateTime LAST_INSTANT =
      LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000);

  private static final Pattern LARGEST_FIRST =
      Pattern.compile("(yyyy|uuuu|Cyy)(DDD|MM|MMdd)(HH(mm(ssS*+)?)?)?[xX]*+");

  private final String pattern;
  private final DateTimeFormatter formatter;
  private final boolean hasMicros;

  /** Where these stand in the text that the formatter takes, or -1. */
  private int century = -1;

  private int hour = -1;
  private int afterNanos = -1;
  private int extraDigits;
  private final String sample;

  public DatePattern(String pattern) {
    this.pattern = pattern;
    hasMicros = pattern.contains("SSSSSS");
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (Matcher part = PART.matcher(pattern); part.find(); ) {
      String letters = part.group();
      int at = builder.toFormatter(Locale.US).format(SAMPLE).length();
      century = letters.equals("Cyy") ? at : century;
      hour = letters.equals("HH") ? at : hour;
      if (letters.matches("S{10,12}")) {
        afterNanos = at + NANO_DIGITS;
        extraDigits = letters.length() - NANO_DIGITS;
        letters = letters.substring(extraDigits);
      }
      switch (letters) {
        case "yyyy", "Cyy" -> builder.appendValue(ChronoField.YEAR, 4);
        case "yy" -> builder.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_TWO_DIGIT_YEAR);
        default -> builder.appendPattern(letters);
      }
    }
    boolean hasDay = pattern.replaceAll("'[^']*'", "").matches(".*[dDgeEcF].*");
    formatter =
        (hasDay ? builder : builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1))
            .toFormatter(Locale.US)
            .withResolverStyle(ResolverStyle.STRICT);
    if (!LocalDate.from(formatter.parse(formatter.format(SAMPLE)))
        .equals(SAMPLE.toLocalDate().withDayOfMonth(hasDay ? SAMPLE.getDayOfMonth() : 1))) {
      throw new DateTimeException("it gives another day");
    }
    sample = format(SAMPLE);
  }

  /** The characters of a value. */
  public int width() {
    return sample.length();
  }

  /** Whether a text has digits, letters and separators just where a value has them. */
  public boolean hasShape(String text) {
    return shapeOf(sample).equals(shapeOf(text));
  }

  /** The same for the start of a value. */
  public boolean startsWithShape(String text) {
    return shapeOf(sample).startsWith(shapeOf(text));
  }

  private static String shapeOf(String text) {
    return text.replaceAll("\\d", "0").replaceAll("\\p{Alpha}", "A");
  }

  /** Whether the values, sorted as text or as numbers, are in date order. */
  public boolean sortsByDate() {
    return LARGEST_FIRST.matcher(pattern.replaceAll("'[^']*+'|\\P{Alpha}", "")).matches();
  }

  @Override
  public String toString() {
    return pattern;
  }

  /** A time that the zone's clocks skip moves on by the gap, as it does in Spark's own parser. */
  public ZonedDateTime parse(String stored, ZoneId zone) {
    StringBuilder text = new StringBuilder(stored);
    if (century >= 0 && century < text.length() && Character.isDigit(text.charAt(century))) {
      text.replace(century, century + 1, Integer.toString(19 + text.charAt(century) - '0'));
    }
    if (afterNanos >= 0) {
      if (text.length() < afterNanos + extraDigits
          || !text.substring(afterNanos, afterNanos + extraDigits).matches("\\d+")) {
        throw new DateTimeException("the fraction is short");
      }
      text.delete(afterNanos, afterNanos + extraDigits);
    }
    boolean endsDay = hour >= 0 && text.indexOf("24", hour) == hour;
    TemporalAccessor parsed = formatter.parse(endsDay ? text.replace(hour, hour + 2, "00") : text);
    LocalTime time = parsed.query(TemporalQueries.localTime());
    if (time == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM)) {
      throw new DateTimeException("no such time");
    }
    LocalDate day = LocalDate.from(parsed);
    LocalTime clock = time == null ? LocalTime.MIDNIGHT : time;
    LocalDateTime local = endsDay ? endOf(day, clock) : day.atTime(clock);
    return local.atZone(Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), zone));
  }

  /** The hour 24 of a day, after which nothing may have passed. */
  static LocalDateTime endOf(LocalDate day, LocalTime after) {
    if (!after.equals(LocalTime.MIDNIGHT)) {
      throw new DateTimeException("no such time");
    }
    return day.equals(LAST_INSTANT.toLocalDate()) ? LAST_INSTANT : day.plusDays(1).atStartOfDay();
  }

  String format(ZonedDateTime time) {
    boolean endsDay = hour >= 0 && !hasMicros && time.toLocalDateTime().equals(LAST_INSTANT);
    StringBuilder text =
        new StringBuilder(formatter.format(endsDay ? time.with(LocalTime.MIDNIGHT) : time));
    if (endsDay) {
      text.replace(hour, hour + 2, "24");
    }
    if (afterNanos >= 0) {
      text.insert(Math.min(afterNanos, text.length()), "0".repeat(extraDigits));
    }
    return (century < 0
            ? text
            : text.replace(century, century + 2, Integer.toString(time.getYear() / 100 - 19)))
        .toString();
  }
}
