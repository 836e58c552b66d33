package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.options.Option;
import java.util.Map;

/**
 * Micro Focus variable sequential files: a file header, then typed records on multiples of four.
 */
public record MicroFocusFraming() implements Framing {
  private static final int FILE_HEADER = 128;
  private static final int SHORT_HEADERS = 0x307E0000;
  private static final int LONG_HEADERS = 0x3000007C;
  private static final int ORGANISATION_AT = 39;
  private static final int COMPRESSION_AT = 41;
  private static final int DATA = 4;

  public static boolean isMarked(byte[] bytes) {
    return bytes.length >= 4
        && (Words.bigInt(bytes, 0) == SHORT_HEADERS || Words.bigInt(bytes, 0) == LONG_HEADERS);
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new BufferedCutter(region, from) {
      private int headerBytes;

      @Override
      void cut(Records out) {
        if (startsRegion() && !readFileHeader()) {
          return;
        }
        while (out.count < BATCH_RECORDS && position + headerBytes <= limit) {
          int type = (buffer[position] >> 4) & 0xF;
          int length =
              (int) Words.unsigned(buffer, position, headerBytes, false)
                  & ((1 << (8 * headerBytes - 4)) - 1);
          if (type < 1 || type > DATA) {
            throw broken(position, "there is no Micro Focus record header");
          }
          if (length > Limits.RECORD_BYTES) {
            throw tooLong(position);
          }
          int end = position + headerBytes + length;
          int next = position + ((headerBytes + length + 3) & -4);
          if (end > limit || (next + 4 > limit && !atEnd)) {
            return;
          }
          if (type == DATA) {
            out.add(position + headerBytes, end, base + position);
          }
          // Some versions pad the shortest records to eight bytes.
          boolean padsToEight =
              next - position == 4
                  && next + 4 <= limit
                  && (Words.allEqual(buffer, next, next + 4, ' ')
                      || Words.allEqual(buffer, next, next + 4, 0));
          position = Math.min(padsToEight ? next + 4 : next, limit);
        }
      }

      private boolean readFileHeader() {
        if (limit >= 4 && !isMarked(buffer)) {
          throw broken(0, "there is no Micro Focus file header");
        }
        if (limit < FILE_HEADER) {
          return false;
        }
        if (buffer[ORGANISATION_AT] != 1 || buffer[COMPRESSION_AT] != 0) {
          throw broken(
              0,
              "the header is that of an indexed, relative or compressed Micro Focus file. Convert"
                  + " it to a plain sequential one with its rebuild tool");
        }
        headerBytes = Words.bigInt(buffer, 0) == SHORT_HEADERS ? 2 : 4;
        position = FILE_HEADER;
        return true;
      }

      @Override
      String unfinished() {
        return cutShort(headerBytes == 0 ? "the Micro Focus file header" : "a record");
      }
    };
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, "microfocus");
  }
}
