package io.sparkebcdic.core.field;

import io.sparkebcdic.core.codepage.CodePage;

/**
 * The options that decide how one field's bytes are read.
 *
 * @param pageIsOwn whether the page was named for this very field, and not inherited
 * @param asciiSigns whether ASCII digits are written with p-y for a minus, and not with J-R
 * @param width the bytes that the record has for each position of the layout
 */
public record CodecSettings(
    CodePage page,
    boolean pageIsOwn,
    Trim trim,
    Controls controls,
    boolean lenientSigns,
    boolean lenientDigits,
    boolean asciiSigns,
    int width) {
  /** The values of the option {@code trim}. */
  public enum Trim {
    RIGHT,
    BOTH,
    NONE
  }

  /** The values of the option {@code controlCharacters}. */
  public enum Controls {
    KEEP,
    SPACE,
    REMOVE
  }

  CodecSettings withPage(CodePage other) {
    return new CodecSettings(
        other, pageIsOwn, trim, controls, lenientSigns, lenientDigits, asciiSigns, width);
  }
}
