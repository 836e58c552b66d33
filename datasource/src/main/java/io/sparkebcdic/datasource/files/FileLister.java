package io.sparkebcdic.datasource.files;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.options.FileFilter;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists the files under a source's paths, as Spark's own file sources do. */
public final class FileLister {
  private static final Logger LOG = LoggerFactory.getLogger(FileLister.class);
  private static final Pattern GLOB = Pattern.compile("[{}\\[\\]*?\\\\]");

  private final Source source;
  private final Configuration configuration;
  private final boolean recursive;
  private final FileFilter filter;
  private final @Nullable GlobFilter nameFilter;

  public FileLister(Source source) {
    this.source = source;
    configuration = source.configuration();
    Options options = source.options();
    filter = FileFilter.of(options);
    recursive = filter.isRecursive();
    String glob = options.text(Option.PATH_GLOB_FILTER).orElse(null);
    try {
      nameFilter = glob == null ? null : new GlobFilter(glob);
    } catch (IOException e) {
      throw Options.invalid(Option.PATH_GLOB_FILTER, String.valueOf(glob), "a glob such as *.dat");
    }
  }

  /** The files that are not empty, in the order of the paths and then by name. */
  public List<DataFile> list(boolean pathsMustExist) {
    if (source.paths().isEmpty() && pathsMustExist) {
      throw new EbcdicException(
          "There is no path to read. Give one to load(), or in the option path.");
    }
    List<List<Found>> byRoot = new ArrayList<>();
    for (String text : source.paths()) {
      try {
        Path path = new Path(text);
        FileSystem fs = path.getFileSystem(configuration);
        List<FileStatus> roots = roots(fs, path);
        if (roots.isEmpty() && pathsMustExist) {
          throw new EbcdicException(
              "Path does not exist: "
                  + fs.makeQualified(path)
                  + ". Check its spelling, and that the cluster can reach it.");
        }
        for (FileStatus root : roots) {
          List<Found> found = new ArrayList<>();
          walk(fs, root, valuesAbove(fs, root), "", true, found);
          byRoot.add(found);
        }
      } catch (IOException e) {
        throw new EbcdicException("Cannot list " + text + ": " + e, e);
      }
    }
    return choose(byRoot);
  }

  /**
   * A file under a root.
   *
   * @param base the plain folders between the root and its {@code key=value} ones
   * @param direct whether it is the root, or in it
   */
  private record Found(DataFile file, String base, boolean direct) {
    boolean isPartitioned() {
      return !file.folderValues().isEmpty();
    }
  }

  /**
   * Spark's rule: with {@code key=value} folders, each file at any depth under them is read once.
   * Without, each root gives its own files. Spark passes over a root's own files beside such
   * folders, and here they stay, to be refused.
   */
  private List<DataFile> choose(List<List<Found>> byRoot) {
    boolean deep =
        recursive || byRoot.stream().flatMap(List::stream).anyMatch(Found::isPartitioned);
    Set<String> seen = new HashSet<>();
    List<DataFile> files = new ArrayList<>();
    for (List<Found> all : byRoot) {
      List<Found> found =
          all.stream().filter(each -> recursive || each.direct || each.isPartitioned()).toList();
      if (found.isEmpty() && !all.isEmpty()) {
        LOG.warn(
            "{} is in a subfolder, and is not read. recursiveFileLookup=true reads those.",
            all.get(0).file.uri());
      }
      for (Found each : found) {
        if (!recursive && !each.base.equals(found.get(0).base)) {
          throw new EbcdicException(
              "The key=value folders of "
                  + found.get(0).file.uri()
                  + " and "
                  + each.file.uri()
                  + " start in different places. Load them apart, or set recursiveFileLookup=true"
                  + " to ignore the folders' names.");
        }
        if (!deep || seen.add(each.file.uri())) {
          files.add(each.file);
        }
      }
    }
    return files;
  }

