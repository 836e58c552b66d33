package io.sparkebcdic.core.framing;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The segments of an IMS HD unload, without their prefixes. Each segment's name is put just before
 * its data, where conditions find it. The closing counts need all of the file, so it does not
 * split.
 */
public record ImsFraming() implements Framing {
  private static final int NAME = Layout.SEGMENT_NAME_BYTES;
  private static final int NAME_AT = 6;
  private static final int ENTRY = 40;
  private static final int TOTAL_AT = 32;
  private static final int LEVEL_AT = 37;
  private static final int OPENING = 0x80;

  /**
   * The segment types that an unload's first record lists, or none if these bytes start no unload.
   */
  public static List<String> segmentNames(byte[] start) {
    int at = isBlocked(start) ? 2 * IbmFraming.DESCRIPTOR : IbmFraming.DESCRIPTOR;
    int length =
        start.length < at + 4
            ? 0
            : IbmFraming.segmentSize(Words.bigInt(start, at - IbmFraming.DESCRIPTOR))
                - IbmFraming.DESCRIPTOR;
    if (length < 4 + ENTRY
        || at + length > start.length
        || start[at] != 0
        || (start[at + 1] & 0xFF) != OPENING
        || (length - 4) % ENTRY != 0) {
      return List.of();
    }
    List<String> names =
        IntStream.range(0, length / ENTRY)
            .mapToObj(entry -> nameAt(start, at + 4 + entry * ENTRY))
            .toList();
    return start[at + ENTRY] == 1
            && names.stream().allMatch(name -> name.matches("[A-Z#@$][A-Z0-9#@$]*"))
        ? names
        : List.of();
  }

  /** Each dependent segment type's parent, by the levels in that list. */
  public static Map<String, String> segmentParents(byte[] start) {
    List<String> names = segmentNames(start);
    int first = (isBlocked(start) ? 2 * IbmFraming.DESCRIPTOR : IbmFraming.DESCRIPTOR) + 4;
    Map<Integer, String> latestByLevel = new HashMap<>();
    Map<String, String> parents = new LinkedHashMap<>();
    for (int entry = 0; entry < names.size(); entry++) {
      int level = start[first + entry * ENTRY + LEVEL_AT];
      String parent = latestByLevel.get(level - 1);
      if (parent != null) {
        parents.put(names.get(entry), parent);
      }
      latestByLevel.put(level, names.get(entry));
    }
    return parents;
  }

  /**
   * After two descriptors a control record starts, where an unblocked file has a segment's name.
   */
  private static boolean isBlocked(byte[] start) {
    int at = 2 * IbmFraming.DESCRIPTOR;
    return start.length >= at + 2 && start[at] == 0 && start[at + 1] < 0;
  }

  private static String nameAt(byte[] data, int at) {
    return requireNonNull(CodePages.ebcdic().textOf(data, at, at + NAME)).strip();
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, "ims");
  }

  @Override
  public Cutter cutter(Region region, long from) {
    return new SegmentCutter(region);
  }

  private static final class SegmentCutter implements Cutter {
    private final Region region;
    private final Records whole = new Records();
    private final Map<Long, long[]> counts = new HashMap<>();
    private @Nullable Cutter records;
    private int next;
    private boolean isOpen;
    private boolean isClosed;

    SegmentCutter(Region region) {
      this.region = region;
    }

    @Override
    public boolean next(Records out) throws IOException {
      if (records == null) {
        byte[] start = new byte[3 * IbmFraming.DESCRIPTOR];
        region.read(region.start(), start, 0, start.length);
        records =
            (isBlocked(start) ? IbmFraming.BLOCKED : IbmFraming.UNBLOCKED)
                .cutter(region, region.start());
      }
      out.count = 0;
      while (out.count == 0) {
        if (next == whole.count) {
          next = 0;
          if (!records.next(whole)) {
            return finish();
          }
        }
        out.data = whole.data;
        try {
          for (; next < whole.count; next++) {
            take(out);
          }
        } catch (BrokenRecordException e) {
          // The next call meets it again.
          if (out.count == 0) {
            throw e;
          }
        }
      }
      return true;
    }

    private boolean finish() {
      if (isOpen && !isClosed) {
        throw new BrokenRecordException(
            "the IMS unload ends without its closing record, so segments may be missing.", true);
      }
      return false;
    }

    private void take(Records out) {
      byte[] data = whole.data;
      int at = whole.starts[next];
      int length = whole.length(next);
      if (length >= 4 && data[at] == 0 && data[at + 1] < 0) {
        isOpen = true;
        if ((data[at + 1] & 0xFF) != OPENING) {
          close(data, at + 4, at + length);
        }
        return;
      }
      int prefix = length < NAME_AT + NAME ? 0 : (int) Words.unsigned(data, at + 2, 2, false);
      int end = prefix == 0 ? 0 : prefix + (int) Words.unsigned(data, at + 4, 2, false);
      if (!isOpen || data[at] == 0 || prefix < NAME_AT + NAME || end > length) {
        throw broken(
            (isOpen ? "there is no segment" : "there is no opening record")
                + " of an IMS HD unload. The bytes there are "
                + Messages.hex(data, at, at + Math.min(length, NAME_AT + NAME)));
      }
      long name = Words.unsigned(data, at + NAME_AT, NAME, false);
      if (counts.size() == Limits.IMS_SEGMENT_TYPES && !counts.containsKey(name)) {
        throw broken(Limits.exceeded("the number of segment types", Limits.IMS_SEGMENT_TYPES));
      }
      isClosed = false;
      counts.computeIfAbsent(name, unused -> new long[1])[0]++;
      System.arraycopy(data, at + NAME_AT, data, at + prefix - NAME, NAME);
      out.add(at + prefix, at + end, whole.offsets[next]);
    }

    private void close(byte[] data, int from, int to) {
      for (int at = from; at + ENTRY <= to; at += ENTRY) {
        long stated = Words.unsigned(data, at + TOTAL_AT, Integer.BYTES, false);
        long found = counts.getOrDefault(Words.unsigned(data, at, NAME, false), new long[1])[0];
        if (stated != (found & 0xFFFFFFFFL)) {
          throw broken(
              "the closing record counts "
                  + stated
                  + " segments "
                  + nameAt(data, at)
                  + ", but the file has "
                  + found);
        }
      }
      for (int at = from; at + ENTRY <= to; at += ENTRY) {
        counts.remove(Words.unsigned(data, at, NAME, false));
      }
      isClosed = counts.isEmpty();
    }

    private BrokenRecordException broken(String problem) {
      return new BrokenRecordException(
          "at offset " + whole.offsets[next] + ", " + problem + ".", false);
    }
  }
}
