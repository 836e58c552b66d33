package io.sparkebcdic.arrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * The messages between Python and this process. Each has a call's number in four bytes, a letter
 * for its kind, the size of the rest in four bytes, and the rest. Numbers are big-endian.
 */
final class Frames {
  /** From Python: a {@link Request}, as JSON. */
  static final byte START = 'S';

  /** From Python: it can take one more batch. */
  static final byte MORE = 'M';

  /** From Python: the call is abandoned. */
  static final byte CANCEL = 'C';

  /**
   * To Python: a question about its files, as JSON. From it: the answer, or a column of a
   * function's arguments.
   */
  static final byte INPUT = 'I';

  /** To Python: a text, or Arrow's schema and then each of its batches. */
  static final byte DATA = 'D';

  /** To Python, as text. */
  static final byte WARNING = 'W';

  /** To Python: the call has failed, with this message. */
  static final byte FAILURE = 'F';

  /** To Python: all data was sent. */
  static final byte END = 'E';

  /** A JVM may print before its program starts, so the frames start after this line. */
  private static final String GREETING = "\nspark-ebcdic frames 2\n";

  /** The JDK copies what it writes, and so this much stays in a cache. */
  private static final int LARGEST_WRITE = 1 << 16;

  private final OutputStream out;

  Frames(OutputStream out) throws IOException {
    this.out = out;
    out.write(GREETING.getBytes(UTF_8));
  }

  void send(int call, byte kind, byte[] bytes) {
    send(call, kind, bytes, bytes.length);
  }

  synchronized void send(int call, byte kind, byte[] bytes, int size) {
    try {
      out.write(
          ByteBuffer.allocate(2 * Integer.BYTES + 1).putInt(call).put(kind).putInt(size).array());
      for (int at = 0; at < size; at += LARGEST_WRITE) {
        out.write(bytes, at, Math.min(LARGEST_WRITE, size - at));
      }
    } catch (IOException | Error e) {
      // Python is gone, or has half a frame, after which it could trust nothing.
      Runtime.getRuntime().halt(1);
    }
  }
}
