package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Utf8;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a page's bytes and UTF-8, strictly: nothing is ever substituted. Thread-safe.
 */
public abstract class CodePage {
  /** What {@link #decode} and {@link #encode} return when all went well. */
  public static final int OK = -1;

  /** Where a page keeps its digits and blank. */
  public enum Family {
    EBCDIC,
    ASCII,
    /** No character takes a single byte: UTF-16, or a pure double-byte page. */
    WIDE
  }

  private final String name;
  private final Family family;
  private final byte[] blank;

  CodePage(String name, Family family, byte[] blank) {
    this.name = name;
    this.family = family;
    this.blank = blank;
  }

  /** Appends the text as UTF-8. Returns {@link #OK}, or the index of the first invalid byte. */
  public abstract int decode(byte[] bytes, int from, int to, ByteSink out);

  /**
   * Appends the page's bytes. Returns {@link #OK}, or the index of the first character it lacks.
   */
  public abstract int encode(byte[] utf8, int from, int to, ByteSink out);

  /** The page for PIC G fields, which hold pairs with no shift codes. */
  public Optional<CodePage> doubleByteHalf() {
    return Optional.empty();
  }

  /** Whether blanks and low-values at a text's end can be cut off before it is decoded. */
  public boolean endsInPlainPadding() {
    return false;
  }

  /** This page with some bytes, or double bytes, given other code points. */
  CodePage with(String itsName, Map<Integer, Integer> singles, Map<Integer, Integer> pairs) {
    throw new EbcdicException(
        "The code page "
            + name
            + " cannot be changed byte by byte. Start from an EBCDIC or other single-byte page.");
  }

  public final String name() {
    return name;
  }

  public final Family family() {
    return family;
  }

  /** The bytes of the narrowest character: 1, or 2 and more in a wide page. */
  public final int unit() {
    return blank.length;
  }

  /** The byte at this distance into a run of blanks. */
  public final byte blankAt(int index) {
    return blank[index % blank.length];
  }

  public final void fillBlank(byte[] bytes, int from, int to) {
    if (blank.length == 1) {
      Arrays.fill(bytes, from, to, blank[0]);
      return;
    }
    for (int i = from; i < to; i++) {
      bytes[i] = blankAt(i - from);
    }
  }

  public final boolean isBlank(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] != blankAt(i - from)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the bytes have no controls, apart from shift codes and low-values at their end. */
  public final boolean isPlainText(byte[] bytes, int from, int to) {
    int end = to;
    while (end > from && bytes[end - 1] == 0) {
      end--;
    }
    for (int i = from; i < end; i++) {
      if ((bytes[i] & 0xFF) < blank[0]
          && !((bytes[i] & 0xFE) == 0x0E && doubleByteHalf().isPresent())) {
        return false;
      }
    }
    return true;
  }

  /** Decodes a whole value, or fails with the position and cause. */
  public byte[] toUtf8(byte[] bytes) {
    ByteSink out = new ByteSink(bytes.length + 8);
    int bad = decode(bytes, 0, bytes.length, out);
    if (bad != OK) {
      throw new EbcdicException(
          "The byte "
              + Messages.hex(bytes, bad, bad + 1)
              + " at offset "
              + bad
              + " starts no character of code page "
              + name
              + ". Check the code page.");
    }
    return out.toArray();
  }

  /** Encodes a whole value, or fails with the position and cause. */
  public byte[] fromUtf8(byte[] utf8) {
    ByteSink out = new ByteSink(utf8.length + 8);
    int bad = encode(utf8, 0, utf8.length, out);
    if (bad != OK) {
      throw new EbcdicException(lacks(utf8, bad));
    }
    return out.toArray();
  }

  public final byte[] bytesOf(String text) {
    return fromUtf8(text.getBytes(UTF_8));
  }

  /** The text of these bytes, or null if they are not valid in this page. */
  public final @Nullable String textOf(byte[] bytes, int from, int to) {
    ByteSink out = new ByteSink(to - from + 8);
    return decode(bytes, from, to, out) == OK ? out.toText() : null;
  }

  private String lacks(byte[] utf8, int index) {
    int codePoint = Utf8.codePointAt(utf8, index, utf8.length);
    if (codePoint < 0) {
      return "The text is not valid UTF-8 at offset "
          + index
          + ". Binary is taken as UTF-8 here: decode EBCDIC bytes first, or sort them as they are,"
          + " which is already the mainframe's order.";
    }
    String before = new String(utf8, 0, index, UTF_8);
    return String.format(
        Locale.ROOT,
        "Code page %s lacks '%s' (U+%04X), at position %d. Choose a page that has it, or replace"
            + " the character.",
        name,
        Character.toString(codePoint),
        codePoint,
        before.codePointCount(0, before.length()) + 1);
  }

  @Override
  public final String toString() {
    return name;
  }
}
