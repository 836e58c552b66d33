package io.sparkebcdic.core.framing;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.options.Option;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records that each follow their length, in the form that {@code lengthPrefix} spells. */
public final class PrefixFraming implements Framing {
  /**
   * z/OS records are under 64 KB, so the top of Zowe's four bytes can be checked, and files split.
   */
  public static final PrefixFraming ZOWE =
      new PrefixFraming("00LL", 0, Framings.options(Option.RECORD_FORMAT, "zowe"));

  public static final PrefixFraming GNUCOBOL =
      new PrefixFraming("LL00", 0, Framings.options(Option.RECORD_FORMAT, "gnucobol"));

  /** Those that are tried where no option names one. Zowe's goes by its name. */
  public static final List<PrefixFraming> COMMON =
      Stream.concat(
              Stream.of(ZOWE),
              Stream.of("LL00", "ll00", "00ll", "00LL", "LLLL", "llll", "LL", "ll")
                  .flatMap(
                      pattern ->
                          IntStream.of(0, -pattern.length())
                              .filter(adjustment -> adjustment != 0 || !pattern.equals("00LL"))
                              .mapToObj(adjustment -> new PrefixFraming(pattern, adjustment))))
          .toList();

  private static final int LARGEST_WINDOW = 1 << 17;

  private final String pattern;
  private final int adjustment;
  private final Map<String, String> options;
  private final int lengthAt;
  private final int lengthBytes;
  private final boolean littleEndian;
  private final int[] zeros;

  public PrefixFraming(String pattern, int adjustment) {
    this(
        pattern,
        adjustment,
        adjustment == 0
            ? Framings.options(Option.LENGTH_PREFIX, pattern)
            : Framings.options(
                Option.LENGTH_PREFIX, pattern, Option.LENGTH_ADJUSTMENT, adjustment));
  }

  private PrefixFraming(String pattern, int adjustment, Map<String, String> options) {
    this.pattern = pattern;
    this.adjustment = adjustment;
    this.options = options;
    littleEndian = pattern.contains("l");
    lengthAt = pattern.indexOf(littleEndian ? 'l' : 'L');
    lengthBytes = pattern.lastIndexOf(littleEndian ? 'l' : 'L') + 1 - lengthAt;
    zeros = IntStream.range(0, pattern.length()).filter(i -> pattern.charAt(i) == '0').toArray();
  }

  public String pattern() {
    return pattern;
  }

  public int adjustment() {
    return adjustment;
  }

  /** The prefix in words. */
  public String describe() {
    return "a "
        + (littleEndian ? "little" : "big")
        + "-endian length prefix of "
        + pattern.length()
        + " bytes that "
        + (adjustment == 0 ? "excludes" : "includes")
        + " itself";
  }

  /** Whether these bytes start with such a prefix, for a record of at most this size. */
  public boolean couldStart(byte[] bytes, int largest) {
    int size = bytes.length < pattern.length() ? -1 : size(bytes, 0);
    return size > 0 && size <= largest;
  }

  /** Whether such prefixes lead through these bytes: to their end, or at least several times. */
  public boolean chains(byte[] bytes, boolean areAll) {
    int at = 0;
    int records = 0;
    for (; at + pattern.length() <= bytes.length && size(bytes, at) > pattern.length(); records++) {
      at += size(bytes, at);
    }
    return areAll
        ? at == bytes.length
        : at + pattern.length() > bytes.length && records > (hasZeroBytes() ? 1 : 16);
  }

  private boolean hasZeroBytes() {
    return zeros.length > 0;
  }

  /** The prefix of a record of this length. */
  public byte[] prefixOf(int length) {
    byte[] prefix = new byte[pattern.length()];
    long stated = (long) length - adjustment;
    if (stated < 0 || (lengthBytes < Long.BYTES && stated >>> (8 * lengthBytes) != 0)) {
      throw new EbcdicException(
          "Cannot write a record of "
              + length
              + " bytes: the prefix of "
              + optionsText()
              + " cannot state that length.");
    }
    Words.put(prefix, lengthAt, lengthBytes, littleEndian, stated);
    return prefix;
  }

  /** The bytes of the prefix and its data, or -1 if this is no prefix. */
  private int size(byte[] bytes, int at) {
    for (int zero : zeros) {
      if (bytes[at + zero] != 0) {
        return -1;
      }
    }
    long stated = Words.unsigned(bytes, at + lengthAt, lengthBytes, littleEndian);
    long data = stated + adjustment;
    return stated < 0 || data < 0 || data > Limits.RECORD_BYTES
        ? -1
        : pattern.length() + (int) data;
  }

  @Override
  public long sync(Region region, long offset) throws IOException {
    long window =
        lengthBytes > 2
            ? Long.MAX_VALUE
            : (1L << (8 * lengthBytes)) + Math.max(adjustment, 0) + pattern.length();
    return window > LARGEST_WINDOW || !hasZeroBytes()
        ? NO_SYNC
        : ChainSync.find(region, offset, (int) window, pattern.length(), this::size);
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new BufferedCutter(region, from) {
      @Override
      void cut(Records out) {
        while (out.count < BATCH_RECORDS && position + pattern.length() <= limit) {
          int size = size(buffer, position);
          if (size < 0) {
            throw broken(
                position,
                "there is no length prefix of the form "
                    + pattern
                    + " ("
                    + optionsText()
                    + ") for a record of 0 to "
                    + Limits.RECORD_BYTES
                    + " bytes, which is the limit");
          }
          if (position + size > limit) {
            return;
          }
          out.add(position + pattern.length(), position + size, base + position);
          position += size;
        }
      }

      @Override
      String unfinished() {
        return cutShort(
            position + pattern.length() > limit
                ? "a length prefix"
                : "a record whose prefix makes it " + size(buffer, position));
      }
    };
  }

  @Override
  public Map<String, String> options() {
    return options;
  }
}
