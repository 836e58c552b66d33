package io.sparkebcdic.core.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.CodePage;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A date or timestamp, from the digits or text of another codec. */
final class CalendarCodec extends FieldCodec {
  private final FieldCodec stored;
  private final boolean isDate;
  private final ZoneId zone;
  private final DatePattern form;
  private final Function<String, ZonedDateTime> parser;
  private final String advice;

  private final int width;

  /**
   * Values are written by the pattern.
   *
   * @param parser reads them, or is null if the pattern does
   * @param advice ends the reason for a bad value
   */
  CalendarCodec(
      FieldCodec source,
      String pattern,
      ValueType.Kind kind,
      ZoneId zone,
      @Nullable Function<String, ZonedDateTime> parser,
      String advice) {
    super(source.length, ValueType.of(kind));
    FieldCodec stored = source instanceof CalendarCodec calendar ? calendar.stored : source;
    if (!stored.type().isInteger() && stored.type().kind() != ValueType.Kind.STRING) {
      throw new EbcdicException(
          "a date is read from text or a whole number, and this field is " + stored.type());
    }
    this.stored = stored;
    this.advice = advice;
    isDate = kind == ValueType.Kind.DATE;
    this.zone = kind == ValueType.Kind.TIMESTAMP ? zone : ZoneOffset.UTC;
    try {
      form = new DatePattern(pattern);
      width = form.width();
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new EbcdicException(
          Messages.quote(pattern)
              + " is not a pattern for a whole date. Try yyyyMMdd, yyyyDDD, CyyMMdd or"
              + " yyyy-MM-dd-HH.mm.ss.SSSSSS",
          e);
    }
    this.parser = parser != null ? parser : text -> form.parse(text, this.zone);
  }

  @Override
  public @Nullable CodePage page() {
    return stored.page();
  }

  @Override
  public DatePattern datePattern() {
    return form;
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    return readCut(data, at, length, out, slot);
  }

  @Override
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    int mark = out.bytes.size;
    String reason = stored.readOne(data, at, at + available, out, slot);
    if (out.nulls[slot]) {
      return reason;
    }
    String text =
        stored.type().isInteger() ? out.decimal(slot, 0).toPlainString() : out.text(slot).strip();
    out.bytes.size = mark;
    if (text.chars().allMatch(c -> c == '0' || " -./:".indexOf(c) >= 0)) {
      return putNull(out, slot);
    }
    try {
      String padded =
          stored.type().isInteger() ? "0".repeat(Math.max(0, width - text.length())) + text : text;
      out.longs[slot] = parse(padded);
      return null;
    } catch (DateTimeException e) {
      return Messages.quote(text) + " is not a " + type() + " of the pattern " + form + advice;
    }
  }

  private long parse(String text) {
    ZonedDateTime time = parser.apply(text);
    if (isDate) {
      return time.toLocalDate().toEpochDay();
    }
    long seconds =
        type().kind() == ValueType.Kind.TIMESTAMP
            ? time.toEpochSecond()
            : time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC);
    return seconds * 1_000_000 + time.getNano() / 1000;
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    long number = (Long) value;
    LocalDateTime local =
        isDate
            ? LocalDate.ofEpochDay(number).atStartOfDay()
            : LocalDateTime.ofInstant(Instant.EPOCH.plus(number, ChronoUnit.MICROS), zone);
    String text = formatExactly(local, number);
    if (text == null || (stored.type().isInteger() && !text.matches("\\d+"))) {
      throw Scaling.misfit(
          isDate ? local.toLocalDate() : local, "the pattern " + form + " cannot hold all of it");
    }
    stored.write(stored.type().isInteger() ? new BigDecimal(text) : text.getBytes(UTF_8), data, at);
  }

  /** The text that reads back as this very value, or null. */
  private @Nullable String formatExactly(LocalDateTime local, long number) {
    try {
      String text = form.format(local.atZone(zone));
      return parse(text) == number ? text : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  @Override
  public void writeNull(byte[] data, int at) {
    stored.writeNull(data, at);
  }
}
