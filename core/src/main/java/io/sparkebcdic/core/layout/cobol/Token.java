package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Place;
import java.util.Locale;

/**
 * A text word.
 *
 * @param marker the letters before a literal's quote, such as X
 * @param glued whether no blank comes before it
 */
record Token(
    Kind kind, String text, String marker, Place place, boolean glued, boolean firstOnLine) {
  enum Kind {
    WORD,
    LITERAL,
    PERIOD,
    PSEUDO_TEXT,
    /** A whole line for the compiler, such as {@code >>IF}. */
    DIRECTIVE,
    END
  }

  boolean is(String word) {
    return kind == Kind.WORD && text.equalsIgnoreCase(word);
  }

  /** The word in capitals; nothing for any other kind. */
  String word() {
    return kind == Kind.WORD ? text.toUpperCase(Locale.ROOT) : "";
  }

  Token withText(String other) {
    return new Token(kind, other, marker, place, glued, firstOnLine);
  }

  /** This token where another one stood. */
  Token at(Token other, boolean isGlued, boolean isFirst) {
    return new Token(kind, text, marker, other.place, isGlued, isFirst);
  }

  String shown() {
    return kind == Kind.END ? "the end of the text" : Messages.quote(text);
  }
}
