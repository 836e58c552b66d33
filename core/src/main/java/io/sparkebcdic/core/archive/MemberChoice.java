package io.sparkebcdic.core.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Glob;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** Chooses the entries of a zip archive that hold records, by their names. */
final class MemberChoice {
  private static final int MOST_NAMED = 10;
  private static final Charset OLD_NAMES = Charset.forName("IBM437");

  /** A name that Spark would pass over in a folder. */
  private static final Pattern HIDDEN = Pattern.compile("(?s)(?!\\.\\.?$)\\..*|_[^=]*");

  /** What macOS and Hadoop add beside a file. It never holds records. */
  private static final Pattern NOTE = Pattern.compile("(?s)\\._.*|\\..*\\.crc|\\.DS_Store");

  private MemberChoice() {}

  /**
   * Hidden names are left out unless the glob names one. Where nothing else that matches has any
   * bytes, as under a folder {@code _out}, the least hidden ones are read.
   */
  static List<ZipArchiveEntry> among(List<ZipArchiveEntry> entries, String glob) {
    List<ZipArchiveEntry> files =
        entries.stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
            .toList();
    Predicate<String> matches = patternOf(glob)::matches;
    List<ZipArchiveEntry> matching =
        files.stream()
            .filter(
                entry ->
                    matches.test(nameOf(entry))
                        || matches.test(
                            glob.startsWith("/") ? "/" + nameOf(entry) : baseName(entry)))
            .toList();
    if (matching.isEmpty() && !files.isEmpty()) {
      throw new WrongOptionsException(
          "no entry of the zip archive matches member="
              + glob
              + ". It has "
              + files.stream()
                  .limit(MOST_NAMED)
                  .map(entry -> Messages.quote(nameOf(entry)))
                  .collect(joining(", "))
              + ".");
    }
    if (hiddenParts(glob.replaceAll("[{,]", "/")) > 0) {
      return matching;
    }
    long allowed =
        matching.stream()
            .filter(entry -> entry.getSize() > 0 && !isNote(entry))
            .mapToLong(entry -> hiddenParts(nameOf(entry)))
            .min()
            .orElse(0);
    return matching.stream()
        .filter(entry -> !isNote(entry) && hiddenParts(nameOf(entry)) <= allowed)
        .toList();
  }

  private static boolean isNote(ZipArchiveEntry entry) {
    return NOTE.matcher(baseName(entry)).matches();
  }

  private static String baseName(ZipArchiveEntry entry) {
    String name = nameOf(entry);
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** A name that is not marked as UTF-8 often is; otherwise the format makes it code page 437. */
  static String nameOf(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    if (Utf8.firstInvalid(raw, 0, raw.length) < 0) {
      return entry.getName();
    }
    CRC32 checksum = new CRC32();
    checksum.update(raw);
    return entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField path
            && path.getNameCRC32() == checksum.getValue()
        ? new String(path.getUnicodeName(), UTF_8)
        : new String(raw, OLD_NAMES).replace('\\', '/');
  }

  private static long hiddenParts(String path) {
    return Arrays.stream(path.split("[/\\\\]")).filter(HIDDEN.asMatchPredicate()).count();
  }

  private static Glob patternOf(String glob) {
    try {
      return new Glob(glob);
    } catch (IllegalArgumentException e) {
      throw Options.invalid(Option.MEMBER, glob, "a glob such as *.dat");
    }
  }
}
