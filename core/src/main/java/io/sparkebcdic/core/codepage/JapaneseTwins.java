package io.sparkebcdic.core.codepage;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Characters that Windows and IBM give different code points. Japanese pages take either form. */
final class JapaneseTwins {
  /** In pairs: the wave dash, the minus, the long dash, the double bar and the broken bar. */
  static final String PAIRS = "\u301C\uFF5E\u2212\uFF0D\u2014\u2015\u2016\u2225\u00A6\uFFE4";

  private static final Pattern JAPANESE =
      Pattern.compile(
          "(?i).*(31j|jis|jp|pck|ms5022|(?<!\\d)(300|93[029]|94[23]|139[09]|16684|29626|33722)(?!\\d)).*");

  private JapaneseTwins() {}

  static boolean applyTo(Charset charset) {
    return JAPANESE.matcher(charset.name().replaceFirst("_P\\d+-.*", "")).matches();
  }

  /** The other form of a character, or the character itself. */
  static char twinOf(char character) {
    int at = PAIRS.indexOf(character);
    return at < 0 ? character : PAIRS.charAt(at ^ 1);
  }
}
