package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.options.Option;
import java.io.IOException;
import java.util.Map;

/** IBM's variable formats: record or segment descriptors (RDW, SDW), inside blocks (BDW) or not. */
public enum IbmFraming implements Framing {
  UNBLOCKED("false"),
  BLOCKED("true"),
  /** Also takes the 31-bit block descriptors of tape, which leave no bounded window to split by. */
  EXTENDED("extended");

  static final int DESCRIPTOR = 4;
  private static final int LONGEST = 0x7FFF;

  /** Far above what any drive writes, and below what any two characters spell. */
  private static final int LONGEST_ON_TAPE = (1 << 24) - 1;

  private static final int WHOLE = 0;
  private static final int FIRST = 1;
  private static final int LAST = 2;

  private final String blockDescriptors;

  IbmFraming(String blockDescriptors) {
    this.blockDescriptors = blockDescriptors;
  }

  /** The bytes that a record or segment descriptor stands for, itself included, or -1. */
  public static int segmentSize(int word) {
    return (word & 0x8000FCFF) == 0 && word >>> 16 >= DESCRIPTOR ? word >>> 16 : -1;
  }

  /** Whether these bytes start with a record's descriptor, or with a block's and a record's. */
  public static boolean couldStart(byte[] bytes) {
    return bytes.length >= DESCRIPTOR
        && (segmentSize(Words.bigInt(bytes, 0)) > 0
            || (bytes.length >= 2 * DESCRIPTOR
                && EXTENDED.blockSize(Words.bigInt(bytes, 0)) > 0
                && EXTENDED.blockSize(Words.bigInt(bytes, 0)) <= LONGEST_ON_TAPE
                && segmentSize(Words.bigInt(bytes, DESCRIPTOR)) > 0));
  }

  /** The bytes of the block that this descriptor starts, or -1. */
  public int blockSize(int word) {
    int size =
        word < 0 && this == EXTENDED
            ? word & Integer.MAX_VALUE
            : (word & 0x8000FFFF) == 0 ? word >>> 16 : -1;
    return size >= 2 * DESCRIPTOR ? size : -1;
  }

  /**
   * Whether these bytes start with blocks that segments fill exactly, as far as the second segment
   * of a spanned record.
   */
  public static boolean hasSpannedBlocks(byte[] bytes) {
    boolean goesOn = false;
    for (int at = 0; at + 2 * DESCRIPTOR <= bytes.length; ) {
      int end = at + BLOCKED.blockSize(Words.bigInt(bytes, at));
      for (at += DESCRIPTOR; at < end && at + DESCRIPTOR <= bytes.length; ) {
        int size = segmentSize(Words.bigInt(bytes, at));
        if (size < 0 || at + size > end || goesOn != (bytes[at + 2] >= LAST)) {
          return false;
        }
        if (goesOn) {
          return true;
        }
        goesOn = (bytes[at + 2] & FIRST) != 0;
        at += size;
      }
      if (at != end) {
        return false;
      }
    }
    return false;
  }

