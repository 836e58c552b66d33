package io.sparkebcdic.core.transfer;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.codepage.CodePage;
import org.jspecify.annotations.Nullable;

/** The escapes of URLs (RFC 3986). A plus is no blank here: that is a rule of HTML forms. */
public final class PercentEncoding {
  private PercentEncoding() {}

  public static byte[] decode(byte[] text, @Nullable CodePage charset) {
    return decode(text, new Unescaper(text, charset, false));
  }

  /** An invalid escape stays as it stands. */
  public static byte[] decodeLeniently(byte[] text, @Nullable CodePage charset) {
    return decode(text, new Unescaper(text, charset, true));
  }

  private static byte[] decode(byte[] text, Unescaper out) {
    for (int at = 0; at < text.length; ) {
      if (text[at] == '%') {
        at = out.escape(at);
      } else {
        out.literal(at++);
      }
    }
    return out.finish();
  }

  public static byte[] encode(byte[] text, @Nullable CodePage charset) {
    ByteSink out = new ByteSink(text.length);
    for (int unit : Escaper.units(text, charset, at -> isUnreserved(text[at]))) {
      if (isUnreserved(unit)) {
        out.add(unit);
      } else {
        Escaper.append('%', unit, out);
      }
    }
    return out.toArray();
  }

  private static boolean isUnreserved(int code) {
    return code > 0
        && code < 0x80
        && (Character.isLetterOrDigit(code) || "-._~".indexOf(code) >= 0);
  }
}
