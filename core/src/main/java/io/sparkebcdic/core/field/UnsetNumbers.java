package io.sparkebcdic.core.field;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The option {@code unsetNumbers}: what a number is that a codec has read as never set. */
public enum UnsetNumbers {
  NULL,
  ZERO,
  BAD;

  /**
   * Settles a slot that a number's codec has just filled from these bytes. Returns why the value is
   * bad, or null.
   */
  public @Nullable String settle(
      FieldCodec codec, CodePage page, byte[] data, int at, int end, Values out, int slot) {
    if (this == NULL || !out.nulls[slot] || end - at < codec.length) {
      return null;
    }
    int fieldEnd = at + codec.length;
    String fill =
        Objects.requireNonNullElse(codec.page(), page).isBlank(data, at, fieldEnd)
            ? "blanks"
            : Words.allEqual(data, at, fieldEnd, 0)
                ? "low-values"
                : Words.allEqual(data, at, fieldEnd, 0xFF) ? "high-values" : null;
    if (fill != null && this == ZERO) {
      out.nulls[slot] = false;
      out.longs[slot] = 0;
    }
    return fill != null && this == BAD
        ? "the number is all " + fill + ", and unsetNumbers=bad"
        : null;
  }
}
