package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Times;
import io.sparkebcdic.core.field.DatePattern;
import io.sparkebcdic.core.field.Db2Times;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.RecordView;
import io.sparkebcdic.core.options.Option;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons that know of date fields. Such a field is compared as a date with a constant in ISO
 * form, and with another such field. Any other constant is compared with the stored value, so that
 * a marker such as 99999999 works.
 */
public final class DateTests implements ConditionParser.Tests {
  private static final Set<ValueType.Kind> DATES =
      EnumSet.of(ValueType.Kind.DATE, ValueType.Kind.TIMESTAMP, ValueType.Kind.TIMESTAMP_NTZ);

  private final ZoneId zone;
  private final boolean comparesMarkers;
  private final StoredDates storedDates;

  private DateTests(ZoneId zone, boolean comparesMarkers, Consumer<String> doubts) {
    this.zone = zone;
    this.comparesMarkers = comparesMarkers;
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

  static boolean isDate(Item field) {
    return field.codec() != null && DATES.contains(field.codec().type().kind());
  }

  @Override
  public Condition compare(Item field, int operator, Literal literal) {
    Instant constant = dateIn(field, literal).orElse(null);
    if (constant != null && isDate(field)) {
      Condition otherwise = comparesMarkers ? markerTest(field, operator, literal) : null;
      return byDate(dates(field, zoneOf(field), otherwise), operator, any -> constant, otherwise);
    }
    if (isDate(field)) {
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
    if (!isDate(left) || !isDate(right)) {
      storedDates.checkOrder(isDate(left) ? left : right, operator);
      return Comparisons.of(left, operator, right);
    }
    Condition otherwise =
        comparesMarkers && Comparisons.areAlike(left, right) && formOf(left).equals(formOf(right))
            ? Comparisons.of(left, operator, right)
            : null;
    ZoneId common = zoneOf(left).equals(zoneOf(right)) ? zoneOf(left) : zone;
    return byDate(
        dates(left, common, otherwise), operator, dates(right, common, otherwise), otherwise);
  }

  @Override
  public Literal stored(Item field, Literal literal) {
    Instant constant = isDate(field) ? dateIn(field, literal).orElse(null) : null;
    if (constant == null) {
      return literal.kind() == Literal.Kind.TEXT
              && Comparisons.isNumber(field)
              && Literal.isNumber(literal.text())
          ? new Literal(Literal.Kind.NUMBER, literal.text())
          : literal;
    }
    FieldCodec codec = requireNonNull(field.codec());
    byte[] bytes = new byte[codec.length()];
    try {
      codec.write(
          codec.type().kind() == ValueType.Kind.DATE
              ? LocalDate.ofInstant(constant, ZoneOffset.UTC).toEpochDay()
              : Times.micros(constant),
          bytes,
          0);
    } catch (EbcdicException e) {
      // No record has a date that the field cannot hold. Only a write needs it, and refuses it.
      return literal;
    }
    return new Literal(Literal.Kind.HEX, HexFormat.of().formatHex(bytes));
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
      return value == null ? null : momentOf(codec, value.longs[0], local);
    };
  }

  private static Instant momentOf(FieldCodec codec, long value, ZoneId local) {
    if (codec.type().kind() == ValueType.Kind.DATE) {
      return LocalDate.ofEpochDay(value).atStartOfDay(local).toInstant();
    }
    Instant moment = Instant.EPOCH.plus(value, ChronoUnit.MICROS);
    return codec.type().kind() == ValueType.Kind.TIMESTAMP
        ? moment
        : LocalDateTime.ofInstant(moment, ZoneOffset.UTC).atZone(local).toInstant();
  }

  /** Only Db2's layouts declare dates themselves. */
  private static boolean isDb2(Item field) {
    return field.storedCodec() != null && field.storedCodec().datePattern() != null;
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
      return isText && !isDb2(field) && formOf(field).startsWith("yyyy-MM")
          ? Comparisons.of(field, operator, literal)
          : null;
    }
    return isText
        ? Comparisons.of(field, operator, literal)
        : record ->
            record.read(field) == null ? Condition.UNKNOWN : Comparisons.verdict(operator, 1);
  }

  private ZoneId zoneOf(Item field) {
    FieldCodec codec = field.codec();
    return codec != null && codec.type().kind() == ValueType.Kind.TIMESTAMP ? zone : ZoneOffset.UTC;
  }

  /** The moment that a constant spells in ISO form or one of Db2's, to the microsecond. */
  private Optional<Instant> dateIn(Item field, Literal literal) {
    if (literal.kind() != Literal.Kind.TEXT) {
      return Optional.empty();
    }
    String text = literal.text().strip();
    Optional<Instant> moment =
        Times.parse(text, zoneOf(field))
            .or(() -> db2Date(field, text))
            .or(() -> looseIsoDate(field, text))
            .map(parsed -> parsed.truncatedTo(ChronoUnit.MICROS));
    if (moment.isEmpty() || !isDate(field)) {
      return moment;
    }
    ValueType.Kind kind = requireNonNull(field.codec()).type().kind();
    if (kind != ValueType.Kind.TIMESTAMP && Times.hasZone(text)) {
      throw new EbcdicException(field + " has no time zone. " + StoredDates.advice(field));
    }
    if (kind == ValueType.Kind.DATE
        && !moment.get().equals(moment.get().truncatedTo(ChronoUnit.DAYS))) {
      throw new EbcdicException(field + " has no time of day. " + StoredDates.advice(field));
    }
    return moment;
  }

  /** A Db2 column stores a date in any of several forms, and a constant may have any of them. */
  private static Optional<Instant> db2Date(Item field, String text) {
    if (!isDb2(field) || !isDate(field)) {
      return Optional.empty();
    }
    FieldCodec codec = requireNonNull(field.codec());
    byte[] bytes = requireNonNull(codec.page()).bytesOf(text);
    Values value = new Values();
    value.reset(1, false);
    codec.readOne(bytes, 0, bytes.length, value, 0);
    return bytes.length > codec.length() || value.nulls[0]
        ? Optional.empty()
        : Optional.of(momentOf(codec, value.longs[0], ZoneOffset.UTC));
  }

  /** Db2's spellings, such as 2026-2-1 or 24:00:00, unless the text is just as the field has it. */
  private Optional<Instant> looseIsoDate(Item field, String text) {
    DatePattern pattern = field.codec() == null ? null : field.codec().datePattern();
    if (text.indexOf('-') != 4 || (pattern != null && pattern.hasShape(text))) {
      return Optional.empty();
    }
    try {
      LocalDateTime local = Db2Times.timestamp(text, false, null).toLocalDateTime();
      return Optional.of(local.atZone(zoneOf(field)).toInstant());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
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
