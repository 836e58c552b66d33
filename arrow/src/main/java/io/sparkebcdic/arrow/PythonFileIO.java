package io.sparkebcdic.arrow;

import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.CachedSource;
import io.sparkebcdic.core.io.FileEntry;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.OpenFile;
import io.sparkebcdic.core.io.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;

/** This machine's files, and one more, whose bytes Python gives when it is asked. */
record PythonFileIO(FileIO local, Request.OpenedFile file, ByteSource ranges) implements FileIO {
  private static final String SCHEME = "python";

  /** The path that names that file. */
  String path() {
    return SCHEME + ":/" + file.name();
  }

  private static boolean isOwn(URI uri) {
    return SCHEME.equals(uri.getScheme());
  }

  @Override
  public URI resolve(String path) throws IOException {
    return path.equals(path())
        ? Uris.withPath(URI.create(SCHEME + ":/"), "/" + file.name())
        : local.resolve(path);
  }

  @Override
  public FileEntry status(URI uri) throws IOException {
    return isOwn(uri) ? new FileEntry(uri, false, file.size(), 0) : local.status(uri);
  }

  @Override
  public List<FileEntry> list(URI folder) throws IOException {
    return isOwn(folder) ? List.of() : local.list(folder);
  }

  @Override
  public List<FileEntry> glob(URI pattern) throws IOException {
    return isOwn(pattern) ? List.of() : local.glob(pattern);
  }

  @Override
  public OpenFile open(URI uri) throws IOException {
    return isOwn(uri) ? OpenFile.of(new CachedSource(ranges)) : local.open(uri);
  }

  @Override
  public InputStream stream(URI uri) throws IOException {
    return local.stream(uri);
  }
}
