package io.sparkebcdic.core.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A constant in a condition or a level-88 entry. */
public record Literal(Kind kind, String text) {
  /** What the text stands for. */
  public enum Kind {
    TEXT,
    NUMBER,
    /** Bytes, in hexadecimal. */
    HEX,
    EBCDIC,
    ASCII,
    /** The text over and over, to the field's length. */
    REPEATED,
    /** One byte, in hexadecimal, over and over. */
    REPEATED_HEX,
    ZERO,
    /** A name whose value is not known. */
    SYMBOL,
    /** What was meant for a constant, but whose quotes do not pair. */
    FLAWED
  }

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,80}(\\.\\d{0,80})?|\\.\\d{1,80})");

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** The constant that a bare word is: a number or one of COBOL's figurative constants. */
  public static Optional<Literal> ofWord(String word) {
    return Optional.ofNullable(
        switch (word.toUpperCase(Locale.ROOT).replace('_', '-')) {
          case "ZERO", "ZEROS", "ZEROES" -> new Literal(Kind.ZERO, "0");
          case "SPACE", "SPACES" -> new Literal(Kind.REPEATED, " ");
          case "QUOTE", "QUOTES" -> new Literal(Kind.REPEATED, "\"");
          case "LOW-VALUE", "LOW-VALUES", "NULL", "NULLS" -> new Literal(Kind.REPEATED_HEX, "00");
          case "HIGH-VALUE", "HIGH-VALUES" -> new Literal(Kind.REPEATED_HEX, "FF");
          default -> isNumber(word) ? new Literal(Kind.NUMBER, word) : null;
        });
  }

  /** What COBOL's ALL makes of this constant in quotes. */
  public Literal repeated() {
    return new Literal(kind == Kind.HEX ? Kind.REPEATED_HEX : Kind.REPEATED, text);
  }

  /** The constant in quotes that has this letter before or after it. */
  public static Literal quoted(String marker, String text) {
    return new Literal(
        switch (marker.toUpperCase(Locale.ROOT)) {
          case "X", "NX", "GX", "H" -> Kind.HEX;
          case "E" -> Kind.EBCDIC;
          case "A" -> Kind.ASCII;
          default -> Kind.TEXT;
        },
        text);
  }
}
