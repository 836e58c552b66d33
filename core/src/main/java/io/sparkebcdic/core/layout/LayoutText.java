package io.sparkebcdic.core.layout;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The text of a layout or of a member that it includes, and its name for messages. */
public record LayoutText(String name, String text) implements Serializable {
  /** A member, and whether PL/I asks for it. Folders often have one name in both languages. */
  public record Member(String name, boolean forPli) implements Serializable {}

  /** Finds the members of COPY and %INCLUDE. */
  public interface Library {
    /** Fails with an {@link EbcdicException} that says where it looked. */
    LayoutText member(Member member);
  }

  /** The lines, whatever ends them, with tabs expanded and look-alikes of blanks made blanks. */
  public List<Place> lines() {
    String[] lines = text.replace("\uFEFF", "").split("\r*+\n|[\r\u0085\u2028\u2029]", -1);
    List<Place> places = new ArrayList<>(lines.length);
    for (String line : lines) {
      StringBuilder plain = new StringBuilder();
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        if (c == '\t') {
          plain.append(" ".repeat(8 - plain.length() % 8));
        } else {
          plain.append(c < ' ' || Character.isSpaceChar(c) ? ' ' : c);
        }
      }
      places.add(new Place(name, places.size() + 1, plain.toString().stripTrailing()));
    }
    return places;
  }
}
