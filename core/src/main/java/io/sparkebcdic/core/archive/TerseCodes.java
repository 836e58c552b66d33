package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.failure.DamagedFileException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;

/** Codes of twelve bits, high bits first. */
final class TerseCodes {
  static final int END = 0;
  static final int FIRST_ENTRY = 258;
  static final int COUNT = 4096;

  private final InputStream in;
  private final byte[] buffer = new byte[3 << 12];
  private int nibble;
  private int nibbles;
  private long before;
  private final boolean isWholeFile;

  /** In a whole file, the code after the last one given. */
  private int ahead = -1;

  private @Nullable DamagedFileException earlyEnd;

  /** The start of a file may end anywhere, with an {@link EOFException}. */
  TerseCodes(InputStream in, boolean isWholeFile) {
    this.in = in;
    this.isWholeFile = isWholeFile;
  }

  /** At a cut or a hole the codes end one early, since the hole may have changed that one. */
  int next() throws IOException {
    if (!isWholeFile) {
      return read();
    }
    int code = ahead < 0 ? readChecked() : ahead;
    ahead = code == END ? END : readChecked();
    return earlyEnd == null ? code : END;
  }

  /** Why the codes ended before the data did, or null. */
  @Nullable DamagedFileException earlyEnd() {
    return earlyEnd;
  }

  private int readChecked() throws IOException {
    try {
      int code = read();
      if (code == END) {
        checkEnd();
      }
      return code;
    } catch (DamagedFileException e) {
      earlyEnd = e;
    } catch (EOFException e) {
      earlyEnd = StoredBytes.damage(e);
    }
    return END;
  }

  private int read() throws IOException {

    if (nibble + 3 > nibbles) {
      before += nibble / 3;
      nibble = 0;
      nibbles = 2 * in.readNBytes(buffer, 0, buffer.length);
      if (nibbles < 3) {
        throw new EOFException("the tersed data lacks its end mark");
      }
    }
    int pair = ((buffer[nibble >> 1] & 0xFF) << 8) | (buffer[(nibble >> 1) + 1] & 0xFF);
    int code = (nibble & 1) == 0 ? pair >> 4 : pair & 0xFFF;
    nibble += 3;
    return code;
  }

  long count() {
    return before + nibble / 3;
  }

  /** Checks the bytes after the end mark, which was the last code. */
  private void checkEnd() throws IOException {
    int used = (nibble + 1) / 2;
    TerseEnd.check(
        new SequenceInputStream(new ByteArrayInputStream(buffer, used, nibbles / 2 - used), in),
        TerseHeader.BYTES + (count() * 3 + 1) / 2);
  }

  DamagedFileException invalid() {
    return new DamagedFileException(
        "the tersed data is damaged near offset "
            + (TerseHeader.BYTES + count() * 3 / 2)
            + ". Transfer it again in binary mode.");
  }
}
