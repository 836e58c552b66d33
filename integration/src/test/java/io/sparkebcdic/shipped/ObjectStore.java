package io.sparkebcdic.shipped;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/**
 * Local files under another scheme, which counts requests as S3A's default policy makes them. A
 * stream asks for the rest of its file, until it first seeks back; then it asks for each read.
 */
public final class ObjectStore extends RawLocalFileSystem {
  private static final int READ_AHEAD = 64 << 10;

  /** By the id of the task. */
  static final Map<Long, Use> USES = new ConcurrentHashMap<>();

  static final class Use {
    int requests;
    long bytes;
  }

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    FSDataInputStream in = super.open(path, bufferSize);
    TaskContext task = TaskContext.get();
    Use use =
        task == null ? new Use() : USES.computeIfAbsent(task.taskAttemptId(), id -> new Use());
    return new FSDataInputStream(
        new ForwardingStream(in) {
          private long served = -1;
          private long requestEnd;
          private boolean isRandom;

          @Override
          public int read(byte[] into, int at, int length) throws IOException {
            long position = in.getPos();
            isRandom |= position < served;
            if (position < served || position >= requestEnd || position - served > READ_AHEAD) {
              use.requests++;
              served = position;
              requestEnd = isRandom ? position + Math.max(length, READ_AHEAD) : Long.MAX_VALUE;
            }
            int count = in.read(into, at, (int) Math.min(length, requestEnd - position));
            use.bytes += in.getPos() - served;
            served = in.getPos();
            return count;
          }
        });
  }
}
