package io.sparkebcdic.core.layout;

/**
 * An item's name in which {@code *} stands for any characters. Letter case and the kind of dash do
 * not matter.
 */
public record NamePattern(String text) {
  public static boolean isPattern(String name) {
    return name.contains("*");
  }

  public boolean matches(String name) {
    String own = ItemIndex.normalize(name);
    String[] parts = ItemIndex.normalize(text).split("\\*", -1);
    int at = own.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
      int found = own.indexOf(parts[i], at);
      at = found < 0 ? -1 : found + parts[i].length();
    }
    return at >= 0 && parts.length > 1 && own.substring(at).endsWith(parts[parts.length - 1]);
  }

  /** Of two patterns that match one name, the one with more characters of its own wins. */
  public int weight() {
    return text.replace("*", "").length();
  }
}
