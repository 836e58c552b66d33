package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Times;
import io.sparkebcdic.core.field.DatePattern;
import io.sparkebcdic.core.field.Db2Times;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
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

/** Converts between the constants of a condition, the values of a date field, and moments. */
final class DateConstants {
  private static final Set<ValueType.Kind> DATES =
      EnumSet.of(ValueType.Kind.DATE, ValueType.Kind.TIMESTAMP, ValueType.Kind.TIMESTAMP_NTZ);

  private final ZoneId zone;

  DateConstants(ZoneId zone) {
    this.zone = zone;
  }

  static boolean isDate(Item field) {
    return field.codec() != null && DATES.contains(field.codec().type().kind());
  }

  /** Only Db2's layouts declare dates themselves. */
  static boolean isDb2(Item field) {
    return field.storedCodec() != null && field.storedCodec().datePattern() != null;
  }

  static Instant momentOf(FieldCodec codec, long value, ZoneId local) {
    if (codec.type().kind() == ValueType.Kind.DATE) {
      return LocalDate.ofEpochDay(value).atStartOfDay(local).toInstant();
    }
    Instant moment = Instant.EPOCH.plus(value, ChronoUnit.MICROS);
    return codec.type().kind() == ValueType.Kind.TIMESTAMP
        ? moment
        : LocalDateTime.ofInstant(moment, ZoneOffset.UTC).atZone(local).toInstant();
  }

  ZoneId zoneOf(Item field) {
    FieldCodec codec = field.codec();
    return codec != null && codec.type().kind() == ValueType.Kind.TIMESTAMP ? zone : ZoneOffset.UTC;
  }

  /** The moment that a constant spells in ISO form or one of Db2's, to the microsecond. */
  Optional<Instant> dateIn(Item field, Literal literal) {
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

  /** The bytes in which a date field stores a moment, if it can. */
  static Optional<Literal> stored(Item field, Instant constant) {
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
      return Optional.empty();
    }
    return Optional.of(new Literal(Literal.Kind.HEX, HexFormat.of().formatHex(bytes)));
  }
}
