package io.sparkebcdic.datasource.files;

import io.sparkebcdic.core.archive.Archives;
import io.sparkebcdic.core.framing.ByteSource;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** An open file. */
public abstract class FileSource implements ByteSource, Closeable {
  long bytesRead;

  /** The codec is null for a file that is not compressed. */
  public static FileSource open(
      DataFile file, Configuration configuration, @Nullable CompressionCodec codec)
      throws IOException {
    FileSource stored = stored(file.path(), configuration);
    try {
      return codec == null || Archives.isArchive(stored)
          ? stored
          : new CompressedFile(stored, codec);
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  /** Its size is the one that it has now, which may not be the one that was listed. */
  private static FileSource stored(Path path, Configuration configuration) throws IOException {
    FileSystem fs = path.getFileSystem(configuration);
    if (fs instanceof LocalFileSystem local
        && "file".equals(path.toUri().getScheme())
        && !local.pathToFile(local.getChecksumFile(path)).exists()) {
      return new LocalFile(local.pathToFile(path), localStatistics()::incrementBytesRead);
    }
    return new RemoteFile(fs, path);
  }

  /** Opens a file of this machine, with Hadoop's default codecs. */
  public static FileSource openLocal(File file) throws IOException {

    Configuration configuration = new Configuration();
    DataFile listed =
        new DataFile(file.toURI().toString(), file.length(), file.lastModified(), Map.of());
    return open(
        listed, configuration, new CompressionCodecFactory(configuration).getCodec(listed.path()));
  }

  /** Spark's input metrics come from these counters. */
  @SuppressWarnings("deprecation")
  private static FileSystem.Statistics localStatistics() {
    return FileSystem.getStatistics("file", RawLocalFileSystem.class);
  }

  /** As {@link #length}, but from a sample where that would take a pass. */
  double estimateLength() throws IOException {
    return length();
  }

  /** The bytes handed out so far, after any decompression. */
  public long bytesRead() {
    return bytesRead;
  }

  final int counted(int count) {
    bytesRead += Math.max(count, 0);
    return count;
  }
}
