package io.sparkebcdic.udfs.definition;

import static io.sparkebcdic.udfs.definition.Definition.utf8;
import static io.sparkebcdic.udfs.definition.Parameter.BYTES;
import static io.sparkebcdic.udfs.definition.Parameter.NUMBER;
import static io.sparkebcdic.udfs.definition.Parameter.PAGE;
import static io.sparkebcdic.udfs.definition.Parameter.TEXT;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.Control;
import io.sparkebcdic.core.codepage.NativeCodes;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.codepage.SingleBytePage;
import io.sparkebcdic.core.guess.PageDetector;
import io.sparkebcdic.udfs.definition.Definition.Bound;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The functions on code pages. */
final class TextFunctions {
  private static final StructType CONTROL =
      new StructType()
          .add("mnemonic", DataTypes.StringType)
          .add("name", DataTypes.StringType)
          .add("unicode", DataTypes.IntegerType)
          .add("gost_mnemonic", DataTypes.StringType);
  private static final DataType GUESSES =
      DataTypes.createArrayType(
          new StructType().add("page", DataTypes.StringType).add("score", DataTypes.DoubleType));

  static final List<Definition> ALL =
      List.of(
          new Definition(
              "ebcdic_decode",
              "(bytes [, page]) - The text of the bytes, untrimmed.",
              "_FUNC_(X'C8C9')",
              "HI",
              List.of(BYTES, PAGE),
              1,
              true,
              TextFunctions::decode),
          new Definition(
              "ebcdic_encode",
              "(text [, page [, width]]) - The bytes of the text, padded to the width with the"
                  + " page's blank.",
              "_FUNC_('HI', '037', 3)",
              "X'C8C940'",
              List.of(TEXT, PAGE, NUMBER),
              1,
              true,
              TextFunctions::encode),
          new Definition(
              "ebcdic_transcode",
              "(bytes, from_page, to_page) - The bytes in another page.",
              "_FUNC_(X'BAC1BB', '037', '1047')",
              "X'ADC1BD'",
              List.of(BYTES, PAGE, PAGE),
              3,
              true,
              TextFunctions::transcode),
          new Definition(
              "ebcdic_sort_key",
              "(text [, page [, width]]) - Binary that sorts in the page's native order; with a"
                  + " width, as a blank-padded field does.",
              "_FUNC_('a1')",
              "X'81F1'",
              List.of(TEXT, PAGE, NUMBER),
              1,
              true,
              TextFunctions::encode),
          new Definition(
              "ebcdic_compare",
              "(a, b [, page]) - Gives -1, 0 or 1 as COBOL compares: in native order, with the"
                  + " shorter text blank-padded.",
              "_FUNC_('9', 'Z')",
              "1",
              List.of(TEXT, TEXT, PAGE),
              2,
              true,
              TextFunctions::compare),
          new Definition(
              "ebcdic_ord",
              "(char [, page]) - The native code of one character.",
              "_FUNC_('A')",
              "193",
              List.of(TEXT, PAGE),
              1,
              true,
              paged(DataTypes.LongType, (text, page) -> NativeCodes.codeOf(utf8(text), page))),
          new Definition(
              "ebcdic_chr",
              "(code [, page]) - The character of a native code.",
              "_FUNC_(192, '273')",
              "ä",
              List.of(NUMBER, PAGE),
              1,
              true,
              paged(
                  DataTypes.StringType,
                  (code, page) ->
                      UTF8String.fromString(NativeCodes.characterOf((Long) code, page)))),
          new Definition(
              "ebcdic_char_class",
              "(code [, page]) - One of c0, print_ascii, delete, c1, latin1 and other.",
              "_FUNC_(81)",
              "latin1",
              List.of(NUMBER, PAGE),
              1,
              true,
              paged(
                  DataTypes.StringType,
                  (code, page) -> UTF8String.fromString(NativeCodes.classOf((Long) code, page)))),
          new Definition(
              "ebcdic_control",
              "(code) - The mnemonic, name, unicode and gost_mnemonic of an EBCDIC control, or null"
                  + " if the code is none.",
              "_FUNC_(4)",
              "{SEL, Select, 156, PF}",
              List.of(NUMBER),
              1,
              false,
              constants -> new Bound(CONTROL, (code, b, c) -> control((Long) code))),
          new Definition(
              "ebcdic_dump",
              "(bytes [, page]) - The text of the bytes, with controls spelled out and invalid"
                  + " bytes in hexadecimal.",
              "_FUNC_(X'C115')",
              "A<NL>",
              List.of(BYTES, PAGE),
              1,
              false,
              paged(
                  DataTypes.StringType,
                  (bytes, page) -> UTF8String.fromString(NativeCodes.dump((byte[]) bytes, page)))),
          new Definition(
              "ebcdic_detect",
              "(bytes) - An array of page and score, best first. Those that the bytes cannot tell"
                  + " apart tie, the commoner first.",
              "_FUNC_(X'81ADF1BD')[0].page",
              "1047",
              List.of(BYTES),
              1,
              false,
              constants -> new Bound(GUESSES, (bytes, b, c) -> detect((byte[]) bytes))));

