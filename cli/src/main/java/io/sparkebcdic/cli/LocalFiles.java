package io.sparkebcdic.cli;

import io.sparkebcdic.core.options.FileFilter;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists the files that the reader would, with no Hadoop. */
final class LocalFiles {
  private LocalFiles() {}

  /** Of a file, a folder or a glob. */
  static List<Path> list(String text, Options options) throws IOException {
    FileFilter filter = FileFilter.of(options);
    PathMatcher names =
        options.text(Option.PATH_GLOB_FILTER).map(LocalFiles::glob).orElse(name -> true);
    List<Path> files = new ArrayList<>();
    for (Path root : rootsOf(text)) {
      addFiles(root, true, filter.isRecursive(), files);
    }
    return files.stream()
        .filter(file -> names.matches(file.getFileName()))
        .filter(file -> filter.accepts(file.toFile().length(), file.toFile().lastModified()))
        .toList();
  }

  private static PathMatcher glob(String pattern) {
    return FileSystems.getDefault().getPathMatcher("glob:" + pattern.replace("[^", "[!"));
  }

  private static List<Path> rootsOf(String text) throws IOException {
    Path path = Path.of(text);
    if (Files.exists(path)) {
      return List.of(path);
    }
    Path base = path;
    int depth = 0;
    for (; base != null && !Files.isDirectory(base); base = base.getParent()) {
      depth++;
    }
    if (!text.matches("(?s).*[*?\\[{].*")) {
      return List.of();
    }
    try (Stream<Path> paths =
        Files.walk(base == null ? Path.of("") : base, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(glob(path.toString())::matches)
          .filter(LocalFiles::isShown)
          .sorted()
          .toList();
    }
  }

  /** Without recursion, a subfolder's files are read only if its name is {@code key=value}. */
  private static void addFiles(Path path, boolean isRoot, boolean isRecursive, List<Path> files)
      throws IOException {
    if (!Files.isDirectory(path)) {
      files.add(path);
      return;
    }
    boolean readsOwnFiles =
        isRoot || isRecursive || FileFilter.isPartition(String.valueOf(path.getFileName()));
    List<Path> children;
    try (Stream<Path> all = Files.list(path)) {
      children = all.filter(LocalFiles::isShown).sorted().toList();
    }
    for (Path child : children) {
      if (Files.isDirectory(child) ? Files.isReadable(child) || isRecursive : readsOwnFiles) {
        addFiles(child, false, isRecursive, files);
      }
    }
  }

  private static boolean isShown(Path path) {
    return !FileFilter.isHidden(String.valueOf(path.getFileName()));
  }
}
