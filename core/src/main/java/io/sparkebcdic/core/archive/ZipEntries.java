package io.sparkebcdic.core.archive;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** A zip archive, by its central directory. An entry's name is only ever text. */
final class ZipEntries {
  private static final int MOST_NAMED = 10;
  private static final Set<ZipMethod> METHODS =
      EnumSet.of(
          ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

  private final StoredBytes stored;
  private final ZipFile zip;

  ZipEntries(ByteSource source) throws IOException {
    StoredBytes bytes = new StoredBytes(source);
    stored = bytes;
    zip =
        bytes.unpacking(
            () -> {
              try {
                return ZipFile.builder()
                    .setSeekableByteChannel(bytes.channel())
                    .setIgnoreLocalFileHeader(true)
                    .get();
              } catch (IOException e) {
                throw new DamagedFileException(
                    "it starts as a zip archive, but is cut short or damaged: it lacks its"
                        + " directory. Transfer it again in binary mode.");
              }
            });
  }

  /** An empty archive starts with its directory's end. */
  static boolean isZip(byte[] start) {
    return start.length >= 4
        && (Words.bigInt(start, 0) == 0x504B0304
            || (Words.bigInt(start, 0) == 0x504B0506 && Words.allEqual(start, 4, start.length, 0)));
  }

  /** Folders, and the notes that macOS adds, hold no records. */
  List<ZipArchiveEntry> matching(Options options) throws IOException {
    List<ZipArchiveEntry> files =
        Collections.list(zip.getEntriesInPhysicalOrder()).stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
            .toList();
    if (files.size() > Limits.ARCHIVE_ENTRIES) {
      throw new EbcdicException(
          Limits.exceeded("The number of entries in a zip archive", Limits.ARCHIVE_ENTRIES) + ".");
    }
    String glob = options.text(Option.MEMBER).orElse("*");
    Pattern pattern = patternOf(glob);
    List<ZipArchiveEntry> chosen =
        files.stream()
            .filter(
                entry ->
                    pattern.matcher(entry.getName()).matches()
                        || pattern
                            .matcher(
                                entry.getName().substring(entry.getName().lastIndexOf('/') + 1))
                            .matches())
            .toList();
    if (chosen.isEmpty() && !files.isEmpty()) {
      throw new WrongOptionsException(
          "no entry of the zip archive matches member="
              + glob
              + ". It has "
              + files.stream()
                  .limit(MOST_NAMED)
                  .map(entry -> Messages.quote(entry.getName()))
                  .collect(joining(", "))
              + ".");
    }
    return chosen;
  }

  private static Pattern patternOf(String glob) {
    String regex =
        Pattern.compile("(?s)\\*++|\\?|\\[[^\\]]++]|\\{[^{}]*+}|\\\\?.")
            .matcher(glob)
            .replaceAll(
                part -> {
                  String text = part.group();
                  return Matcher.quoteReplacement(
                      text.startsWith("*")
                          ? ".*"
                          : text.equals("?")
                              ? "."
                              : text.length() > 2 && text.startsWith("[")
                                  ? "["
                                      + text.substring(1, text.length() - 1)
                                          .replaceAll("[\\\\\\[&]", "\\\\$0")
                                          .replaceFirst("^!", "^")
                                      + "]"
                                  : text.length() > 1 && text.startsWith("{")
                                      ? Arrays.stream(
                                              text.substring(1, text.length() - 1).split(",", -1))
                                          .map(choice -> patternOf(choice).pattern())
                                          .collect(joining("|", "(?:", ")"))
                                      : Pattern.quote(
                                          text.length() > 1 && text.startsWith("\\")
                                              ? text.substring(1)
                                              : text));
                });
    try {
      return Pattern.compile(regex, Pattern.DOTALL);
    } catch (IllegalArgumentException e) {
      throw Options.invalid(Option.MEMBER, glob, "a glob such as *.dat");
    }
  }

  Unpacked open(ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new WrongOptionsException("it is encrypted. Unzip it with its password first.");
    }
    if (!METHODS.contains(ZipMethod.getMethodByCode(entry.getMethod()))) {
      throw new WrongOptionsException(
          "it is compressed by zip method "
              + entry.getMethod()
              + ", which is not read. Unzip it first.");
    }
    return new Unpacked(
        stored,
        () ->
            new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
              @Override
              public int read(byte[] into, int at, int length) throws IOException {
                int count = super.read(into, at, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                  throw new DamagedFileException(
                      "its checksum is wrong, so it is damaged. Transfer it again in binary mode.");
                }
                return count;
              }
            });
  }
}
