package io.sparkebcdic.core.check;

import static java.util.stream.Collectors.joining;

import com.ibm.as400.access.AS400PackedDecimal;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes fields, with a clause for the copybook and the bytes for each row. It shares no code with
 * the product.
 */
final class RandomFields {
  static final Charset EBCDIC = Charset.forName("IBM037");
  private static final String[] WORDS =
      ("Oslo quay Nimbus 7th Vega&Co harbour Kestrel Zinc mill PO-114 Ash de Wren Quill north lane"
              + " Okafor Lindqvist trust 42 Flat orchard Tanaka depot St. Ives")
          .split(" ");

  record Field(String clause, IntFunction<byte[]> bytes) {
    /** The same field, with all its bytes set to one in some rows. */
    Field unsetIf(IntPredicate rows, int fill) {
      return new Field(
          clause,
          row -> {
            byte[] value = bytes.apply(row);
            Arrays.fill(value, 0, rows.test(row) ? value.length : 0, (byte) fill);
            return value;
          });
    }
  }

  final Random random;
  final int rows;
  final boolean isFixed;
  private final boolean isUpperCase;

  RandomFields(Random random, int rows) {
    this.random = random;
    this.rows = rows;
    isUpperCase = random.nextBoolean();
    isFixed = random.nextInt(5) < 3;
  }

  int oneOf(int... values) {
    return values[random.nextInt(values.length)];
  }

  String oneOf(String... values) {
    return values[random.nextInt(values.length)];
  }

  String words(int most) {
    String text =
        Stream.generate(() -> oneOf(WORDS)).limit(1 + random.nextInt(most)).collect(joining(" "));
    return isUpperCase ? text.toUpperCase(Locale.ROOT) : text;
  }

  /** As likely to have any number of digits up to these as any other. */
  long size(int digits) {
    return (long) Math.pow(10, random.nextDouble() * digits);
  }

  LocalDate day() {
    return LocalDate.of(2019, 1, 1).plusDays(random.nextInt(2500));
  }

  static byte[] padded(String text, int size) {
    return Arrays.copyOf(
        (text + " ".repeat(Math.max(0, size - text.length()))).getBytes(EBCDIC), size);
  }

  static Field text(int size, IntFunction<String> value) {
    return new Field("PIC X(" + size + ")", row -> padded(value.apply(row), size));
  }

  static Field zoned(int digits, IntToLongFunction value) {
    return new Field(
        "PIC 9(" + digits + ")",
        row -> {
          String text = "0".repeat(digits) + value.applyAsLong(row);
          return text.substring(text.length() - digits).getBytes(EBCDIC);
        });
  }

  static Field packed(int digits, IntToLongFunction value) {
    AS400PackedDecimal format = new AS400PackedDecimal(digits, 0);
    return new Field(
        "PIC S9(" + digits + ") COMP-3",
        row -> format.toBytes(BigDecimal.valueOf(value.applyAsLong(row))));
  }

  static Field binary(int size, IntToLongFunction value) {
    return new Field(
        "PIC S9(" + (size == 2 ? 4 : size == 4 ? 9 : 18) + ") COMP-5",
        row ->
            Arrays.copyOfRange(
                ByteBuffer.allocate(8).putLong(value.applyAsLong(row)).array(), 8 - size, 8));
  }

  Field noise(int size) {
    return new Field(
        "PIC X(" + size + ")",
        row -> {
          byte[] bytes = new byte[size];
          random.nextBytes(bytes);
          return bytes;
        });
  }

  /** Fields that the layout describes only as so many characters. */
  static Field area(int size, IntFunction<List<Field>> fields) {
    return new Field(
        "PIC X(" + size + ")",
        row -> {
          byte[] own = recordOf(fields.apply(row), row);
          byte[] bytes = padded("", size);
          System.arraycopy(own, 0, bytes, 0, Math.min(size, own.length));
          return bytes;
        });
  }

  static byte[] recordOf(List<Field> fields, int row) {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    fields.forEach(field -> record.writeBytes(field.bytes().apply(row)));
    return record.toByteArray();
  }

  Field key() {
    long first = random.nextBoolean() ? 1 : size(8);
    int step = oneOf(1, 1, 1, 5, 16, 100);
    IntToLongFunction value = row -> first + (long) step * row;
    return switch (random.nextInt(5)) {
      case 0 -> packed(9, value);
      case 1 -> binary(4, value);
      case 2 -> text(12, row -> "K" + value.applyAsLong(row));
      default -> zoned(oneOf(9, 10, 12), value);
    };
  }

  Field name() {
    return text(oneOf(12, 20, 25, 30, 40), row -> words(3));
  }

  Field amount() {
    return packed(oneOf(7, 9, 11, 15), row -> size(6) * oneOf(1, 1, 1, -1));
  }

  Field ordinary() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> name();
      case 2 -> amount();
      case 3 -> zoned(oneOf(5, 7, 11), row -> size(5));
      case 4 -> text(10, row -> day().toString());
      case 5 -> binary(oneOf(2, 4), row -> size(3));
      case 6 -> text(oneOf(1, 2, 3), row -> oneOf("A1X", "A1X", "C", "", "NOK"));
      default -> zoned(8, row -> Long.parseLong(day().toString().replace("-", "")));
    };
  }

  List<Field> several(int most, Supplier<Field> kind) {
    return Stream.generate(kind).limit(1 + random.nextInt(most)).toList();
  }

  /** These fields, and then a few ordinary ones. */
  List<Field> andOthers(Field... first) {
    return Stream.concat(Stream.of(first), several(7, this::ordinary).stream().skip(1)).toList();
  }
}
