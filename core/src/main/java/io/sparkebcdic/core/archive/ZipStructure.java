package io.sparkebcdic.core.archive;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.failure.DamagedFileException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a zip archive's entries and directory account for all of its bytes. The library reads
 * what the directory lists, and takes a damaged directory for a shorter one.
 */
final class ZipStructure {
  private static final int LOCAL_HEADER = 0x04034B50;
  private static final int SPLIT_MARK = 0x08074B50;
  private static final int END = 0x06054B50;
  private static final int DIRECTORY_ENTRY = 0x02014B50;
  private static final int SIGNATURE = 0x05054B50;
  private static final int ZIP64_END = 0x06064B50;
  private static final int ZIP64_LOCATOR = 0x07064B50;
  private static final int HAS_DESCRIPTOR = 8;

  /** The sizes of what may follow an entry's data: with a signature or not, and in Zip64. */
  private static final List<Integer> DESCRIPTOR_SIZES = List.of(0, 12, 16, 20, 24);

  private final SeekableByteChannel channel;
  private final List<ZipArchiveEntry> entries;
  private final IdentityHashMap<ZipArchiveEntry, Integer> indexes = new IdentityHashMap<>();

  /** The entries before this one have been checked. */
  private int unchecked;

  /** The entries come in the order of their data. */
  ZipStructure(SeekableByteChannel channel, List<ZipArchiveEntry> entries) {
    this.channel = channel;
    this.entries = entries;
    entries.forEach(entry -> indexes.put(entry, indexes.size()));
  }

  /**
   * Checks the directory, and the entries after the last that will be read. The others are checked
   * as they are reached, so that the file is read once, in order.
   */
  void checkAllAfter(@Nullable ZipArchiveEntry lastRead) throws IOException {
    if (!entries.isEmpty()
        && entries.get(0).getLocalHeaderOffset() != (number(0, 4) == SPLIT_MARK ? 4 : 0)) {
      throw damaged(
          "its directory lists nothing before offset " + entries.get(0).getLocalHeaderOffset());
    }
    long end = 0;
    int first = lastRead == null ? 0 : requireNonNull(indexes.get(lastRead)) + 1;
    for (int index = Math.max(0, Math.min(first, entries.size() - 1));
        index < entries.size();
        index++) {
      end = check(index);
    }
    checkDirectory(end);
  }

  void checkUpTo(ZipArchiveEntry entry) throws IOException {
    for (int index = requireNonNull(indexes.get(entry)); unchecked <= index; unchecked++) {
      check(unchecked);
    }
  }

  /** Returns where the next entry, or the directory, starts. */
  private long check(int index) throws IOException {
    ZipArchiveEntry entry = entries.get(index);
    long at = entry.getLocalHeaderOffset();
    if (number(at, 4) != LOCAL_HEADER
        || !isSameName(bytes(at + 30, (int) number(at + 26, 2)), entry.getRawName())) {
      throw damaged("its directory does not agree with the entry at offset " + at);
    }
    long end = at + 30 + number(at + 26, 2) + number(at + 28, 2) + entry.getCompressedSize();
    for (int size : (number(at + 6, 2) & HAS_DESCRIPTOR) == 0 ? List.of(0) : DESCRIPTOR_SIZES) {
      if (index + 1 < entries.size()
          ? end + size == entries.get(index + 1).getLocalHeaderOffset()
          : number(end + size, 4) == DIRECTORY_ENTRY) {
        return end + size;
      }
    }
    throw damaged("its directory does not account for the bytes at offset " + end);
  }

  /** Old Windows tools give the two copies of a name other code pages, or other slashes. */
  private static boolean isSameName(byte[] one, byte[] other) {
    IntUnaryOperator folded = code -> code < 0 ? -1 : code == '\\' ? '/' : code;
    return one.length == other.length
        && IntStream.range(0, one.length)
            .allMatch(i -> folded.applyAsInt(one[i]) == folded.applyAsInt(other[i]));
  }

  private void checkDirectory(long start) throws IOException {
    long at = start;
    long count = 0;
    for (; number(at, 4) == DIRECTORY_ENTRY; count++) {
      at += 46 + number(at + 28, 2) + number(at + 30, 2) + number(at + 32, 2);
    }
    at += number(at, 4) == SIGNATURE ? 6 + number(at + 4, 2) : 0;
    at += number(at, 4) == ZIP64_END ? 12 + number(at + 4, 4) : 0;
    at += number(at, 4) == ZIP64_LOCATOR ? 20 : 0;
    if (number(at, 4) != END || count != entries.size()) {
      throw damaged("its directory breaks off at offset " + at);
    }
    long end = at + 22 + number(at + 20, 2);
    if (!Padding.fills(Channels.newInputStream(channel.position(end)))) {
      throw damaged("it ends at offset " + end + ", and more than padding follows");
    }
  }

  private long number(long position, int size) throws IOException {
    return Words.unsigned(bytes(position, size), 0, size, true);
  }

  private byte[] bytes(long position, int size) throws IOException {
    byte[] bytes = Channels.newInputStream(channel.position(position)).readNBytes(size);
    if (bytes.length < size) {
      throw damaged("it ends before offset " + (position + size));
    }
    return bytes;
  }

  private static DamagedFileException damaged(String problem) {
    return new DamagedFileException(
        "it is a damaged zip archive, or several that were joined: "
            + problem
            + ". Transfer each archive again, as a file of its own, in binary mode.");
  }
}
