package io.sparkebcdic.core.io;

import java.net.URI;

/**
 * A file or folder, as it was when it was looked at.
 *
 * @param modified in milliseconds since 1970
 */
public record FileEntry(URI uri, boolean isFolder, long size, long modified) {
  /** The last part of its path. */
  public String name() {
    return Uris.nameOf(uri);
  }
}
