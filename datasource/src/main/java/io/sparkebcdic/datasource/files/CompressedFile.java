package io.sparkebcdic.datasource.files;

import com.github.luben.zstd.ZstdInputStream;
import io.sparkebcdic.core.archive.MemberStream;
import io.sparkebcdic.core.archive.Unpacked;
import java.io.IOException;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;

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
    if (codec instanceof ZStandardCodec) {
      // Hadoop's own needs a native library that Spark does not bring.
      return ZstdInputStream::new;
    }
    // A codec that lacks its library fails here, where that is not taken for damage to the file.
    Class<?> unused = codec.getDecompressorType();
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
