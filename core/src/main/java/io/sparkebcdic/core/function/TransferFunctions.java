package io.sparkebcdic.core.function;

import static io.sparkebcdic.core.function.Definition.returning;
import static io.sparkebcdic.core.function.Definition.utf8;
import static io.sparkebcdic.core.function.Parameter.BYTES;
import static io.sparkebcdic.core.function.Parameter.CHARSET;
import static io.sparkebcdic.core.function.Parameter.TEXT;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.ValueType.Kind;
import io.sparkebcdic.core.transfer.PercentEncoding;
import io.sparkebcdic.core.transfer.QuotedPrintable;
import io.sparkebcdic.core.transfer.Rot13;
import io.sparkebcdic.core.transfer.UuEncoding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions on transfer encodings. */
final class TransferFunctions {
  static final List<Definition> ALL =
      List.of(
          escapes(
              "ebcdic_qp_decode",
              "Decodes quoted-printable (RFC 2045).",
              "_FUNC_('caf=C3=A9')",
              "café",
              QuotedPrintable::decode),
          escapes(
              "ebcdic_qp_decode_lenient",
              "Decodes quoted-printable, and keeps an invalid escape as it stands.",
              "_FUNC_('a=ZZ=21')",
              "a=ZZ!",
              QuotedPrintable::decodeLeniently),
          escapes(
              "ebcdic_url_decode_lenient",
              "Decodes percent-encoding, and keeps an invalid escape as it stands.",
              "_FUNC_('100% sure%21')",
              "100% sure!",
              PercentEncoding::decodeLeniently),
          escapes(
              "ebcdic_qp_encode",
              "Encodes quoted-printable (RFC 2045).",
              "_FUNC_('café', 'latin1')",
              "caf=E9",
              QuotedPrintable::encode),
          escapes(
              "ebcdic_url_decode",
              "Decodes percent-encoding (RFC 3986). A plus stays a plus.",
              "_FUNC_('%C1%40%C2', '037')",
              "A B",
              PercentEncoding::decode),
          escapes(
              "ebcdic_url_encode",
              "Percent-encodes all but unreserved characters (RFC 3986).",
              "_FUNC_('a b/é')",
              "a%20b%2F%C3%A9",
              PercentEncoding::encode),
          new Definition(
              "ebcdic_uudecode",
              "(text) - The bytes of uuencoded text. The begin and end lines are optional.",
              "_FUNC_('#0V%T')",
              "X'436174'",
              List.of(TEXT),
              1,
              true,
              returning(Kind.BINARY, (text, b, c) -> UuEncoding.decode(utf8(text)))),
          new Definition(
              "ebcdic_uuencode",
              "(bytes) - The bytes uuencoded, 45 to a line, with no begin or end line.",
              "left(_FUNC_(X'436174'), 5)",
              "#0V%T",
              List.of(BYTES),
              1,
              false,
              returning(Kind.STRING, (bytes, b, c) -> UuEncoding.encode((byte[]) bytes))),
          new Definition(
              "ebcdic_rot13",
              "(text) - The text with A to Z and a to z rotated by 13.",
              "_FUNC_('Hal 9')",
              "Uny 9",
              List.of(TEXT),
              1,
              false,
              returning(Kind.STRING, (text, b, c) -> Rot13.apply(utf8(text)))));

  private interface Coding {
    byte[] apply(byte[] text, @Nullable CodePage charset);
  }

  private TransferFunctions() {}

  private static Definition escapes(
      String name, String purpose, String example, String result, Coding coding) {
    String usage =
        "(text [, charset]) - "
            + purpose
            + " The charset is the code page of the escaped bytes. Without one they are UTF-8, or"
            + " on decoding Latin-1 where they are not valid UTF-8.";
    return new Definition(
        name,
        usage,
        example,
        result,
        List.of(TEXT, CHARSET),
        1,
        !name.endsWith("_lenient"),
        returning(Kind.STRING, (text, charset, c) -> coding.apply(utf8(text), (CodePage) charset)));
  }
}
