package io.sparkebcdic.datasource.files;

import io.sparkebcdic.core.archive.MemberStream;
import io.sparkebcdic.core.archive.Unpacked;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.io.FileEntry;
import io.sparkebcdic.core.io.LocalFile;
import io.sparkebcdic.core.io.OpenFile;
import io.sparkebcdic.core.io.Uris;
import io.sparkebcdic.core.io.WritableFileIO;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** Any file system of Hadoop's, whose settings are fetched only if a file is needed. */
public final class HadoopFileIO implements WritableFileIO {
  private final Supplier<Configuration> settings;
  private @Nullable Configuration configuration;
  private @Nullable CompressionCodecFactory codecs;

  public HadoopFileIO(Supplier<Configuration> settings) {
    this.settings = settings;
  }

  private synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = settings.get();
    }
    return configuration;
  }

  private FileSystem systemOf(URI uri) throws IOException {
    return new Path(uri).getFileSystem(configuration());
  }

  @Override
  public URI resolve(String path) throws IOException {
    return resolve(path, new Path(path).toUri());
  }

  @Override
  public URI resolve(String path, URI beside) throws IOException {
    return systemOf(beside).makeQualified(new Path(path)).toUri();
  }

  @Override
  public FileEntry status(URI uri) throws IOException {
    return entryOf(systemOf(uri).getFileStatus(new Path(uri)));
  }

  @Override
  public List<FileEntry> list(URI folder) throws IOException {
    return entriesOf(systemOf(folder).listStatus(new Path(folder)));
  }

  @Override
  public List<FileEntry> glob(URI pattern) throws IOException {
    return entriesOf(systemOf(pattern).globStatus(new Path(pattern)));
  }

  private static List<FileEntry> entriesOf(FileStatus @Nullable [] files) {
    return files == null ? List.of() : Arrays.stream(files).map(HadoopFileIO::entryOf).toList();
  }

  private static FileEntry entryOf(FileStatus file) {
    return new FileEntry(
        file.getPath().toUri(), file.isDirectory(), file.getLen(), file.getModificationTime());
  }

  /** A local file with no checksums beside it is read by a channel, which allocates nothing. */
  @Override
  @SuppressWarnings("deprecation") // Spark's input metrics come from those statistics.
  public OpenFile open(URI file) throws IOException {
    FileSystem fs = systemOf(file);
    Path path = new Path(file);
    if (fs instanceof LocalFileSystem local
        && "file".equals(file.getScheme())
        && !local.pathToFile(local.getChecksumFile(path)).exists()) {
      return new LocalFile(
          local.pathToFile(path),
          FileSystem.getStatistics("file", RawLocalFileSystem.class)::incrementBytesRead);
    }
    return new RemoteFile(fs, path);
  }

  @Override
  public InputStream stream(URI file) throws IOException {
    return systemOf(file).open(new Path(file));
  }

  @Override
  public synchronized Unpacked.@Nullable Unpacker codecOf(URI file) {
    if (codecs == null) {
      codecs = new CompressionCodecFactory(configuration());
    }
    CompressionCodec codec = codecs.getCodec(new Path(file));
    return codec == null
        ? null
        : codec instanceof BZip2Codec ? MemberStream::bzip2 : stored -> unpack(codec, stored);
  }

  @Override
  public boolean exists(URI uri) throws IOException {
    return systemOf(uri).exists(new Path(uri));
  }

  @Override
  public void makeFolder(URI folder) throws IOException {
    if (!systemOf(folder).mkdirs(new Path(folder))) {
      throw new IOException("cannot make the folder " + Uris.text(folder));
    }
  }

  @Override
  public OutputStream create(URI file) throws IOException {
    return systemOf(file).create(new Path(file), false);
  }

  @Override
  public void rename(URI from, URI to) throws IOException {
    if (!systemOf(from).rename(new Path(from), new Path(to))) {
      throw new IOException("cannot rename " + Uris.text(from) + " to " + Uris.nameOf(to));
    }
  }

  @Override
  public void delete(URI uri) throws IOException {
    if (!systemOf(uri).delete(new Path(uri), true) && exists(uri)) {
      throw new IOException("cannot delete " + Uris.text(uri));
    }
  }

  private static InputStream unpack(CompressionCodec codec, InputStream stored) throws IOException {
    try {
      Class<?> unused = codec.getDecompressorType();
    } catch (RuntimeException noLibrary) {
      throw new WrongOptionsException(
          "this Hadoop cannot unpack "
              + codec.getDefaultExtension()
              + " files ("
              + noLibrary.getMessage()
              + "). Unpack it first.");
    }
    return CheckedCodecStream.open(codec, stored);
  }
}
