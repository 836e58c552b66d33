package io.sparkebcdic.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Compresses the pages of one column chunk with Snappy, or leaves them as they are if the first
 * shrinks too little.
 */
final class Compressor implements CompressionCodecFactory.BytesInputCompressor {

  /** A smaller page says too little of those after it. */
  private static final int LEAST_SAMPLE = 1 << 12;

  private final Snappy snappy;
  private final double usefulShare;
  private long plainBytes;
  private long triedBytes;
  private long compressedBytes;
  private boolean isSettled;
  private boolean compresses = true;

  /** In Java, so that no native library is unpacked. The columns of one file share its buffers. */
  static final class Snappy extends ByteArrayOutputStream {
    private final SnappyCompressor compressor = new SnappyCompressor();
    private byte[] output = new byte[0];

    /** The result is good until the next call. */
    private BytesInput compress(BytesInput page) throws IOException {
      reset();
      page.writeAllTo(this);
      int room = compressor.maxCompressedLength(count);
      output = output.length < room ? new byte[room + room / 2] : output;
      return BytesInput.from(
          output, 0, compressor.compress(buf, 0, count, output, 0, output.length));
    }
  }

  Compressor(Snappy snappy, double usefulShare) {
    this.snappy = snappy;
    this.usefulShare = usefulShare;
  }

  long plainBytes() {
    return plainBytes;
  }

  /** The share that Snappy left of the pages that it was given, and at most 1. */
  double share() {
    return compressedBytes >= triedBytes ? 1 : (double) compressedBytes / triedBytes;
  }

  /** Says that the next page is no sample of the others. */
  void takeNoSample() {
    isSettled = true;
  }

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    BytesInput compressed = compresses ? snappy.compress(page) : page;
    plainBytes += page.size();
    if (compresses) {
      triedBytes += page.size();
      compressedBytes += compressed.size();
    }
    if (!isSettled) {
      compresses = page.size() < LEAST_SAMPLE || compressed.size() <= usefulShare * page.size();
      isSettled = true;
    }
    return compresses ? compressed : page;
  }

  @Override
  public CompressionCodecName getCodecName() {
    return compresses ? CompressionCodecName.SNAPPY : CompressionCodecName.UNCOMPRESSED;
  }

  @Override
  public void release() {
    // It holds only arrays.
  }
}
