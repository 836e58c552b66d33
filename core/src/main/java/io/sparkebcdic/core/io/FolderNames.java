package io.sparkebcdic.core.io;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How keys and values are spelt in the names of {@code key=value} folders. */
public final class FolderNames {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  /** The characters that Hive and Spark escape in a folder's name. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\x01-\\x1F\"#%'*/:=?\\\\\\x7F{\\[\\]^]");

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private FolderNames() {}

  /** The value that a name spells. */
  static @Nullable String valueOf(String escaped) {
    return escaped.equals(NULL) || escaped.isEmpty() ? null : unescape(escaped);
  }

  static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private static String escape(String text) {
    return SPECIAL
        .matcher(text)
        .replaceAll(
            special ->
                "%" + HexFormat.of().withUpperCase().toHexDigits((byte) special.group().charAt(0)));
  }

  /** The name of the folder for a value, which is already text. */
  public static String folderName(String key, @Nullable String value) {
    return escape(key) + "=" + (value == null || value.isEmpty() ? NULL : escape(value));
  }

  /** A timestamp as Spark spells it in a folder's name. */
  public static String timestampText(long micros, ZoneId zone) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME
        .format(Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atZone(zone))
        .replace('T', ' ');
  }
}
