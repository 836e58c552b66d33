package io.sparkebcdic.datasource.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.io.DataFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The stream's record of which files each batch has.
 *
 * <p>Each batch adds one small file, named by its number. When a hundred are done they are merged
 * into one, named {@code first-last}, which is never touched again. So a batch costs the same
 * however old the stream is. docs/streaming.md has the format.
 */
final class FileLog {
  static final int VERSION = 1;
  private static final String HEADER = "spark-ebcdic files v";
  private static final String END = "end";
  private static final int MERGED_BATCHES = 100;

  private final FileSystem fs;
  private final Path folder;
  private final Set<String> seen = new HashSet<>();

  /** The batches that are not merged yet, which include all that Spark may ask for again. */
  private final TreeMap<Long, List<DataFile>> recent = new TreeMap<>();

  private long latest = -1;

  FileLog(Path folder, Configuration configuration) throws IOException {
    this.folder = folder;
    fs = folder.getFileSystem(configuration);
    fs.mkdirs(folder);
    for (FileStatus entry : fs.listStatus(folder, path -> path.getName().matches("\\d+(-\\d+)?"))) {
      read(entry.getPath())
          .forEach(
              (batch, files) -> {
                files.forEach(file -> seen.add(file.uri()));
                latest = Math.max(latest, batch);
                if (!entry.getPath().getName().contains("-")) {
                  recent.put(batch, files);
                }
              });
    }
  }

  long latest() {
    return latest;
  }

  boolean hasSeen(DataFile file) {
    return seen.contains(file.uri());
  }

  List<DataFile> filesOf(long batch) throws IOException {
    Path merged = mergedPath(batch - batch % MERGED_BATCHES);
    List<DataFile> files =
        recent.containsKey(batch) || !fs.exists(merged)
            ? recent.get(batch)
            : read(merged).get(batch);
    if (files == null) {
      throw new EbcdicException(
          "The checkpoint in "
              + folder
              + " lacks its batch "
              + batch
              + ". Restore it, or start with a new checkpoint, which reads every file again.");
    }
    return files;
  }

  long add(List<DataFile> files) throws IOException {
    long batch = latest + 1;
    write(new Path(folder, Long.toString(batch)), Map.of(batch, files));
    files.forEach(file -> seen.add(file.uri()));
    recent.put(batch, files);
    latest = batch;
    return batch;
  }

  /** Merges the oldest hundred batches, if Spark has finished with them. */
  void tidy(long committed) throws IOException {
    long first = recent.isEmpty() ? 0 : recent.firstKey() - recent.firstKey() % MERGED_BATCHES;
    if (committed < first + MERGED_BATCHES) {
      return;
    }
    Map<Long, List<DataFile>> done = recent.headMap(first + MERGED_BATCHES);
    // It is there already if the last attempt stopped among the deletions.
    if (!fs.exists(mergedPath(first))) {
      write(mergedPath(first), done);
    }
    for (long batch : done.keySet()) {
      fs.delete(new Path(folder, Long.toString(batch)), false);
    }
    done.clear();
  }

  private Path mergedPath(long first) {
    return new Path(folder, first + "-" + (first + MERGED_BATCHES - 1));
  }

  private void write(Path path, Map<Long, List<DataFile>> batches) throws IOException {
    StringBuilder text = new StringBuilder(HEADER + VERSION + "\n");
    batches.forEach(
        (batch, files) ->
            files.forEach(
                file -> {
                  text.append(batch)
                      .append('\t')
                      .append(file.size())
                      .append('\t')
                      .append(file.modified())
                      .append('\t')
                      .append(file.uri());
                  file.folderValues()
                      .forEach(
                          (key, value) ->
                              text.append('\t')
                                  .append(URLEncoder.encode(key, UTF_8))
                                  .append('=')
                                  .append(URLEncoder.encode(value, UTF_8)));
                  text.append('\n');
                }));
    Path temporary = new Path(folder, "." + UUID.randomUUID() + ".tmp");
    try (OutputStream out = fs.create(temporary)) {
      out.write(text.append(END + "\n").toString().getBytes(UTF_8));
    }
    if (fs.exists(path) || !fs.rename(temporary, path)) {
      fs.delete(temporary, false);
      throw new EbcdicException(
          "Cannot add " + path + " to the checkpoint. Is another query using it?");
    }
  }

  private Map<Long, List<DataFile>> read(Path path) throws IOException {
    List<String> lines;
    try (InputStream in = fs.open(path)) {
      lines = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    if (lines.size() < 2
        || !lines.get(0).equals(HEADER + VERSION)
        || !lines.get(lines.size() - 1).equals(END)) {
      boolean newer =
          !lines.isEmpty()
              && lines.get(0).startsWith(HEADER)
              && !lines.get(0).equals(HEADER + VERSION);
      throw new EbcdicException(
          "The checkpoint file "
              + path
              + (newer
                  ? " has a later version than " + VERSION + ". Use the release that wrote it."
                  : " is damaged. Restore it, or start with a new checkpoint, which reads every"
                      + " file again."));
    }
    Map<Long, List<DataFile>> batches = new TreeMap<>();
    for (String line : lines.subList(1, lines.size() - 1)) {
      String[] fields = line.split("\t");
      Map<String, String> values = new LinkedHashMap<>();
      Arrays.stream(fields)
          .skip(4)
          .map(pair -> pair.split("=", 2))
          .forEach(
              pair ->
                  values.put(URLDecoder.decode(pair[0], UTF_8), URLDecoder.decode(pair[1], UTF_8)));
      batches
          .computeIfAbsent(Long.valueOf(fields[0]), batch -> new ArrayList<>())
          .add(
              new DataFile(
                  fields[3], Long.parseLong(fields[1]), Long.parseLong(fields[2]), values));
    }
    return batches;
  }
}
