package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.SignPosition;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an unload stores characters and floats. The user's options win over it.
 *
 * @param scheme EBCDIC, ASCII, UNICODE, or empty
 * @param ccsids for single-byte, mixed and double-byte text, each 0 where none is given
 */
record Encoding(String scheme, List<Integer> ccsids, boolean ieeeFloats, Options options) {
  private static final int NO_CCSID = 65534;

  /** The page of the whole record, or null for the options' own. */
  @Nullable CodePage page() {
    return options.has(Option.CODE_PAGE)
        ? null
        : scheme.equals("UNICODE")
            ? CodePages.named("utf-8")
            : Objects.requireNonNullElseGet(
                numbered(0), () -> scheme.equals("ASCII") ? CodePages.ascii() : options.codePage());
  }

  private @Nullable CodePage numbered(int index) {
    int ccsid =
        index < ccsids.size() && !options.has(Option.CODE_PAGE) && !scheme.equals("UNICODE")
            ? ccsids.get(index)
            : 0;
    return ccsid == 0 || ccsid >= NO_CCSID ? null : CodePages.named(Integer.toString(ccsid));
  }

  /**
   * A column of this many bytes.
   *
   * @param declared its type in the table, which lends digits and scale, or null
   */
  Declaration column(
      String name, Place place, SqlType type, @Nullable SqlType declared, long bytes) {
    Declaration column = new Declaration(name, place, true);
    column.length = column.checked(bytes);
    column.picture =
        type.kind() == SqlType.Kind.DECIMAL && type.size() == SqlType.UNSTATED && declared != null
            ? declared.withForm(type.form()).toString()
            : type.toString();
    String form =
        declared != null
                && declared.form().matches("BIT|MIXED|UTF8")
                && !type.form().equals("EXTERNAL")
            ? declared.form()
            : type.form();
    column.format =
        place.explaining(name, () -> formatOf(name, type.withForm(form), declared, column.length));
    column.page =
        place.explaining(
            name,
            () ->
                type.kind().unit() == 2
                    ? numbered(2)
                    : form.equals("UTF8")
                        ? CodePages.named("utf-8")
                        : form.equals("MIXED") ? numbered(1) : null);
    if (bytes <= type.kind().prefix()
        || column.format.length() != bytes
        || (bytes % type.kind().unit()) != 0) {
      throw place.error(
          name + " has " + bytes + " bytes, which no " + type + " has. Check its POSITION");
    }
    return column;
  }

  private FieldFormat formatOf(String name, SqlType type, @Nullable SqlType declared, int bytes) {
    int prefix = type.kind().prefix();
    int content = Math.max(0, bytes - prefix);
    boolean isExternal = type.form().equals("EXTERNAL");
    FieldFormat.Alphabet alphabet =
        type.kind().unit() == 1
            ? FieldFormat.Alphabet.PAGE
            : scheme.equals("UNICODE")
                ? FieldFormat.Alphabet.NATIONAL
                : FieldFormat.Alphabet.DOUBLE_BYTE;
    SqlType.Kind kind =
        type.form().equals("BIT") || (declared != null && declared.kind().name().endsWith("BINARY"))
            ? SqlType.Kind.BINARY
            : type.kind();
    return switch (kind) {
      case BINARY, VARBINARY, BLOB, ROWID ->
          prefix == 0 ? FieldFormat.bytes(bytes) : FieldFormat.varyingBytes(content, prefix);
      case VARCHAR, VARGRAPHIC, CLOB, DBCLOB, XML ->
          FieldFormat.unloadedVarying(content, alphabet, prefix);
      case CHAR, TIME ->
          declared != null
                  && (declared.kind() == SqlType.Kind.DATE
                      || declared.kind() == SqlType.Kind.TIMESTAMP)
              ? formatOf(name, declared, declared, bytes)
              : FieldFormat.text(bytes, alphabet, false);
      case GRAPHIC ->
          FieldFormat.text(bytes, isExternal ? FieldFormat.Alphabet.PAGE : alphabet, false);
      case SMALLINT, INTEGER, BIGINT ->
          isExternal
              ? FieldFormat.written(
                  bytes,
                  Math.min(
                      bytes, declared != null && declared.kind() == SqlType.Kind.SMALLINT ? 5 : 19),
                  0,
                  0)
              : FieldFormat.binary(
                  (int) type.bytes(), true, 0, 0, options.storage().littleBinary());
      case DECIMAL -> decimal(type, declared, bytes);
      case FLOAT ->
          isExternal
              ? FieldFormat.written(bytes, 0, 0, 0)
              : FieldFormat.floating(
                  bytes == 4 ? 4 : 8,
                  options.has(Option.FLOAT_FORMAT) ? options.storage().ieeeFloats() : ieeeFloats,
                  options.storage().littleNative());
      case DECFLOAT -> {
        if (!isExternal && !typeOption(name).equalsIgnoreCase("binary")) {
          throw new EbcdicException(
              "DECFLOAT is not supported. Unload it as DECFLOAT EXTERNAL, or read its bytes with"
                  + " type."
                  + name
                  + "=binary");
        }
        yield isExternal ? FieldFormat.text(bytes, alphabet, false) : FieldFormat.bytes(bytes);
      }
      case DATE ->
          FieldFormat.calendar(
              bytes, ValueType.Kind.DATE, List.of("yyyy-MM-dd", "dd.MM.yyyy", "MM/dd/yyyy"));
      case TIMESTAMP ->
          timestamp(
              bytes,
              type.form().equals("ZONE") || (declared != null && declared.form().equals("ZONE")));
    };
  }