  private TextFunctions() {}

  private static Function<Constants, Bound> paged(
      DataType type, BiFunction<Object, CodePage, Object> work) {
    return constants -> {
      Function<@Nullable Object, CodePage> pages = constants.page(0);
      return new Bound(type, (value, page, unused) -> work.apply(value, pages.apply(page)));
    };
  }

  private static Bound decode(Constants constants) {
    Function<@Nullable Object, CodePage> pages = constants.page(0);
    return new Bound(
        DataTypes.StringType,
        (bytes, page, unused) -> UTF8String.fromBytes(pages.apply(page).toUtf8((byte[]) bytes)));
  }

  private static Bound encode(Constants constants) {
    Function<@Nullable Object, CodePage> pages = constants.page(0);
    return new Bound(
        DataTypes.BinaryType,
        (text, name, width) -> {
          CodePage page = pages.apply(name);
          byte[] bytes = bytesOf((UTF8String) text, page);
          return width == null
              ? bytes
              : NativeOrder.padded(
                  NativeOrder.withoutSurplusBlanks(bytes, (Long) width, page), (Long) width, page);
        });
  }

  /** Strings are mostly slices of a larger array, which need not be copied out first. */
  private static byte[] bytesOf(UTF8String text, CodePage page) {
    return page instanceof SingleBytePage singles && text.getBaseObject() instanceof byte[] array
        ? singles.fromUtf8(
            array, (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET), text.numBytes())
        : page.fromUtf8(text.getBytes());
  }

  private static Bound transcode(Constants constants) {
    Function<@Nullable Object, CodePage> sources = constants.page(0);
    Function<@Nullable Object, CodePage> targets = constants.page(1);
    return new Bound(
        DataTypes.BinaryType,
        (bytes, from, to) ->
            targets.apply(to).fromUtf8(sources.apply(from).toUtf8((byte[]) bytes)));
  }

  private static Bound compare(Constants constants) {
    Function<@Nullable Object, CodePage> pages = constants.page(0);
    return new Bound(
        DataTypes.IntegerType,
        (a, b, name) -> {
          CodePage page = pages.apply(name);
          byte[] left = bytesOf((UTF8String) a, page);
          return NativeOrder.compare(
              left, 0, left.length, bytesOf((UTF8String) requireNonNull(b), page), page);
        });
  }

  private static @Nullable InternalRow control(long code) {
    return Control.of(code)
        .map(
            control ->
                new GenericInternalRow(
                    new Object[] {
                      UTF8String.fromString(control.mnemonic()),
                      UTF8String.fromString(control.name()),
                      control.unicode(),
                      UTF8String.fromString(control.gostMnemonic())
                    }))
        .orElse(null);
  }

  private static ArrayData detect(byte[] bytes) {
    return new GenericArrayData(
        PageDetector.rank(bytes).stream()
            .map(
                guess ->
                    new GenericInternalRow(
                        new Object[] {UTF8String.fromString(guess.page()), guess.score()}))
            .toArray());
  }
}
