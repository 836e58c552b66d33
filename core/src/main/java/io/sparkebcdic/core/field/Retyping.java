package io.sparkebcdic.core.field;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.CodePage;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The option {@code type.<item>}: another reading of a field's bytes. */
public final class Retyping {
  private Retyping() {}

  /**
   * The codec for a field, or for a group if the format is null. With {@code varies}, it may be
   * empty.
   */
  public static FieldCodec codec(
      String type,
      @Nullable FieldFormat format,
      int length,
      boolean varies,
      CodecSettings settings,
      ZoneId zone) {
    String[] parts = type.strip().split(":", 2);
    String kind = parts[0].strip().toLowerCase(Locale.ROOT);
    if (parts.length == 1 && kind.equals("binary")) {
      return new BytesCodec(length, varies);
    }
    if (parts.length == 1 && kind.equals("string")) {
      return format == null
          ? new TextCodec(length, false, varies, settings)
          : asText(format, length, settings);
    }
    if (parts.length == 1 || !kind.matches("date|timestamp(_ntz)?")) {
      throw new EbcdicException(
          Messages.quote(type)
              + " is not a type. Use string, binary, pic:<picture>, date:<pattern>,"
              + " timestamp:<pattern>, timestamp_ntz:<pattern> or timestamp:stck");
    }
    if (kind.equals("timestamp") && parts[1].strip().equalsIgnoreCase("stck")) {
      return new ClockCodec(length);
    }
    if (varies && format == null) {
      throw new EbcdicException("a group whose size varies can be only string or binary");
    }
    FieldCodec stored =
        format == null ? new TextCodec(length, false, false, settings) : format.codec(settings);
    // A picture such as 9999/99/99 gives a number, which has lost the pattern's separators.
    boolean keepsSeparators =
        stored instanceof EditedCodec && !parts[1].strip().matches("\\p{Alnum}*");
    return new CalendarCodec(
        format != null && keepsSeparators ? asText(format, length, settings) : stored,
        parts[1].strip(),
        ValueType.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        zone,
        null,
        "");
  }

  private static FieldCodec asText(FieldFormat format, int length, CodecSettings settings) {
    FieldCodec stored = format.codec(settings);
    CodePage page = stored.page();
    if (stored.type().kind() == ValueType.Kind.STRING) {
      return stored;
    }
    if (page != null || stored instanceof BytesCodec) {
      return new TextCodec(length, false, false, page == null ? settings : settings.withPage(page));
    }
    if (!stored.type().isExactNumber()) {
      throw new EbcdicException(
          "a " + stored.type() + " field has no characters. Cast the column in Spark");
    }
    return new DigitsCodec(stored);
  }
}
