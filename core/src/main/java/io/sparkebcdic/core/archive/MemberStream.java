package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.failure.DamagedFileException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a gzip or bzip2 file, as one stream. The JDK's and Hadoop's readers take a damaged
 * member for the end of the file; this one allows only padding after the last.
 */
public final class MemberStream extends BlockStream {
  /** Reads one member, and no byte after it. */
  private interface Decoder {
    CompressorInputStream open(InputStream stored) throws IOException;
  }

  private final InputStream stored;
  private final int firstByte;
  private final Decoder oneMember;
  private CompressorInputStream member;
  private @Nullable EOFException cut;
  private long members = 1;
  private boolean isDone;

  private MemberStream(InputStream stored, int firstByte, Decoder oneMember) throws IOException {
    this.stored = stored.markSupported() ? stored : new BufferedInputStream(stored);
    this.firstByte = firstByte;
    this.oneMember = oneMember;
    member = oneMember.open(this.stored);
  }

  static InputStream gzip(InputStream stored) throws IOException {
    return new MemberStream(stored, 0x1F, GzipCompressorInputStream::new);
  }

  public static InputStream bzip2(InputStream stored) throws IOException {
    return new MemberStream(stored, 'B', BZip2CompressorInputStream::new);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    while (!isDone) {
      int count = readMember(into, at, length);

      if (count >= 0) {
        return count;
      }
      nextMember();
    }
    return -1;
  }

  /** The bytes before a cut are handed out first. */
  private int readMember(byte[] into, int at, int length) throws IOException {
    long before = member.getBytesRead();
    try {
      if (cut == null) {
        return member.read(into, at, length);
      }
    } catch (IOException e) {
      // The bzip2 decoder has no type of its own for this.
      if (!(e instanceof EOFException) && !String.valueOf(e.getMessage()).contains("end of")) {
        throw e;
      }
      cut = new EOFException("a compressed member is unfinished");
    }
    if (member.getBytesRead() == before) {
      throw cut;
    }
    return (int) (member.getBytesRead() - before);
  }

  private void nextMember() throws IOException {
    stored.mark(1);
    int next = stored.read();
    stored.reset();
    if (next == firstByte) {
      try {
        member = oneMember.open(stored);
        members++;
      } catch (IOException e) {
        throw noMember();
      }
    } else if (Padding.fills(stored)) {
      isDone = true;
    } else {
      throw noMember();
    }
  }

  private DamagedFileException noMember() {
    return new DamagedFileException(
        "after its compressed member number "
            + members
            + " come bytes that are neither a whole member nor padding. It is damaged, cut short,"
            + " or joined to something else: transfer it again in binary mode.",
        true);
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}
