package io.sparkebcdic.cli.format;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.IntStream;

/** Values as text. */
final class ValueText {
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

  /** As in a Spark session, moments are spelt in the zone of this machine. */
  private static final ZoneId ZONE = ZoneId.systemDefault();

  private ValueText() {}

  /**
   * A value that is not null, as CSV and JSON have it. A timestamp has 3 decimals, or 6 if it needs
   * them.
   */
  static String inFile(Object boxed) {
    if (boxed instanceof Instant instant) {
      ZonedDateTime local = instant.atZone(ZONE);
      // Before standard time, offsets had seconds, which ISO 8601 cannot spell.
      ZonedDateTime time =
          local.getOffset().getTotalSeconds() % 60 == 0 ? local : instant.atZone(ZoneOffset.UTC);
      return inFile(time.toLocalDateTime()) + time.getOffset();
    }
    if (boxed instanceof LocalDateTime time) {
      int micros = time.get(ChronoField.MICRO_OF_SECOND);
      return SECONDS.format(time)
          + "."
          + Integer.toString(1_000_000 + micros).substring(1, micros % 1000 == 0 ? 4 : 7);
    }
    return boxed.toString();
  }

  /** Any value, as a table shows it. */
  static String shown(Vector vector, int slot) {
    Values values = vector.values();
    if (values.nulls[slot]) {
      return "NULL";
    }
    return switch (vector.shape()) {
      case VALUE -> shown(requireNonNull(vector.boxed(slot)));
      case STRUCT ->
          vector.children().stream()
              .map(member -> shown(member, slot))
              .collect(joining(", ", "{", "}"));
      case ARRAY ->
          IntStream.range(0, values.length(slot))
              .mapToObj(i -> shown(vector.element(), values.start(slot) + i))
              .collect(joining(", ", "[", "]"));
    };
  }

  private static String shown(Object boxed) {
    if (boxed instanceof byte[] bytes) {
      return "[" + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes) + "]";
    }
    if (boxed instanceof Instant instant) {
      return shown(LocalDateTime.ofInstant(instant, ZONE));
    }
    if (boxed instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
    }
    return boxed instanceof BigDecimal number ? number.toPlainString() : boxed.toString();
  }
}
