package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.failure.DamagedFileException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * The members of a gzip or bzip2 file, as one stream. The JDK's and Hadoop's readers take a damaged
 * member for the end of the file; this one allows only padding after the last.
 */
public final class MemberStream extends BlockStream {
  /** A member that is cut short takes the bytes of the failing read with it. */
  private static final int LARGEST_READ = 8 << 10;

  private final InputStream stored;
  private final int firstByte;
  private final Unpacked.Unpacker oneMember;
  private InputStream member;
  private long members = 1;
  private boolean isDone;

  private MemberStream(InputStream stored, int firstByte, Unpacked.Unpacker oneMember)
      throws IOException {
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
      int count = member.read(into, at, Math.min(length, LARGEST_READ));
      if (count >= 0) {
        return count;
      }
      nextMember();
    }
    return -1;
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
