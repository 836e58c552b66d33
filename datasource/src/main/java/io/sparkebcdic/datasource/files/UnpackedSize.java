package io.sparkebcdic.datasource.files;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.archive.Archives;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Estimates how many bytes of records files hold. An archive is known only by its bytes, and a
 * guess that is too low makes Spark broadcast a large table, so the largest files are opened and
 * sampled.
 */
public final class UnpackedSize {
  private static final Logger LOG = LoggerFactory.getLogger(UnpackedSize.class);
  private static final int SAMPLED_FILES = 4;
  private static final Pattern ARCHIVE_NAME =
      Pattern.compile("(?is).*\\.(zip|gzip|trs|tersed?|s?pack)");

  /**
   * Text in fixed-width records commonly packs this well. Too high a guess only costs a broadcast.
   */
  private static final int USUAL_EXPANSION = 10;

  private final Configuration configuration;
  private final CompressionCodecFactory codecs;
  private final Options options;

  private UnpackedSize(Configuration configuration, Options options) {
    this.configuration = configuration;
    this.options = options;
    codecs = new CompressionCodecFactory(configuration);
  }

  /** For plain files this is the sum of their sizes. */
  public static long of(List<DataFile> files, Configuration configuration, Options options) {
    UnpackedSize sampler = new UnpackedSize(configuration, options);
    return (long)
        files.stream()
            .collect(Collectors.partitioningBy(sampler::isNamedAsPacked))
            .values()
            .stream()
            .mapToDouble(sampler::ofSimilar)
            .sum();
  }

  private boolean isNamedAsPacked(DataFile file) {
    return codecs.getCodec(file.path()) != null || ARCHIVE_NAME.matcher(file.uri()).matches();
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
    try (FileSource source = FileSource.open(file, configuration, codecs.getCodec(file.path()))) {
      return Archives.estimateSize(source, source.estimateLength(), options);
    } catch (IOException | EbcdicException e) {
      LOG.debug("Cannot sample {}. The task that reads it will say why.", file.path(), e);
      return (double) file.size() * (isNamedAsPacked(file) ? USUAL_EXPANSION : 1);
    }
  }
}
