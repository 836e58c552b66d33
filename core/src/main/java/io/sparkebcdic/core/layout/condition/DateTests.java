package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.RecordView;
import io.sparkebcdic.core.options.Option;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons that know of date fields. Such a field is compared as a date with a constant in ISO
 * form, and with another such field. Any other constant is compared with the stored value, so that
 * a marker such as 99999999 works.
 */
public final class DateTests implements ConditionParser.Tests {
  private final ZoneId zone;
  private final boolean comparesMarkers;
  private final DateConstants constants;
  private final StoredDates storedDates;

  private DateTests(ZoneId zone, boolean comparesMarkers, Consumer<String> doubts) {
    this.zone = zone;
    this.comparesMarkers = comparesMarkers;
    constants = new DateConstants(zone);
    storedDates = new StoredDates(doubts);
  }

  /** For {@code when} and {@code nullIf}: a value that is no date is compared as it is stored. */
  public static DateTests ofRecords(ZoneId zone, Consumer<String> warnings) {
    return new DateTests(zone, true, warnings);
  }

  /** For {@code where}: a test on a null date is unknown, and a doubtful test is refused. */
  static DateTests ofColumns(ZoneId zone) {
    return new DateTests(
        zone,
        false,
        doubt -> {
          throw new EbcdicException(doubt);
        });
  }

  @Override
  public Condition compare(Item field, int operator, Literal literal) {
    Instant constant = constants.dateIn(field, literal).orElse(null);
    if (constant != null && DateConstants.isDate(field)) {
      Condition otherwise = comparesMarkers ? markerTest(field, operator, literal) : null;
      return byDate(
          dates(field, constants.zoneOf(field), otherwise), operator, any -> constant, otherwise);
    }
    if (DateConstants.isDate(field)) {
      storedDates.check(field, operator, literal);
    } else if (constant != null
        && Comparisons.isNumber(field)
        && field.length() != literal.text().length()) {
      throw needsType(field, literal);
    }
    return Comparisons.of(field, operator, literal);
  }

  @Override
  public Condition compare(Item left, int operator, Item right) {
    if (!DateConstants.isDate(left) || !DateConstants.isDate(right)) {
      storedDates.checkOrder(DateConstants.isDate(left) ? left : right, operator);
      return Comparisons.of(left, operator, right);
    }
    Condition otherwise =
        comparesMarkers && Comparisons.areAlike(left, right) && formOf(left).equals(formOf(right))
            ? Comparisons.of(left, operator, right)
            : null;
    ZoneId common =
        constants.zoneOf(left).equals(constants.zoneOf(right)) ? constants.zoneOf(left) : zone;
    return byDate(
        dates(left, common, otherwise), operator, dates(right, common, otherwise), otherwise);
  }

  @Override
  public Literal stored(Item field, Literal literal) {
    Instant constant =
        DateConstants.isDate(field) ? constants.dateIn(field, literal).orElse(null) : null;
    if (constant == null) {
      return literal.kind() == Literal.Kind.TEXT
              && Comparisons.isNumber(field)
              && Literal.isNumber(literal.text())
          ? new Literal(Literal.Kind.NUMBER, literal.text())
          : literal;
    }
    return DateConstants.stored(field, constant).orElse(literal);
  }

  private static Condition byDate(
      Function<RecordView, @Nullable Instant> left,
      int operator,
      Function<RecordView, @Nullable Instant> right,
      @Nullable Condition otherwise) {
    return record -> {
      Instant a = left.apply(record);
      Instant b = right.apply(record);
      if (a != null && b != null) {
        return Comparisons.verdict(operator, a.compareTo(b));
      }
      return otherwise == null ? Condition.UNKNOWN : otherwise.evaluate(record);
    };
  }

  /**
   * Reads a field's dates. A value that is no date gives null, and is reported unless there is
   * another test for it.
   *
   * @param local the zone of values that have none
   */
  private static Function<RecordView, @Nullable Instant> dates(
      Item field, ZoneId local, @Nullable Condition otherwise) {
    FieldCodec codec = requireNonNull(field.codec());
    return record -> {
      Values value = record.read(field, codec, otherwise == null && !field.isTolerant());
      return value == null ? null : DateConstants.momentOf(codec, value.longs[0], local);
    };
  }

  private static String formOf(Item field) {
    return String.valueOf(requireNonNull(field.codec()).datePattern());
  }

  /**
   * Tests a value that is no date against an ISO date. Null if it has no place in their order,
   * which is so unless the field stores its dates in ISO form.
   */
  private static @Nullable Condition markerTest(Item field, int operator, Literal literal) {
    FieldCodec stored = field.storedCodec();
    boolean isText =
        stored == null
            || (!Comparisons.isNumber(field)
                && (stored.page() != null || FieldFormat.textPage(stored) != null));
    if (!Comparisons.isEquality(operator)) {
      return isText && !DateConstants.isDb2(field) && formOf(field).startsWith("yyyy-MM")
          ? Comparisons.of(field, operator, literal)
          : null;
    }
    return isText
        ? Comparisons.of(field, operator, literal)
        : record ->
            record.read(field) == null ? Condition.UNKNOWN : Comparisons.verdict(operator, 1);
  }

  static EbcdicException needsType(Item field, Literal literal) {
    return new EbcdicException(
        field
            + " is a number, and "
            + Messages.quote(literal.text())
            + " is not. To compare it as a date, set "
            + Option.TYPE.forItem(field.path()));
  }
}
