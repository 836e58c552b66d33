package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.failure.DamagedFileException;
import java.io.IOException;
import java.io.InputStream;

/** The original of a tersed file, with an RDW before each variable record. */
final class TerseStream extends BlockStream {
  private static final int RDW = 4;

  /** A longer record goes out in the segments of a spanned one. */
  private static final int LONGEST_SEGMENT = 32_760;

  private final TerseHeader header;
  private final TerseCodes codes;
  private final TerseDecoder decoder;
  private final char[] symbols = new char[TerseDecoder.ROOM];
  private final byte[] bytes = new byte[LONGEST_SEGMENT + (RDW + 1) * TerseDecoder.ROOM + RDW];

  /**
   * Bytes up to {@code whole} can be handed out. Those after it are of a segment that is still
   * open.
   */
  private int position;

  private int whole;
  private int size;
  private boolean isSpanned;
  private boolean isEmpty = true;
  private boolean isDone;

  TerseStream(InputStream stored, TerseHeader header) throws IOException {
    stored.skipNBytes(TerseHeader.BYTES);
    this.header = header;
    codes = new TerseCodes(stored, true);
    decoder = header.decoder(codes);
    size = header.isVariable() ? RDW : 0;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    while (position == whole) {
      DamagedFileException earlyEnd = codes.earlyEnd();
      if (isDone && earlyEnd != null) {
        throw earlyEnd;
      }
      if (isDone) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, whole - position);
    System.arraycopy(bytes, position, into, at, count);
    position += count;
    return count;
  }

  private void fill() throws IOException {
    size -= whole;
    System.arraycopy(bytes, whole, bytes, 0, size);
    position = 0;
    whole = 0;
    int count = decoder.next(symbols);
    isDone = count < 0;

    for (int from = 0; from < count; ) {
      int stop =
          header.isVariable() ? Math.min(count, from + LONGEST_SEGMENT - (size - whole)) : count;
      int next = from;
      for (int shift = size - from;
          next < stop && symbols[next] != TerseDecoder.SEPARATOR;
          next++) {
        bytes[shift + next] = (byte) (symbols[next] - 1);
      }
      size += next - from;
      boolean endsRecord = next < count && symbols[next] == TerseDecoder.SEPARATOR;
      if (endsRecord && !header.isVariable()) {
        throw codes.invalid();
      }
      if (next < count) {
        endSegment(!endsRecord);
      }
      from = next + (endsRecord ? 1 : 0);
      isEmpty = false;
    }
    if (!header.isVariable()) {
      whole = size;
    } else if (isDone && !isEmpty && codes.earlyEnd() == null) {
      endSegment(false);
    }
  }

  private void endSegment(boolean continues) {
    Words.put(
        bytes,
        whole,
        RDW,
        false,
        ((long) (size - whole) << 16) | (isSpanned ? 0x200 : 0) | (continues ? 0x100 : 0));
    isSpanned = continues;
    whole = size;
    size += RDW;
  }
}
