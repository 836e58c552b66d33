package io.sparkebcdic.core.function;

import static io.sparkebcdic.core.function.Definition.page;
import static io.sparkebcdic.core.function.Definition.returning;
import static io.sparkebcdic.core.function.Definition.utf8;
import static io.sparkebcdic.core.function.Parameter.BYTES;
import static io.sparkebcdic.core.function.Parameter.NUMBER;
import static io.sparkebcdic.core.function.Parameter.PAGE;
import static io.sparkebcdic.core.function.Parameter.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.Control;
import io.sparkebcdic.core.codepage.NativeCodes;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.codepage.SingleBytePage;
import io.sparkebcdic.core.field.ValueType.Kind;
import io.sparkebcdic.core.function.Definition.Bound;
import io.sparkebcdic.core.guess.PageDetector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions on code pages. */
final class TextFunctions {
  private static final Field CONTROL =
      Field.struct(
          "result",
          List.of(
              Field.value("mnemonic", Kind.STRING),
              Field.value("name", Kind.STRING),
              Field.value("unicode", Kind.INT),
              Field.value("gost_mnemonic", Kind.STRING)));
  private static final Field GUESSES =
      Field.array(
          "result",
          Field.struct(
              "element",
              List.of(Field.value("page", Kind.STRING), Field.value("score", Kind.DOUBLE))));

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
              returning(Kind.STRING, (bytes, page, c) -> page(page).toUtf8((byte[]) bytes))),
          new Definition(
              "ebcdic_encode",
              "(text [, page [, width]]) - The bytes of the text, padded to the width with the"
                  + " page's blank.",
              "_FUNC_('HI', '037', 3)",
              "X'C8C940'",
              List.of(TEXT, PAGE, NUMBER),
              1,
              true,
              returning(Kind.BINARY, TextFunctions::encode)),
          new Definition(
              "ebcdic_transcode",
              "(bytes, from_page, to_page) - The bytes in another page.",
              "_FUNC_(X'BAC1BB', '037', '1047')",
              "X'ADC1BD'",
              List.of(BYTES, PAGE, PAGE),
              3,
              true,
              returning(
                  Kind.BINARY,
                  (bytes, from, to) -> page(to).fromUtf8(page(from).toUtf8((byte[]) bytes)))),
          new Definition(
              "ebcdic_sort_key",
              "(text [, page [, width]]) - Binary that sorts in the page's native order; with a"
                  + " width, as a blank-padded field does.",
              "_FUNC_('a1')",
              "X'81F1'",
              List.of(TEXT, PAGE, NUMBER),
              1,
              true,
              returning(Kind.BINARY, TextFunctions::encode)),
          new Definition(
              "ebcdic_compare",
              "(a, b [, page]) - Gives -1, 0 or 1 as COBOL compares: in native order, with the"
                  + " shorter text blank-padded.",
              "_FUNC_('9', 'Z')",
              "1",
              List.of(TEXT, TEXT, PAGE),
              2,
              true,
              returning(Kind.INT, TextFunctions::compare)),
          new Definition(
              "ebcdic_ord",
              "(char [, page]) - The native code of one character.",
              "_FUNC_('A')",
              "193",
              List.of(TEXT, PAGE),
              1,
              true,
              returning(Kind.LONG, (text, page, c) -> NativeCodes.codeOf(utf8(text), page(page)))),
          new Definition(
              "ebcdic_chr",
              "(code [, page]) - The character of a native code.",
              "_FUNC_(192, '273')",
              "ä",
              List.of(NUMBER, PAGE),
              1,
              true,
              returning(
                  Kind.STRING,
                  (code, page, c) ->
                      NativeCodes.characterOf((Long) code, page(page)).getBytes(UTF_8))),
          new Definition(
              "ebcdic_char_class",
              "(code [, page]) - One of c0, print_ascii, delete, c1, latin1 and other.",
              "_FUNC_(81)",
              "latin1",
              List.of(NUMBER, PAGE),
              1,
              true,
              returning(
                  Kind.STRING,
                  (code, page, c) -> NativeCodes.classOf((Long) code, page(page)).getBytes(UTF_8))),
          new Definition(
              "ebcdic_control",
              "(code) - The mnemonic, name, unicode and gost_mnemonic of an EBCDIC control, or null"
                  + " if the code is none.",
              "_FUNC_(4)",
              "{SEL, Select, 156, PF}",
              List.of(NUMBER),
              1,
              false,
              (constants, engine) -> new Bound(CONTROL, (code, b, c) -> control((Long) code))),
          new Definition(
              "ebcdic_dump",
              "(bytes [, page]) - The text of the bytes, with controls spelled out and invalid"
                  + " bytes in hexadecimal.",
              "_FUNC_(X'C115')",
              "A<NL>",
              List.of(BYTES, PAGE),
              1,
              false,
              returning(
                  Kind.STRING,
                  (bytes, page, c) ->
                      NativeCodes.dump((byte[]) bytes, page(page)).getBytes(UTF_8))),
          new Definition(
              "ebcdic_detect",
              "(bytes) - An array of page and score, best first. Those that the bytes cannot tell"
                  + " apart tie, the commoner first.",
              "_FUNC_(X'81ADF1BD')[0].page",
              "1047",
              List.of(BYTES),
              1,
              false,
              (constants, engine) -> new Bound(GUESSES, (bytes, b, c) -> detect((byte[]) bytes))));

  private TextFunctions() {}

  private static byte[] encode(Object text, @Nullable Object itsPage, @Nullable Object width) {
    CodePage page = page(itsPage);
    byte[] bytes = bytesOf((Text) text, page);
    return width == null
        ? bytes
        : NativeOrder.padded(
            NativeOrder.withoutSurplusBlanks(bytes, (Long) width, page), (Long) width, page);
  }

  private static byte[] bytesOf(Text text, CodePage page) {
    return page instanceof SingleBytePage singles
        ? singles.fromUtf8(text.array(), text.from(), text.length())
        : page.fromUtf8(text.bytes());
  }

  private static int compare(Object a, @Nullable Object b, @Nullable Object itsPage) {
    CodePage page = page(itsPage);
    byte[] left = bytesOf((Text) a, page);
    return NativeOrder.compare(left, 0, left.length, bytesOf((Text) requireNonNull(b), page), page);
  }

  private static @Nullable Object control(long code) {
    return Control.of(code)
        .map(
            control ->
                new @Nullable Object[] {
                  utf8Of(control.mnemonic()),
                  utf8Of(control.name()),
                  control.unicode(),
                  utf8Of(control.gostMnemonic())
                })
        .orElse(null);
  }

  private static byte @Nullable [] utf8Of(@Nullable String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }

  private static Object[] detect(byte[] bytes) {
    return PageDetector.rank(bytes).stream()
        .map(guess -> new Object[] {guess.page().getBytes(UTF_8), guess.score()})
        .toArray();
  }
}