  /** Refuses an insert into a glob, which names no one folder. */
  public static void refuseGlobs(Source source) {
    for (String text : source.paths()) {
      Path path = new Path(text);
      try {
        FileSystem fs = path.getFileSystem(source.configuration());
        if (GLOB.matcher(path.toUri().getPath()).find()
            && roots(fs, path).stream()
                .noneMatch(root -> root.getPath().equals(fs.makeQualified(path)))) {
          throw new EbcdicException(
              "Cannot insert into the glob "
                  + text
                  + ". Give the view or table one folder as its path.");
        }
      } catch (IOException e) {
        throw new EbcdicException("Cannot list " + text + ": " + e, e);
      }
    }
  }

  private static List<FileStatus> roots(FileSystem fs, Path path) throws IOException {
    try {
      FileStatus[] matches =
          GLOB.matcher(path.toUri().getPath()).find() ? fs.globStatus(path) : null;
      return matches == null || matches.length == 0
          ? List.of(fs.getFileStatus(path))
          : Arrays.stream(matches).filter(match -> !isHidden(match)).toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  private static boolean isHidden(FileStatus file) {
    return FileFilter.isHidden(file.getPath().getName());
  }

  /** The folders between {@code basePath} and a root count as well. */
  private Map<String, String> valuesAbove(FileSystem fs, FileStatus root) {
    Optional<Path> base =
        source.options().text(Option.BASE_PATH).map(text -> fs.makeQualified(new Path(text)));
    Deque<Path> folders = new ArrayDeque<>();
    Path folder = root.isDirectory() ? root.getPath() : root.getPath().getParent();
    for (; base.isPresent() && !folder.equals(base.get()); folder = folder.getParent()) {
      if (folder.isRoot()) {
        throw new EbcdicException(
            "The option basePath, "
                + base.get()
                + ", must be a folder that holds "
                + root.getPath()
                + ".");
      }
      folders.push(folder);
    }
    Map<String, String> values = Map.of();
    for (Path each : folders) {
      values = with(values, each);
    }
    return values;
  }

  private Map<String, String> with(Map<String, String> values, Path folder) {
    String[] parts = folder.getName().split("=", 2);
    if (recursive || !isPartition(folder)) {
      return values;
    }
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(FolderValues.unescape(parts[0]), parts[1]);
    return more;
  }

  /** As in Spark, only the innermost run of {@code key=value} folders gives values. */
  private void walk(
      FileSystem fs,
      FileStatus status,
      Map<String, String> values,
      String base,
      boolean direct,
      List<Found> found)
      throws IOException {
    if (!status.isDirectory()) {
      long modified = status.getModificationTime();
      if (filter.accepts(status.getLen(), modified)
          && (nameFilter == null || nameFilter.accept(status.getPath()))) {
        found.add(
            new Found(
                new DataFile(
                    status.getPath().toUri().toString(), status.getLen(), modified, values),
                base,
                direct));
      }
      return;
    }
    boolean isPlain = !direct && !isPartition(status.getPath());
    for (FileStatus child : children(fs, status, direct || recursive || !values.isEmpty())) {
      if (child.isDirectory() && isPlain && isPartition(child.getPath())) {
        walk(fs, child, with(Map.of(), child.getPath()), status.getPath().toString(), false, found);
      } else {
        walk(
            fs,
            child,
            child.isDirectory() ? with(values, child.getPath()) : values,
            base,
            direct && !child.isDirectory(),
            found);
      }
    }
  }

  private static boolean isPartition(Path folder) {
    return FileFilter.isPartition(folder.getName());
  }

  private List<FileStatus> children(FileSystem fs, FileStatus folder, boolean isNeeded)
      throws IOException {
    try {
      return Arrays.stream(fs.listStatus(folder.getPath()))
          .filter(child -> !isHidden(child))
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      if (source.flag(Option.IGNORE_MISSING_FILES, "spark.sql.files.ignoreMissingFiles")) {
        return List.of();
      }
      throw e;
    } catch (IOException e) {
      // A plain subfolder is only searched for partitions, and may be someone else's.
      if (isNeeded) {
        throw e;
      }
      LOG.warn("Passed over {}, which cannot be listed: {}", folder.getPath(), e.toString());
      return List.of();
    }
  }
}
