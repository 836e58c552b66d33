package io.sparkebcdic.core.field;

import io.sparkebcdic.core.Messages;
import org.jspecify.annotations.Nullable;

/** Bytes as they are: pointers, kept fillers, and {@code type=binary}. */
final class BytesCodec extends FieldCodec {
  private final boolean mayBeEmpty;

  /**
   * With {@code mayBeEmpty}, the record decides the length, and no bytes are a value and not null.
   */
  BytesCodec(int length, boolean mayBeEmpty) {
    super(length, ValueType.of(ValueType.Kind.BINARY));
    this.mayBeEmpty = mayBeEmpty;
  }

  @Override
  public boolean checksBytes() {
    return false;
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    out.putBytes(slot, data, at, length);
    return null;
  }

  @Override
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    if (available < (mayBeEmpty ? 0 : 1)) {
      return putNull(out, slot);
    }
    out.putBytes(slot, data, at, available);
    return null;
  }

  @Override
  public byte[] content(Object value) {
    byte[] bytes = (byte[]) value;
    if (bytes.length > length) {
      throw Scaling.misfit(
          Messages.hex(bytes, 0, bytes.length),
          "it has " + bytes.length + " bytes, and the field " + length);
    }
    return bytes;
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    byte[] bytes = content(value);
    writeNull(data, at);
    System.arraycopy(bytes, 0, data, at, bytes.length);
  }
}
