package io.sparkebcdic.core.io;

import io.sparkebcdic.core.archive.Codecs;
import io.sparkebcdic.core.archive.Unpacked;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file system, as far as reading needs one. Threads may share it. Each method throws {@link
 * FileNotFoundException} for what does not exist.
 */
public interface FileIO {
  /** The absolute form of a path or glob as a user wrote it. It need not exist. */
  URI resolve(String path) throws IOException;

  /** The same, but a path with no scheme is on the file system of another. */
  default URI resolve(String path, URI beside) throws IOException {
    return resolve(path);
  }

  FileEntry status(URI uri) throws IOException;

  /** What is directly in a folder, in any order. */
  List<FileEntry> list(URI folder) throws IOException;

  OpenFile open(URI file) throws IOException;

  /** A file from its start to its end, which may also be a pipe. */
  InputStream stream(URI file) throws IOException;

  /** The files and folders that a glob matches, in the order of their paths. */
  default List<FileEntry> glob(URI pattern) throws IOException {
    return Globber.matches(this, pattern);
  }

  /** What unpacks a file whose name says that it is compressed, or null for any other name. */
  default Unpacked.@Nullable Unpacker codecOf(URI file) {
    return Codecs.forName(Uris.nameOf(file));
  }
}
