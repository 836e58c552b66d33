package io.sparkebcdic.datasource.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.ByteSink;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Hadoop's configuration as plain bytes, which serialize far faster than its own form or a map. */
public final class HadoopSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The tasks of a job share one, as with Spark's own sources: it is slow to make. */
  private static volatile WeakReference<@Nullable Unpacked> latest = new WeakReference<>(null);

  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Unpacked(byte[] entries, ClassLoader loader, Configuration configuration) {}

  private final byte[] entries;
  private transient @Nullable Configuration configuration;

  public HadoopSettings(Configuration configuration) {
    this.configuration = configuration;
    ByteSink out = new ByteSink(1 << 16);
    for (Map.Entry<String, String> entry : configuration) {
      add(entry.getKey(), out);
      add(entry.getValue(), out);
    }
    entries = out.toArray();
  }

  private static void add(String text, ByteSink out) {
    byte[] utf8 = text.getBytes(UTF_8);
    out.add(ByteBuffer.allocate(Integer.BYTES).putInt(utf8.length).array());
    out.add(utf8);
  }

  private static String next(ByteBuffer in) {
    byte[] utf8 = new byte[in.getInt()];
    in.get(utf8);
    return new String(utf8, UTF_8);
  }

  /** It must not be changed. */
  public synchronized Configuration get() {
    if (configuration == null) {
      Unpacked known = latest.get();
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      if (known == null
          || !Objects.equals(known.loader(), loader)
          || !Arrays.equals(known.entries(), entries)) {
        known = new Unpacked(entries, loader, new Configuration(false));
        for (ByteBuffer in = ByteBuffer.wrap(entries); in.hasRemaining(); ) {
          known.configuration().set(next(in), next(in));
        }
        latest = new WeakReference<>(known);
      }
      configuration = known.configuration();
    }
    return configuration;
  }
}
