package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.options.Option;
import java.util.Map;

/** FTP's block mode (RFC 959): flags and a length before each piece of a record. */
public record FtpBlockFraming() implements Framing {
  private static final int HEADER = 3;
  private static final int END_OF_RECORD = 0x80;
  private static final int END_OF_FILE = 0x40;
  private static final int SUSPECT = 0x20;
  private static final int RESTART_MARKER = 0x10;

  public static boolean couldStart(byte[] bytes) {
    return bytes.length > HEADER && (bytes[0] & (SUSPECT | 0x0F)) == 0;
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new BufferedCutter(region, from) {
      private boolean closed;

      @Override
      void cut(Records out) {
        while (out.count < BATCH_RECORDS && position < limit) {
          if (closed) {
            throw broken(position, "bytes follow the block that marks the end of the file");
          }
          int end = endOfRecord();
          if (end < 0) {
            return;
          }
          join(out, end);
        }
      }

      private int size(int block) {
        return (int) Words.unsigned(buffer, block + 1, 2, false);
      }

      /** The index after the record's last block, or -1 if that is not here. */
      private int endOfRecord() {
        int block = position;
        while (block + HEADER <= limit) {
          int flags = buffer[block];
          if ((flags & (SUSPECT | 0x0F)) != 0) {
            throw broken(
                block,
                (flags & 0x0F) != 0
                    ? "there is no FTP block header"
                    : "the sender flagged a block as suspect");
          }
          boolean leadingMarker = block == position && (flags & RESTART_MARKER) != 0;
          block += HEADER + size(block);
          if (block - position > 2 * Limits.RECORD_BYTES) {
            throw tooLong(position);
          }
          if (leadingMarker || (flags & (END_OF_RECORD | END_OF_FILE)) != 0) {
            return block <= limit ? block : -1;
          }
        }
        return -1;
      }

      private void join(Records out, int recordEnd) {
        int start = position + HEADER;
        int end = start;
        int flags = 0;
        for (int block = position; block < recordEnd; ) {
          flags = buffer[block];
          int size = size(block);
          if ((flags & RESTART_MARKER) == 0) {
            System.arraycopy(buffer, block + HEADER, buffer, end, size);
            end += size;
          }
          block += HEADER + size;
        }
        if (end > start || (flags & END_OF_RECORD) != 0) {
          out.add(start, end, base + position);
        }
        closed = (flags & END_OF_FILE) != 0;
        position = recordEnd;
      }

      @Override
      String unfinished() {
        return cutShort("a record whose last FTP block is missing");
      }
    };
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, "ftpblock");
  }
}