  private static FieldFormat decimal(SqlType type, @Nullable SqlType declared, int bytes) {
    boolean isDeclared = declared != null && declared.kind() == SqlType.Kind.DECIMAL;
    int declaredScale = declared != null && isDeclared ? declared.scale() : 0;
    int declaredDigits = declared != null && isDeclared ? declared.size() : 0;
    int scale = type.scale() == SqlType.UNSTATED ? declaredScale : type.scale();
    return switch (type.form()) {
      case "EXTERNAL" ->
          FieldFormat.written(
              bytes,
              isDeclared ? declaredDigits : Math.min(bytes, 31),
              isDeclared ? declaredScale : scale,
              Math.max(type.scale(), 0));
      case "ZONED" -> FieldFormat.zoned(bytes, scale, SignPosition.TRAILING, false);
      default -> {
        int digits = type.size() == SqlType.UNSTATED ? declaredDigits : type.size();
        yield FieldFormat.packed(
            digits > 0 && digits / 2 + 1 == bytes ? digits : 2 * bytes - 1, scale, true);
      }
    };
  }

  private static FieldFormat timestamp(int bytes, boolean hasZone) {
    int widest = Math.max(0, Math.min(12, bytes - 20 - (hasZone ? 6 : 0)));
    List<String> patterns =
        Stream.of("yyyy-MM-dd-HH.mm.ss", "yyyy-MM-dd HH:mm:ss")
            .flatMap(
                seconds ->
                    IntStream.of(widest, Math.min(widest, 6), 0)
                        .distinct()
                        .mapToObj(
                            digits ->
                                seconds
                                    + (digits == 0 ? "" : "." + "S".repeat(digits))
                                    + (hasZone ? "xxx" : "")))
            .toList();
    return FieldFormat.calendar(
        bytes, hasZone ? ValueType.Kind.TIMESTAMP : ValueType.Kind.TIMESTAMP_NTZ, patterns);
  }

  /** The option {@code type.<item>} of a column, or "". */
  String typeOption(String name) {
    return options.byItem(Option.TYPE).entrySet().stream()
        .filter(
            type ->
                type.getKey()
                    .replaceFirst(".*\\.", "")
                    .replace('-', '_')
                    .equalsIgnoreCase(name.replace('-', '_')))
        .map(type -> type.getValue().strip())
        .findFirst()
        .orElse("");
  }

  /** Bytes that are no column, and that are written as this constant. */
  static Declaration filler(int offset, int length, Literal value, Place place) {
    Declaration filler = new Declaration("", place);
    filler.offset = offset;
    filler.length = filler.checked(length);
    filler.format = FieldFormat.text(length, FieldFormat.Alphabet.PAGE, false);
    filler.initial = value;
    return filler;
  }

  Declaration group(String name, Place place, List<Declaration> members) {
    Declaration group = new Declaration(name, place, true);
    group.children.addAll(members);
    group.length = members.stream().mapToInt(Declaration::end).max().orElse(0);
    group.page = place.explaining("CCSID", this::page);
    return group;
  }
}
