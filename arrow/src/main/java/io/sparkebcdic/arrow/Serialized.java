package io.sparkebcdic.arrow;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Base64;

/**
 * What the jar would send to its tasks, as text that Python carries from one process to another.
 */
final class Serialized {
  private static final ObjectInputFilter OWN =
      ObjectInputFilter.Config.createFilter("io.sparkebcdic.core.**;java.lang.*;java.util.*;!*");

  private Serialized() {}

  static String write(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static <T> T read(String text, Class<T> type) throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      in.setObjectInputFilter(OWN);
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("Another version of spark-ebcdic planned this task.", e);
    }
  }
}
