package io.sparkebcdic.core.layout.condition;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import io.sparkebcdic.core.layout.RecordView;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the comparisons of a condition. Numbers compare by value, all else by its bytes. */
public final class Comparisons {
  /** Operators, as the set of outcomes that they accept. */
  public static final int LESS = 1;

  public static final int EQUAL = 2;
  public static final int GREATER = 4;

  private Comparisons() {}

  static int verdict(int operator, int order) {
    return ((operator >> (Integer.signum(order) + 1)) & 1) * Condition.TRUE;
  }

  static boolean isEquality(int operator) {
    return operator == EQUAL || operator == (LESS | GREATER);
  }

  static boolean isNumber(Item field) {
    ValueType type = field.storedCodec() == null ? null : field.storedCodec().type();
    return type != null
        && (type.isExactNumber()
            || type.kind() == ValueType.Kind.DOUBLE
            || type.kind() == ValueType.Kind.BOOLEAN);
  }

  public static Condition of(Item field, int operator, Literal literal) {
    Literal.Kind kind = literal.kind();
    boolean spellsNumber =
        kind == Literal.Kind.NUMBER
            || kind == Literal.Kind.ZERO
            || (kind == Literal.Kind.TEXT && Literal.isNumber(literal.text()));
    if (isNumber(field) && spellsNumber) {
      return ofNumber(field, operator, new BigDecimal(literal.text()));
    }
    if (kind == Literal.Kind.TEXT
        && field.storedCodec() != null
        && field.storedCodec().page() == null
        && FieldFormat.textPage(field.storedCodec()) == null) {
      throw new EbcdicException(
          field
              + " is not stored as characters. Compare it with a number, or with bytes such as"
              + " X'C1'");
    }
    CodePage page = pageOf(field);
    byte[] constant = bytesOf(literal, page, field.length());
    if (isVarying(field)) {
      return cursor -> {
        byte[] text = bytesIn(field, cursor);
        return text == null
            ? Condition.UNKNOWN
            : verdict(operator, NativeOrder.compare(text, 0, text.length, constant, page));
      };
    }
    int length = field.length();
    if (length == 1 && constant.length == 1) {
      int code = constant[0] & 0xFF;
      return cursor -> {
        int at = cursor.locateValue(field);
        return at == RecordView.UNKNOWN || at >= cursor.end()
            ? Condition.UNKNOWN
            : verdict(operator, (cursor.data()[at] & 0xFF) - code);
      };
    }
    return cursor -> {
      int at = cursor.locateValue(field);
      return at == RecordView.UNKNOWN || at >= cursor.end()
          ? Condition.UNKNOWN
          : verdict(
              operator,
              NativeOrder.compare(
                  cursor.data(), at, Math.min(at + length, cursor.end()), constant, page));
    };
  }

  private static Condition ofNumber(Item field, int operator, BigDecimal constant) {
    ValueType type = requireNonNull(field.storedCodec()).type();
    if (type.isInteger()
        && type.kind() != ValueType.Kind.DECIMAL
        && constant.scale() == 0
        && constant.precision() <= ValueType.LONG_DIGITS) {
      long whole = constant.longValue();
      return cursor -> {
        Values value = cursor.read(field);
        return value == null
            ? Condition.UNKNOWN
            : verdict(operator, Long.compare(value.longs[0], whole));
      };
    }
    return cursor -> {
      BigDecimal value = cursor.decimalIn(field);
      return value == null ? Condition.UNKNOWN : verdict(operator, value.compareTo(constant));
    };
  }

  /** Whether the stored values of two fields can be compared. */
  static boolean areAlike(Item left, Item right) {
    return isNumber(left) == isNumber(right)
        && (isNumber(left) || pageOf(left).name().equals(pageOf(right).name()));
  }

  static Condition of(Item left, int operator, Item right) {
    if (!areAlike(left, right)) {
      throw new EbcdicException(
          left + " and " + right + " must both be numbers, or both text in one code page");
    }
    if (isNumber(left)) {
      return ofNumbers(numberOrLength(left), operator, numberOrLength(right));
    }
    CodePage page = pageOf(left);
    return cursor -> {
      byte[] a = bytesIn(left, cursor);
      byte[] b = bytesIn(right, cursor);
      return a == null || b == null
          ? Condition.UNKNOWN
          : verdict(operator, NativeOrder.compare(a, 0, a.length, b, page));
    };
  }

  /** Holds where a null indicator says "not null": its bytes are low-values, or spell zero. */
  public static Condition isZero(Item indicator) {
    Condition zero = of(indicator, EQUAL, new Literal(Literal.Kind.ZERO, "0"));
    return cursor -> {
      int at = cursor.locateValue(indicator);
      boolean lowValues =
          at != RecordView.UNKNOWN
              && Words.allEqual(
                  cursor.data(), at, Math.min(at + indicator.length(), cursor.end()), 0);
      return lowValues ? Condition.TRUE : zero.evaluate(cursor);
    };
  }

  private static boolean isVarying(Item field) {
    return field.storedCodec() != null
        && field.storedCodec().page() == null
        && FieldFormat.textPage(field.storedCodec()) != null;
  }

  private static CodePage pageOf(Item field) {
    FieldCodec codec = field.storedCodec();
    CodePage own =
        codec == null ? null : codec.page() != null ? codec.page() : FieldFormat.textPage(codec);
    return own == null ? field.page() : own;
  }

  static Condition ofNumbers(
      Function<RecordView, @Nullable BigDecimal> left,
      int operator,
      Function<RecordView, @Nullable BigDecimal> right) {
    return cursor -> {
      BigDecimal a = left.apply(cursor);
      BigDecimal b = right.apply(cursor);
      return a == null || b == null ? Condition.UNKNOWN : verdict(operator, a.compareTo(b));
    };
  }

