package io.sparkebcdic.core.scan;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.FileLister;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.read.Slice;
import io.sparkebcdic.core.spec.RecordSpec;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A scan and its files, for a program that reads them itself.
 *
 * @param layoutFiles the bytes of the copybooks, and of the members that they include, by path
 */
public record FileScan(
    Scan scan, FileIO io, List<DataFile> files, Map<String, byte[]> layoutFiles) {
  /** What opening and judging a file costs, in bytes of reading. */
  private static final long OPEN_COST = 1 << 18;

  /**
   * Reads the layout and lists the files. As in Spark, timestamps default to this machine's zone.
   */
  public static FileScan of(
      Options given, FileIO io, List<String> paths, Consumer<String> warnings) {
    Options options =
        given.has(Option.TIME_ZONE)
            ? given
            : given.with(Option.TIME_ZONE, ZoneId.systemDefault().getId());
    Map<String, byte[]> layoutFiles = new LinkedHashMap<>();
    RecordSpec spec = RecordSpec.load(options, io, warnings, layoutFiles::put);
    List<DataFile> files = new FileLister(io, options, warnings).list(paths, true);
    return new FileScan(ScanBuilder.over(spec, files).build(), io, files, layoutFiles);
  }

  /** Tasks of at most this size, for this many threads. */
  public List<List<FileSlice>> tasks(long mostBytes, int threads) {
    return new Splits(mostBytes, OPEN_COST, threads, Integer.MAX_VALUE).plan(files, io);
  }

  /** One task that reads every file whole. */
  public List<FileSlice> whole() {
    return files.stream().map(file -> new FileSlice(file, Slice.WHOLE)).toList();
  }
}
