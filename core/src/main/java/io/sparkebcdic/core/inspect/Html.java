package io.sparkebcdic.core.inspect;

/** A page in the making. All text and attributes are escaped. */
final class Html {
  private final StringBuilder out = new StringBuilder();

  /** Markup of the project's own, which holds nothing of the file. */
  Html raw(String markup) {
    out.append(markup);
    return this;
  }

  /** The attributes come as names and values in turn. One whose value is empty is left out. */
  Html open(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.append(' ')
            .append(attributes[i])
            .append("=\"")
            .append(escaped(attributes[i + 1]))
            .append('"');
      }
    }
    return raw(">");
  }

  Html text(String text) {
    return raw(escaped(text));
  }

  Html element(String tag, String style, String text) {
    return open(tag, "class", style).text(text).raw("</" + tag + ">");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
