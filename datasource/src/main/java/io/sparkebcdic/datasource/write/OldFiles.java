package io.sparkebcdic.datasource.write;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;

/**
 * The files that an overwrite replaces. They go last of all, so that no failure costs them. A
 * symbolic link among them goes itself, and what it points to stays.
 */
final class OldFiles {
  private final FileSystem fs;
  private final Path root;
  private final Set<String> replaced;
  private final String jobId;

  /** The folders that get new files, and those above them. */
  private final Set<String> kept = new TreeSet<>(Set.of(""));

  private final Map<Path, Path> linksSetAside = new HashMap<>();

  /**
   * Folders are named from the root, and end with a slash. New files have the job's id in their
   * names.
   */
  OldFiles(FileSystem fs, Path root, Set<String> written, Set<String> replaced, String jobId) {
    this.fs = fs;
    this.root = root;
    this.replaced = replaced;
    this.jobId = jobId;
    written.forEach(folder -> kept.addAll(withParents(folder)));
  }

  private static List<String> withParents(String folder) {
    return IntStream.rangeClosed(0, folder.length())
        .filter(end -> end == 0 || folder.charAt(end - 1) == '/')
        .mapToObj(end -> folder.substring(0, end))
        .toList();
  }

  static boolean isLink(FileSystem fs, Path path) {
    return (fs instanceof LocalFileSystem local ? local.getRaw() : fs)
            instanceof RawLocalFileSystem raw
        && java.nio.file.Files.isSymbolicLink(raw.pathToFile(path).toPath());
  }

  private Path pathOf(String folder) {
    return new Path(root + "/" + folder);
  }

  /** Keeps new files from being moved through a link into some other folder. */
  void setLinksAside() throws IOException {
    for (String folder : kept) {
      Path link = pathOf(folder);
      if (withParents(folder).stream().anyMatch(replaced::contains) && isLink(fs, link)) {
        Path aside = new Path(link.getParent(), "." + UUID.randomUUID());
        if (!fs.rename(link, aside)) {
          throw new IOException("cannot move the link " + link + " out of the way");
        }
        linksSetAside.put(link, aside);
      }
    }
  }

  /** Takes the job's files out again, after a failure. */
  void restore() throws IOException {
    for (String folder : new TreeSet<>(kept).descendingSet()) {
      Path path = pathOf(folder);
      if (fs.exists(path)) {
        for (FileStatus file : fs.listStatus(path, each -> each.getName().contains(jobId))) {
          delete(file.getPath());
        }
        if (!folder.isEmpty() && !isLink(fs, path) && fs.listStatus(path).length == 0) {
          delete(path);
        }
      }
      Path aside = linksSetAside.get(path);
      if (aside != null && !fs.rename(aside, path)) {
        throw new IOException("cannot move the link " + aside + " back to " + path);
      }
    }
  }

  void delete() throws IOException {
    for (String folder : replaced) {
      clear(folder);
    }
    for (Path link : linksSetAside.values()) {
      delete(link);
    }
  }

  private void clear(String folder) throws IOException {
    if (!kept.contains(folder)) {
      delete(pathOf(folder));
      return;
    }
    for (FileStatus child : fs.listStatus(pathOf(folder))) {
      String name = child.getPath().getName();
      if (!name.contains(jobId) && !name.equals(FileOutputCommitter.PENDING_DIR_NAME)) {
        clear(folder + name + "/");
      }
    }
  }

  private void delete(Path path) throws IOException {
    if (!fs.delete(path, true) && fs.exists(path)) {
      throw new IOException("cannot delete " + path);
    }
  }
}
