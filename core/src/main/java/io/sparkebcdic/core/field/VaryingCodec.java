package io.sparkebcdic.core.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Text or bytes after their length in characters (VARCHAR, VARYING), or before a null character
 * (VARYINGZ).
 */
final class VaryingCodec extends FieldCodec {
  private final FieldCodec text;
  private final int prefix;
  private final int unit;
  private final boolean littleEndian;
  private final boolean padsWithZeros;

  /** A {@code prefix} of no bytes means that the text ends at a null character. */
  VaryingCodec(FieldCodec text, int prefix, int unit, boolean littleEndian, boolean padsWithZeros) {
    super(text.length + (prefix == 0 ? unit : prefix), text.type());
    this.text = text;
    this.prefix = prefix;
    this.unit = unit;
    this.littleEndian = littleEndian;
    this.padsWithZeros = padsWithZeros;
  }

  @Nullable CodePage textPage() {
    return text.page();
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    return readCut(data, at, length, out, slot);
  }

  @Override
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    if (available < Math.max(prefix, 1)) {
      return super.readCut(data, at, available, out, slot);
    }
    long used =
        prefix == 0
            ? untilNull(data, at, available)
            : unit * Words.unsigned(data, at, prefix, littleEndian);
    if (used > text.length) {
      String reason =
          prefix == 0
              ? "the text has no closing null character"
              : "the stored length, "
                  + used / unit
                  + ", is above the field's "
                  + text.length / unit;
      return available < length
          ? reason
          : nullOr(
              reason,
              Objects.requireNonNullElse(text.page(), CodePages.ebcdic()),
              data,
              at,
              out,
              slot);
    }
    return used > available - prefix
        ? "the stored length is "
            + used / unit
            + ", but the record ends after "
            + (available - prefix) / unit
        : text.readCut(data, at + prefix, (int) used, out, slot);
  }

  @Override
  public int storedSize(byte[] data, int at, int end) {
    long used =
        end - at < prefix ? Long.MAX_VALUE : unit * Words.unsigned(data, at, prefix, littleEndian);
    return used > text.length ? -1 : prefix + (int) used;
  }

  private int untilNull(byte[] data, int at, int available) {
    int used = 0;
    while (used + unit <= available && !Words.allEqual(data, at + used, at + used + unit, 0)) {
      used += unit;
    }
    return used;
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    byte[] bytes = text.content(value);
    if (prefix == 0 && untilNull(bytes, 0, bytes.length) < bytes.length) {
      throw Scaling.misfit(
          Messages.quote(new String((byte[]) value, UTF_8)), "a null character would end it early");
    }
    writeNull(data, at);
    Words.put(data, at, prefix, littleEndian, bytes.length / unit);
    System.arraycopy(bytes, 0, data, at + prefix, bytes.length);
  }

  @Override
  public void writeNull(byte[] data, int at) {
    super.writeNull(data, at);
    if (prefix > 0 && !padsWithZeros) {
      text.writeNull(data, at + prefix);
    }
  }
}
