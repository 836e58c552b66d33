package io.sparkebcdic.core.field;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and timestamps in the spellings that Db2 takes. Leading zeros, and the zeros at the end of
 * a fraction, may be left out. The separators of a date tell its style.
 */
public final class Db2Times {
  private static final Pattern DATE = Pattern.compile("(\\d{1,4})([-./])(\\d{1,2})\\2(\\d{1,4})");
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{4})-(\\d\\d?)-(\\d\\d?)"
              + "(?:[- T](\\d\\d?)[.:](\\d\\d?)(?:[.:](\\d\\d?)(?:\\.(\\d{0,12}))?)?"
              + " ?([-+]\\d\\d?:\\d\\d|Z)?)?");
  private static final Pattern DIGITS =
      Pattern.compile(
          "(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d{0,12})([-+]\\d\\d?:\\d\\d)?");

  private Db2Times() {}

  /** ISO and JIS are yyyy-mm-dd, EUR is dd.mm.yyyy, and USA is mm/dd/yyyy. */
  public static ZonedDateTime date(String text) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches() || parts.group(parts.group(2).equals("-") ? 1 : 4).length() != 4) {
      throw new DateTimeException("no style of Db2");
    }
    int first = number(parts, 1);
    int second = number(parts, 3);
    int third = number(parts, 4);
    LocalDate day =
        switch (parts.group(2)) {
          case "-" -> LocalDate.of(first, second, third);
          case "." -> LocalDate.of(third, second, first);
          default -> LocalDate.of(third, first, second);
        };
    return day.atStartOfDay(ZoneOffset.UTC);
  }

  /**
   * A timestamp. Only a column WITH TIME ZONE can hold a value's zone.
   *
   * @param implicit the zone of such a column's values that have none, or null if that is not known
   */
  public static ZonedDateTime timestamp(
      String text, boolean hasZone, @Nullable ZoneOffset implicit) {
    Matcher parts = (text.indexOf('-') == 4 ? TIMESTAMP : DIGITS).matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("no spelling of Db2");
    }
    String written = parts.group(8);
    ZoneOffset zone = written != null ? zone(written) : hasZone ? implicit : ZoneOffset.UTC;
    if (zone == null || (written != null && !hasZone)) {
      throw new DateTimeException("the zone does not go with the column");
    }
    int hour = number(parts, 4);
    String nanos = (Objects.toString(parts.group(7), "") + "000000000").substring(0, 9);
    LocalTime time =
        LocalTime.of(
            hour == 24 ? 0 : hour, number(parts, 5), number(parts, 6), Integer.parseInt(nanos));
    LocalDate day = LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
    LocalDateTime local = hour == 24 ? DatePattern.endOf(day, time) : day.atTime(time);
    return local.atZone(zone);
  }

  /** Reads a pattern of numbers, in which any character but a digit passes for a separator. */
  public static Function<String, ZonedDateTime> byPattern(String pattern) {
    DatePattern form = new DatePattern(pattern);
    return text -> {
      char[] characters = text.toCharArray();
      for (int i = 0; i < Math.min(characters.length, pattern.length()); i++) {
        if (!Character.isLetter(pattern.charAt(i)) && !Character.isDigit(characters[i])) {
          characters[i] = pattern.charAt(i);
        }
      }
      return form.parse(new String(characters), ZoneOffset.UTC);
    };
  }

  /** An offset such as +1:00 or -05:30. */
  public static ZoneOffset zone(String text) {
    return ZoneOffset.of(text.indexOf(':') == 2 ? text.charAt(0) + "0" + text.substring(1) : text);
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(Objects.toString(parts.group(group), "0"));
  }
}
