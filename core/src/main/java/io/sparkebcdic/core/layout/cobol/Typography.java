package io.sparkebcdic.core.layout.cobol;

/** Undoes what a word processor does to code. What stands inside a literal is left as it is. */
final class Typography {
  private static final String SINGLE = "'‘’‚";
  private static final String DOUBLE = "\"“”„";
  private static final String DASHES = "‐‑–";

  private Typography() {}

  /** With straight quotes around its literals, and plain hyphens outside them. */
  static String plain(String code) {
    char[] text = code.toCharArray();
    for (int at = 0; at < text.length && !code.startsWith("*>", at); at++) {
      String quotes =
          SINGLE.indexOf(text[at]) >= 0 ? SINGLE : DOUBLE.indexOf(text[at]) >= 0 ? DOUBLE : "";
      if (DASHES.indexOf(text[at]) >= 0) {
        text[at] = '-';
      } else if (!quotes.isEmpty()) {
        int close = closeOf(code, at, quotes);
        text[at] = quotes.charAt(0);
        if (close < 0) {
          break;
        }
        text[close] = quotes.charAt(0);
        at = close;
      }
    }
    return new String(text);
  }

  /** A straight quote is closed by the next straight one, if there is any. */
  private static int closeOf(String code, int open, String quotes) {
    int straight =
        code.charAt(open) == quotes.charAt(0) ? code.indexOf(quotes.charAt(0), open + 1) : -1;
    for (int at = open + 1; straight < 0 && at < code.length(); at++) {
      boolean isApostrophe = at + 1 < code.length() && Character.isLetter(code.charAt(at + 1));
      if (quotes.indexOf(code.charAt(at)) >= 0 && !isApostrophe) {
        return at;
      }
    }
    return straight;
  }
}
