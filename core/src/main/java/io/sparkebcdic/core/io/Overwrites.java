package io.sparkebcdic.core.io;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What keeps an overwrite from costing its own input, or the old output before there is a new. */
public final class Overwrites {
  private Overwrites() {}

  /** Tests whether deleting the target would take a file with it. */
  public static Predicate<URI> isLostWith(URI target) {
    // A link that is the target goes itself, and what it points to stays.
    URI real =
        real(
            Uris.childOf(real(Uris.parentOf(target)), Uris.nameOf(target)),
            LinkOption.NOFOLLOW_LINKS);
    return file -> contains(target, file) || contains(real, real(file));
  }

  /** A folder contains itself. */
  public static boolean contains(URI folder, URI other) {
    return Uris.text(Uris.childOf(other, "")).startsWith(Uris.text(Uris.childOf(folder, "")));
  }

  private static URI real(URI uri, LinkOption... options) {
    try {
      return "file".equals(uri.getScheme())
          ? new File(uri.getPath()).toPath().toRealPath(options).toFile().toURI()
          : uri;
    } catch (IOException missing) {
      return uri;
    }
  }

  /** A name beside the target that readers skip. */
  public static URI beside(URI target) {
    return Uris.childOf(Uris.parentOf(target), "_" + UUID.randomUUID());
  }

  /** Moves a whole new file or folder to the target, whose old content goes only after that. */
  public static void replace(WritableFileIO io, URI fresh, URI target, Consumer<String> warnings)
      throws IOException {
    if (!io.exists(target)) {
      io.rename(fresh, target);
      return;
    }
    URI old = beside(target);
    io.rename(target, old);
    try {
      io.rename(fresh, target);
    } catch (IOException failure) {
      try {
        // A store that renames by copying may have left a part of the new data.
        io.delete(target);
        io.rename(old, target);
      } catch (IOException e) {
        throw new IOException(
            failure.getMessage() + ". What was there before is now in " + Uris.text(old), e);
      }
      throw new IOException(failure.getMessage() + ". What was there before is unchanged", failure);
    }
    try {
      io.delete(old);
    } catch (IOException e) {
      warnings.accept(
          "The data that "
              + Uris.text(target)
              + " replaced is left in "
              + Uris.text(old)
              + ": "
              + e.getMessage());
    }
  }
}
