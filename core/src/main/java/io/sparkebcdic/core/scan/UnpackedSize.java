package io.sparkebcdic.core.scan;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.archive.Archives;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.InputFile;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Estimates how many bytes of records files hold. An archive is known only by its bytes, and a
 * guess that is too low makes Spark broadcast a large table, so the largest files are opened and
 * sampled.
 */
public final class UnpackedSize {

  private static final int SAMPLED_FILES = 4;
  private static final Pattern ARCHIVE_NAME =
      Pattern.compile("(?is).*\\.(zip|gzip|trs|tersed?|s?pack)");

  /**
   * Text in fixed-width records commonly packs this well. Too high a guess only costs a broadcast.
   */
  private static final int USUAL_EXPANSION = 10;

  private final FileIO io;
  private final Options options;

  private UnpackedSize(FileIO io, Options options) {
    this.io = io;
    this.options = options;
  }

  /** For plain files this is the sum of their sizes. */
  public static long of(List<DataFile> files, FileIO io, Options options) {
    UnpackedSize sampler = new UnpackedSize(io, options);
    return (long)
        files.stream()
            .collect(Collectors.partitioningBy(sampler::isNamedAsPacked))
            .values()
            .stream()
            .mapToDouble(sampler::ofSimilar)
            .sum();
  }

  private boolean isNamedAsPacked(DataFile file) {
    return io.codecOf(file.location()) != null || ARCHIVE_NAME.matcher(file.uri()).matches();
  }

  /** The other files are taken to pack as the sampled ones do. */
  private double ofSimilar(List<DataFile> files) {
    List<DataFile> sampled =
        files.stream()
            .sorted(Comparator.comparingLong(DataFile::size).reversed())
            .limit(SAMPLED_FILES)
            .toList();
    double expansion =
        sampled.stream().mapToDouble(this::ofFile).sum() / Math.max(1, storedSize(sampled));
    return expansion * storedSize(files);
  }

  public static long storedSize(List<DataFile> files) {
    return files.stream().mapToLong(DataFile::size).sum();
  }

  private double ofFile(DataFile file) {
    try (InputFile source = InputFile.open(io, file)) {
      return Archives.estimateSize(source, source.estimateLength(), options);
    } catch (IOException | EbcdicException e) {
      // The task that reads it will say why it cannot be read.
      return (double) file.size() * (isNamedAsPacked(file) ? USUAL_EXPANSION : 1);
    }
  }
}
