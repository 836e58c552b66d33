package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.field.DatePattern;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the comparisons with a date field's stored value that do not do what they seem to. */
final class StoredDates {
  /**
   * What nobody takes for a date: blanks, words, zeros and nines, one digit over and over, or a
   * power of ten.
   */
  private static final Pattern MARKER = Pattern.compile("[^1-8]*+|(\\d)\\1*+|10*+");

  private static final Pattern BOUND_OF_YEAR = Pattern.compile("[1-9]\\d{3}[^1-8]*+");

  private final Consumer<String> doubts;

  /**
   * @param doubts hears of a test that may be meant as COBOL would run it, and may be a mistake
   */
  StoredDates(Consumer<String> doubts) {
    this.doubts = doubts;
  }

  /** Checks a date field's comparison with a constant that is no date in ISO form. */
  void check(Item field, int operator, Literal literal) {
    String text = literal.text().strip();
    if ((literal.kind() != Literal.Kind.TEXT && literal.kind() != Literal.Kind.NUMBER)
        || MARKER.matcher(text).matches()) {
      return;
    }
    DatePattern pattern = requireNonNull(field.codec()).datePattern();
    if (pattern == null && Literal.isNumber(text)) {
      return;
    }
    boolean isEquality = Comparisons.isEquality(operator);
    boolean hasShape = false;
    if (pattern != null) {
      String value = asStored(field, pattern, text);
      hasShape = pattern.startsWithShape(value);
      boolean isPrefix = hasShape && !pattern.hasShape(value);
      if (isDate(pattern, value)
          || (!isEquality && hasShape && (isPrefix || BOUND_OF_YEAR.matcher(value).matches()))) {
        checkOrder(field, operator);
        return;
      }
    }
    String problem =
        Messages.quote(text)
            + " is not a valid date in ISO form, nor in the form that "
            + field
            + " stores"
            + (pattern == null ? ". " : ", which is " + pattern + ". ")
            + advice(field);
    if (!isEquality && !hasShape) {
      throw new EbcdicException(problem);
    }
    doubts.accept(problem);
  }

  /** A number gets the leading zeros of the field's values, and loses an edited picture's marks. */
  private static String asStored(Item field, DatePattern pattern, String text) {
    if (!Comparisons.isNumber(field)) {
      return text;
    }
    if (!Literal.isNumber(text)) {
      boolean isEdited = text.length() == field.length() && text.length() > pattern.width();
      return isEdited ? text.replaceAll("\\D", "") : text;
    }
    String digits = text.replaceFirst("^\\+?0*+", "");
    return "0".repeat(Math.max(0, pattern.width() - digits.length())) + digits;
  }

  /** The year 1 is a common marker. Other early years come of digits that were left out. */
  private static boolean isDate(DatePattern pattern, String text) {
    try {
      int year = pattern.parse(text, ZoneOffset.UTC).getYear();
      return year == 1 || year >= 1000;
    } catch (DateTimeException e) {
      return false;
    }
  }

  /** Checks that a field's stored values sort as its dates do, if it has any. */
  void checkOrder(Item field, int operator) {
    DatePattern pattern = field.codec() == null ? null : field.codec().datePattern();
    if (pattern != null && !pattern.sortsByDate() && !Comparisons.isEquality(operator)) {
      doubts.accept(
          field + " is compared as it is stored, which is not in date order. " + advice(field));
    }
  }

  static String advice(Item field) {
    boolean isDate = requireNonNull(field.codec()).type().kind() == ValueType.Kind.DATE;
    return "Compare it with a date such as "
        + (isDate ? "'2026-01-31'" : "'2026-01-31 13:00:00'")
        + ", however it is stored.";
  }
}
