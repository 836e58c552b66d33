package io.sparkebcdic.cli;

import io.sparkebcdic.core.archive.Unpacked;
import io.sparkebcdic.core.io.FileEntry;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.OpenFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Tells a listener how many bytes each read of a data file gave. */
record WatchedFileIO(FileIO io, ObjIntConsumer<URI> onRead) implements FileIO {
  @Override
  public OpenFile open(URI uri) throws IOException {
    OpenFile file = io.open(uri);
    return new OpenFile() {
      @Override
      public int read(long position, byte[] into, int at, int length) throws IOException {
        int count = file.read(position, into, at, length);
        onRead.accept(uri, Math.max(0, count));
        return count;
      }

      @Override
      public long length() throws IOException {
        return file.length();
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  @Override
  public Unpacked.@Nullable Unpacker codecOf(URI file) {
    return io.codecOf(file);
  }

  @Override
  public URI resolve(String path) throws IOException {
    return io.resolve(path);
  }

  @Override
  public FileEntry status(URI uri) throws IOException {
    return io.status(uri);
  }

  @Override
  public List<FileEntry> list(URI folder) throws IOException {
    return io.list(folder);
  }

  @Override
  public InputStream stream(URI file) throws IOException {
    return io.stream(file);
  }
}