  /** The value of a field, or with no field the record's length. */
  static Function<RecordView, @Nullable BigDecimal> numberOrLength(@Nullable Item field) {
    if (field != null && !isNumber(field)) {
      throw new EbcdicException(field + " is not a number");
    }
    return cursor -> field == null ? BigDecimal.valueOf(cursor.length()) : cursor.decimalIn(field);
  }

  /** COBOL's class test: a valid number with no blanks, or text that is all digits. */
  static Condition isNumeric(Item field) {
    CodePage page = pageOf(field);
    boolean isNumber = isNumber(field);
    boolean isCharacters = isNumber && requireNonNull(field.storedCodec()).page() != null;
    return cursor -> {
      byte[] bytes = bytesIn(field, cursor);
      if (bytes == null) {
        return Condition.FALSE;
      }
      String text = isNumber && !isCharacters ? "" : page.textOf(bytes, 0, bytes.length);
      boolean numeric =
          text != null
              && (isNumber
                  ? cursor.read(field, false) != null && !text.contains(" ")
                  : !text.isEmpty()
                      && (isVarying(field) || bytes.length == field.length())
                      && text.chars().allMatch(c -> c >= '0' && c <= '9'));
      return numeric ? Condition.TRUE : Condition.FALSE;
    };
  }

  /**
   * {@code FIELD(start:length)} as an item of text. A length below 0 reaches to the field's end.
   */
  static Item charactersOf(Item field, int start, int length) {
    CodePage page = pageOf(field);
    int skipped = isVarying(field) ? requireNonNull(field.declaration().format).prefixBytes() : 0;
    int characters = (field.length() - skipped) / page.unit();
    int count = length < 0 ? characters - start + 1 : length;
    if (start < 1 || count < 1 || start + count - 1 > characters) {
      throw new EbcdicException(
          "("
              + start
              + ":"
              + count
              + ") is not within "
              + field
              + ", which has the characters 1 to "
              + characters);
    }
    int shift = skipped + (start - 1) * page.unit();
    Declaration declaration = new Declaration(field.name(), field.declaration().place);
    declaration.offset = field.offset() + shift;
    declaration.length = count * page.unit();
    Item part = new Item(declaration, field.id(), field, -1, page, field.width());
    part.setColumnName("(" + start + ":" + count + ")");
    part.setPlace(
        field.isArray() ? null : field.anchor(), (field.isArray() ? 0 : field.relative()) + shift);
    part.seal();
    return part;
  }

  /** {@code SEGMENT OF RECORD}, as an item of text before the record. */
  static Item segmentName() {
    Declaration declaration = new Declaration("SEGMENT OF RECORD", new Place("The options", 1, ""));
    declaration.length = Layout.SEGMENT_NAME_BYTES;
    Item root =
        new Item(
            Declaration.root(List.of(), declaration.place), 0, null, -1, CodePages.ebcdic(), 1);
    Item name = new Item(declaration, 0, root, -1, CodePages.ebcdic(), 1);
    name.setColumnName(declaration.name);
    name.setPlace(null, -declaration.length);
    name.seal();
    return name;
  }

  /** The bytes that an item has when it holds a constant, as after a VALUE clause. */
  public static byte[] stored(Item item, Literal literal) {
    FieldCodec codec = item.storedCodec();
    byte[] bytes = new byte[item.length()];
    boolean spellsNumber =
        literal.kind() == Literal.Kind.NUMBER || literal.kind() == Literal.Kind.ZERO;
    if (codec != null
        && spellsNumber
        && (codec.type().isExactNumber() || codec.type().kind() == ValueType.Kind.DOUBLE)) {
      codec.write(new BigDecimal(literal.text()), bytes, 0);
      return bytes;
    }
    return NativeOrder.padded(
        bytesOf(literal, pageOf(item), item.length()), item.length(), pageOf(item));
  }

  private static byte @Nullable [] bytesIn(Item field, RecordView cursor) {
    if (isVarying(field)) {
      Values value = cursor.read(field);
      return value == null ? null : pageOf(field).fromUtf8(value.copyOfBytes(0));
    }
    int at = cursor.locateValue(field);
    return at == RecordView.UNKNOWN || at >= cursor.end()
        ? null
        : Arrays.copyOfRange(cursor.data(), at, Math.min(at + field.length(), cursor.end()));
  }

  private static byte[] bytesOf(Literal literal, CodePage page, int length) {
    String text = literal.text();
    return switch (literal.kind()) {
      case TEXT, NUMBER -> page.bytesOf(text);
      case HEX -> hex(text);
      case EBCDIC ->
          (page.family() == CodePage.Family.EBCDIC ? page : CodePages.ebcdic()).bytesOf(text);
      case ASCII -> CodePages.named("latin1").bytesOf(text);
      case REPEATED, ZERO -> text.isBlank() ? new byte[0] : repeated(page.bytesOf(text), length);
      case SYMBOL ->
          throw new EbcdicException(
              "the value of " + Messages.quote(text) + " is not in the layout");
      case FLAWED ->
          throw new EbcdicException(
              "the quotes of the value "
                  + Messages.abbreviate(text)
                  + " do not pair. Correct it in the layout");
      case REPEATED_HEX -> repeated(hex(text), length);
    };
  }

  private static byte[] hex(String digits) {
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new EbcdicException(
          "X" + Messages.quote(digits) + " needs two hexadecimal digits for each byte");
    }
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] repeated(byte[] unit, int length) {
    byte[] bytes = new byte[unit.length == 0 ? 0 : length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = unit[i % unit.length];
    }
    return bytes;
  }
}
