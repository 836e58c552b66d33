package io.sparkebcdic.datasource.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Times;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.datasource.schema.Schemas;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The values in {@code key=value} folder names: their types, and their spelling both ways. */
public final class FolderValues {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  /** The characters that Hive and Spark escape in a folder's name. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\x01-\\x1F\"#%'*/:=?\\\\\\x7F{\\[\\]^]");

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern TIMESTAMP =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d(\\.\\d+)?");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private FolderValues() {}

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

  /** The keys of the files' folders, each with the narrowest type that holds all its values. */
  public static List<StructField> infer(List<DataFile> files, boolean infersTypes) {
    if (files.isEmpty()) {
      return List.of();
    }
    DataFile first = files.get(0);
    String keys = String.join("/", first.folderValues().keySet());
    for (DataFile file : files) {
      if (!String.join("/", file.folderValues().keySet()).equalsIgnoreCase(keys)) {
        throw new EbcdicException(
            "The key=value folders of "
                + first.uri()
                + " and "
                + file.uri()
                + " differ. Load them apart, or set recursiveFileLookup=true to ignore the folders'"
                + " names.");
      }
    }
    return first.folderValues().keySet().stream()
        .map(
            key -> {
              List<String> texts =
                  files.stream()
                      .map(file -> textOf(file, key))
                      .filter(Objects::nonNull)
                      .distinct()
                      .toList();
              return DataTypes.createStructField(
                  key, infersTypes ? typeOf(texts) : DataTypes.StringType, true);
            })
        .toList();
  }

  private static DataType typeOf(List<String> texts) {
    if (!texts.isEmpty() && texts.stream().allMatch(text -> text.matches("[-+]?\\d{1,38}"))) {
      int bits = texts.stream().mapToInt(text -> new BigInteger(text).bitLength()).max().orElse(0);
      int digits =
          texts.stream().mapToInt(text -> new BigDecimal(text).precision()).max().orElse(0);
      return bits < Integer.SIZE
          ? DataTypes.IntegerType
          : bits < Long.SIZE ? DataTypes.LongType : DataTypes.createDecimalType(digits, 0);
    }
    Predicate<Pattern> all =
        form -> !texts.isEmpty() && texts.stream().allMatch(text -> form.matcher(text).matches());
    if (all.test(REAL)) {
      // As in Spark, a whole number past an int makes them text, since a double may lose its
      // digits.
      return texts.stream()
              .anyMatch(
                  text ->
                      text.matches("[-+]?\\d+") && new BigInteger(text).bitLength() >= Integer.SIZE)
          ? DataTypes.StringType
          : DataTypes.DoubleType;
    }
    boolean times =
        !texts.isEmpty()
            && texts.stream()
                .allMatch(
                    text ->
                        (DATE.matcher(text).matches() || TIMESTAMP.matcher(text).matches())
                            && Times.parse(text, ZoneOffset.UTC).isPresent());
    return !times
        ? DataTypes.StringType
        : all.test(DATE) ? DataTypes.DateType : DataTypes.TimestampType;
  }

  private static @Nullable String textOf(DataFile file, String key) {
    String escaped =
        file.folderValues().entrySet().stream()
            .filter(entry -> entry.getKey().equalsIgnoreCase(key))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(
                () ->
                    new EbcdicException(
                        "The column "
                            + key
                            + " is neither in the layout nor in a key=value folder of "
                            + file.uri()
                            + "."));
    return escaped.equals(NULL) || escaped.isEmpty() ? null : unescape(escaped);
  }

  /** How a folder's value of this type is held, or a refusal. */
  public static ValueType valueType(StructField field) {
    DataType type = field.dataType();
    return Schemas.valueTypeOf(
            type instanceof ShortType || type instanceof ByteType
                ? DataTypes.IntegerType
                : type instanceof FloatType ? DataTypes.DoubleType : type)
        .orElseThrow(
            () ->
                new EbcdicException(
                    "The folder column "
                        + field.name()
                        + " cannot be "
                        + type.simpleString()
                        + ". Make it a string, number, date or timestamp."));
  }

  /** Puts a file's value for this column into slot 0. */
  public static void parse(DataFile file, StructField field, ZoneId zone, Values out) {
    String text = textOf(file, field.name());
    ValueType type = valueType(field);
    out.reset(1, text == null);
    try {
      if (text != null) {
        put(text, field.dataType(), type, zone, out);
      }
    } catch (IllegalArgumentException
        | ArithmeticException
        | DateTimeException
        | NoSuchElementException e) {
      throw new EbcdicException(
          "The folder value "
              + field.name()
              + "="
              + text
              + " of "
              + file.uri()
              + " is no "
              + field.dataType().simpleString()
              + ". Give the column another type with a schema.",
          e);
    }
  }

  private static void put(String text, DataType declared, ValueType type, ZoneId zone, Values out) {
    switch (type.kind()) {
      case INT ->
          out.longs[0] =
              declared instanceof ByteType
                  ? Byte.parseByte(text)
                  : declared instanceof ShortType ? Short.parseShort(text) : Integer.parseInt(text);
      case LONG -> out.longs[0] = Long.parseLong(text);
      case DECIMAL ->
          out.putUnscaled(
              0,
              Optional.of(new BigDecimal(text).setScale(type.scale(), RoundingMode.UNNECESSARY))
                  .filter(number -> number.precision() <= type.precision())
                  .orElseThrow()
                  .unscaledValue());
      case DOUBLE ->
          out.longs[0] =
              Double.doubleToRawLongBits(
                  declared instanceof FloatType
                      ? Float.parseFloat(text)
                      : Double.parseDouble(text));
      case BOOLEAN ->
          out.longs[0] =
              Optional.of(List.of("false", "true").indexOf(text.toLowerCase(Locale.ROOT)))
                  .filter(index -> index >= 0)
                  .orElseThrow();
      case DATE -> out.longs[0] = LocalDate.parse(text).toEpochDay();
      case TIMESTAMP -> out.longs[0] = Times.micros(Times.parse(text, zone).orElseThrow());
      case TIMESTAMP_NTZ ->
          out.longs[0] = Times.micros(Times.parse(text, ZoneOffset.UTC).orElseThrow());
      case STRING, BINARY -> {
        byte[] utf8 = text.getBytes(UTF_8);
        out.putBytes(0, utf8, 0, utf8.length);
      }
    }
  }
}