  @Override
  public long sync(Region region, long offset) throws IOException {
    return this == EXTENDED
        ? NO_SYNC
        : ChainSync.find(
            region,
            offset,
            LONGEST,
            DESCRIPTOR,
            (bytes, at) ->
                this == BLOCKED
                    ? blockSize(Words.bigInt(bytes, at))
                    : segmentSize(Words.bigInt(bytes, at)));
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, "V", Option.BLOCK_DESCRIPTORS, blockDescriptors);
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new SegmentCutter(region, from);
  }

  private final class SegmentCutter extends BufferedCutter {
    /** The file offset at which the block of {@link #position} ends. */
    private long blockEnd;

    /** In mid-file, the rest of a spanned record belongs to the split before. */
    private boolean skipping;

    /** The segment last looked at, and the end of its block. */
    private int segment;

    private int size;
    private long segmentBlockEnd;

    SegmentCutter(Region region, long from) {
      super(region, from);
      blockEnd = from;
      skipping = from > region.start();
    }

    @Override
    void cut(Records out) {
      while (out.count < BATCH_RECORDS && look(position, blockEnd)) {
        int code = buffer[segment + 2];
        if (code == WHOLE) {
          out.add(segment + DESCRIPTOR, segment + size, base + segment);
        } else if (code == FIRST) {
          if (!join(out)) {
            return;
          }
        } else if (!skipping) {
          throw broken(segment, "a segment continues a spanned record that was never begun");
        }
        skipping &= code > FIRST;
        position = segment + size;
        blockEnd = segmentBlockEnd;
      }
      if (atEnd
          && position == limit
          && base + position < blockEnd
          && !UNBLOCKED.equals(IbmFraming.this)) {
        throw new BrokenRecordException(
            "at offset "
                + (base + position)
                + ", the file ends "
                + (blockEnd - base - position)
                + " bytes before its last block does.",
            true);
      }
    }

    /**
     * Checks the next segment, after a block descriptor if one is due. False if it is not all here.
     */
    private boolean look(int from, long currentBlockEnd) {
      boolean blocked = !UNBLOCKED.equals(IbmFraming.this);
      boolean startsBlock = blocked && base + from == currentBlockEnd;
      segment = startsBlock ? from + DESCRIPTOR : from;
      if (segment + DESCRIPTOR > limit) {
        return false;
      }
      segmentBlockEnd = startsBlock ? base + from + checkedBlockSize(from) : currentBlockEnd;
      size = segmentSize(Words.bigInt(buffer, segment));
      if (size < 0) {
        throw broken(
            segment,
            "there is no record descriptor (RDW), which is a length of 4 to 32,767 and two zero"
                + " bytes");
      }
      if (blocked && base + segment + size > segmentBlockEnd) {
        throw broken(
            segment,
            "a record of "
                + size
                + " bytes runs past the end of its block, at offset "
                + segmentBlockEnd);
      }
      return segment + size <= limit;
    }

    private int checkedBlockSize(int at) {
      int word = Words.bigInt(buffer, at);
      if (blockSize(word) < 0) {
        throw broken(
            at,
            "there is no block descriptor (BDW)"
                + (word < 0 && EXTENDED.blockSize(word) > 0
                    ? "; if it is a tape's extended one, set blockDescriptors=extended"
                    : ""));
      }
      return blockSize(word);
    }

    /** Closes the gaps between a record's segments, once it is known that all are here. */
    private boolean join(Records out) {
      int first = segment;
      int firstSize = size;
      long firstBlockEnd = segmentBlockEnd;
      long length = (long) size - DESCRIPTOR;
      do {
        if (!look(segment + size, segmentBlockEnd)) {
          return false;
        }
        if (buffer[segment + 2] <= FIRST) {
          throw broken(
              segment, "the spanned record begun at offset " + (base + first) + " is unfinished");
        }
        length += size - DESCRIPTOR;
        if (length > Limits.RECORD_BYTES) {
          throw tooLong(first);
        }
      } while (buffer[segment + 2] != LAST);
      int last = segment;
      int end = first + firstSize;
      segment = first;
      size = firstSize;
      segmentBlockEnd = firstBlockEnd;
      while (segment < last && look(segment + size, segmentBlockEnd)) {
        System.arraycopy(buffer, segment + DESCRIPTOR, buffer, end, size - DESCRIPTOR);
        end += size - DESCRIPTOR;
      }
      // For a layout that starts with the RDW. No RDW can state a length past the longest.
      Words.put(
          buffer, first, DESCRIPTOR, false, end - first > LONGEST ? 0 : (long) (end - first) << 16);
      out.add(first + DESCRIPTOR, end, base + first);
      return true;
    }

    @Override
    String unfinished() {
      boolean spanned = look(position, blockEnd);
      return cutShort(
          spanned
              ? "an unfinished spanned record"
              : segment + DESCRIPTOR > limit
                  ? "a descriptor"
                  : "a record whose descriptor (RDW) says " + size);
    }
  }
}
