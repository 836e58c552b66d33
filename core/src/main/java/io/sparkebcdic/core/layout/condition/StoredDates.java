package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.DatePattern;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the comparisons with a date field's stored value that do not do what they seem to. */
final class StoredDates {
  /** What nobody takes for a date: blanks, words, zeros, nines, or a power of ten. */
  private static final Pattern MARKER = Pattern.compile("[^1-8]*+|10*+");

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
    FieldCodec codec = requireNonNull(field.codec());
    DatePattern pattern = codec.datePattern();
    boolean isEquality = Comparisons.isEquality(operator);
    if (pattern == null ? Literal.isNumber(text) : fits(field, pattern, text, isEquality)) {
      checkOrder(field, operator);
    } else if (reads(codec, text)) {
      doubtOrder(field, operator);
    } else {
      String problem =
          Messages.quote(text)
              + " is not a valid date in ISO form, nor in the form that "
              + field
              + " stores"
              + (pattern == null ? ". " : ", which is " + pattern + ". ")
              + advice(field);
      if (!isEquality) {
        throw new EbcdicException(problem);
      }
      doubts.accept(problem);
    }
  }

  /** A number may lack its leading zeros, and a bound on text may be the start of a value. */
  private static boolean fits(Item field, DatePattern pattern, String text, boolean isEquality) {
    if (Comparisons.isNumber(field) && Literal.isNumber(text)) {
      return pattern.startsWithShape(text.replaceFirst("^[-+]?0*+", ""));
    }
    return isEquality ? pattern.hasShape(text) : pattern.startsWithShape(text);
  }

  /** Checks that a field's stored values sort as its dates do, if it has any. */
  void checkOrder(Item field, int operator) {
    DatePattern pattern = field.codec() == null ? null : field.codec().datePattern();
    if (pattern != null && !pattern.sortsByDate()) {
      doubtOrder(field, operator);
    }
  }

  private void doubtOrder(Item field, int operator) {
    if (!Comparisons.isEquality(operator)) {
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

  /** Db2's fields take more forms than their pattern's. */
  private static boolean reads(FieldCodec codec, String text) {
    CodePage page = codec.page();
    if (page == null || codec.datePattern() == null) {
      return false;
    }
    byte[] bytes = page.bytesOf(text);
    Values value = new Values();
    value.reset(1, false);
    return bytes.length <= codec.length()
        && codec.readOne(bytes, 0, bytes.length, value, 0) == null;
  }
}
