package io.sparkebcdic.datasource.files;

import io.sparkebcdic.core.archive.MemberStream;
import io.sparkebcdic.core.archive.Unpacked;
import io.sparkebcdic.core.failure.WrongOptionsException;
import java.io.IOException;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;

/** A file read through one of Hadoop's codecs. */
final class CompressedFile extends FileSource {
  private final FileSource stored;
  private final Unpacked unpacked;

  CompressedFile(FileSource stored, CompressionCodec codec) {
    this.stored = stored;
    unpacked = new Unpacked(stored, unpackerOf(codec));
  }

  private static Unpacked.Unpacker unpackerOf(CompressionCodec codec) {
    if (codec instanceof BZip2Codec) {
      return MemberStream::bzip2;
    }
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

    return in -> CheckedCodecStream.open(codec, in);
  }

  @Override
  double estimateLength() throws IOException {
    return stored.length() * unpacked.expansion();
  }

  @Override
  public int read(long from, byte[] into, int at, int length) throws IOException {
    return counted(unpacked.read(from, into, at, length));
  }

  @Override
  public long length() throws IOException {
    return unpacked.length();
  }

  @Override
  public boolean canSeek() {
    return false;
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      unpacked.close();
    }
  }
}
