package io.sparkebcdic.core.inspect;

import io.sparkebcdic.core.framing.ByteSource;
import java.io.Closeable;
import java.io.IOException;

/** A file to inspect. */
public record Input(String name, Opener opener) {
  /** Gives the file's bytes. They are closed after use, if they can be. */
  public interface Opener { ByteSource open() throws IOException; }

  /** What is done with them. */
  interface Use<T> { T of(ByteSource source) throws IOException; }

  <T> T read(Use<T> use) throws IOException {
    ByteSource source = opener.open();
    try (Closeable unused = source instanceof Closeable closeable ? closeable : () -> {}) { return use.of(source); }
  }
}
