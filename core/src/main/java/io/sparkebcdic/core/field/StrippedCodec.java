package io.sparkebcdic.core.field;

import io.sparkebcdic.core.codepage.CodePage;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Text or bytes, less what a {@link Strip} takes off. */
final class StrippedCodec extends FieldCodec {
  private final FieldCodec whole;
  private final Strip strip;
  private final byte[] character;
  private final boolean mayBeEmpty;
  private final boolean isUtf8;

  /** The codec of the whole must take a value of any length, even none. */
  StrippedCodec(FieldCodec whole, Strip strip, boolean mayBeEmpty, CodePage page) {
    super(whole.length, whole.type());
    this.whole = whole;
    this.strip = strip;
    this.mayBeEmpty = mayBeEmpty;
    isUtf8 = whole.page() != null && page.name().equals("utf-8");
    if (!strip.character().isEmpty()) {
      character =
          strip.isHex()
              ? HexFormat.of().parseHex(strip.character())
              : page.bytesOf(strip.character());
    } else if (whole.page() == null) {
      character = new byte[1];
    } else {
      character = new byte[page.unit()];
      page.fillBlank(character, 0, character.length);
    }
  }

  @Override
  public @Nullable CodePage page() {
    return whole.page();
  }

  @Override
  public boolean checksBytes() {
    return whole.checksBytes();
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    return readCut(data, at, length, out, slot);
  }

  @Override
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    if (available < (mayBeEmpty ? 0 : 1)) {
      return putNull(out, slot);
    }
    int from = at;
    int to = at + available;
    while (strip.trailing() && to - from >= character.length && isAt(data, to - character.length)) {
      to -= character.length;
    }
    while (strip.leading() && to - from >= character.length && isAt(data, from)) {
      from += character.length;
    }
    int kept = Math.min(to - from, strip.mostBytes());
    while (isUtf8 && kept > 0 && from + kept < to && (data[from + kept] & 0xC0) == 0x80) {
      kept--;
    }
    return whole.readCut(data, from, kept, out, slot);
  }

  private boolean isAt(byte[] data, int at) {
    return Arrays.equals(data, at, at + character.length, character, 0, character.length);
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    whole.write(value, data, at);
  }

  @Override
  public byte[] content(Object value) {
    return whole.content(value);
  }

  @Override
  public void writeNull(byte[] data, int at) {
    whole.writeNull(data, at);
  }
}
