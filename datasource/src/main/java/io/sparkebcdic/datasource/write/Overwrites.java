package io.sparkebcdic.datasource.write;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.datasource.compat.Plans;
import io.sparkebcdic.datasource.files.LazyFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What keeps an overwrite from costing its own input, or the old output before there is a new. */
public final class Overwrites {
  private static final Logger LOG = LoggerFactory.getLogger(Overwrites.class);

  private Overwrites() {}

  /** The data files that a query reads, with globs and folders expanded. */
  public static Stream<Path> inputsOf(Dataset<Row> data) {
    return Stream.concat(
            Plans.sourcesOf(data, LazyFiles.Holder.class).stream()
                .flatMap(holder -> holder.files().get().files().stream())
                .map(DataFile::uri),
            Plans.inputFilesOf(data))
        .map(uri -> new Path(URI.create(uri)));
  }

  /** Tests whether deleting the target would take a file with it. All paths are qualified. */
  public static Predicate<Path> isLostWith(Path target) {
    // A link that is the target goes itself, and what it points to stays.
    Path real =
        target.isRoot()
            ? target
            : real(
                new Path(real(target.getParent()) + "/" + target.getName()),
                LinkOption.NOFOLLOW_LINKS);
    return file -> contains(target, file) || contains(real, real(file));
  }

  static boolean contains(Path folder, Path other) {
    return other
        .toString()
        .replaceFirst("/?$", "/")
        .startsWith(folder.toString().replaceFirst("/?$", "/"));
  }

  private static Path real(Path path, LinkOption... options) {
    try {
      return "file".equals(path.toUri().getScheme())
          ? new Path(new File(path.toUri().getPath()).toPath().toRealPath(options).toFile().toURI())
          : path;
    } catch (IOException missing) {
      return path;
    }
  }

  /** A name beside the target that readers skip. */
  public static Path beside(Path target) {
    return new Path(target.getParent(), "_" + UUID.randomUUID());
  }

  /** Moves a whole new file or folder to the target, whose old content goes only after that. */
  public static void replace(FileSystem fs, Path fresh, Path target) throws IOException {
    if (!fs.exists(target)) {
      move(fs, fresh, target);
      return;
    }
    Path old = beside(target);
    move(fs, target, old);
    try {
      move(fs, fresh, target);
    } catch (IOException failure) {
      try {
        // A store that renames by copying may have left a part of the new data.
        fs.delete(target, true);
        move(fs, old, target);
      } catch (IOException e) {
        throw new IOException(failure.getMessage() + ". What was there before is now in " + old, e);
      }
      throw new IOException(failure.getMessage() + ". What was there before is unchanged", failure);
    }
    try {
      if (!fs.delete(old, true)) {
        throw new IOException("it could not be deleted");
      }
    } catch (IOException e) {
      LOG.warn("The data that {} replaced is left in {}.", target, old, e);
    }
  }

  private static void move(FileSystem fs, Path from, Path to) throws IOException {
    if (!fs.rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to.getName());
    }
  }
}
