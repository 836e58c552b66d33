package io.sparkebcdic.charsets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.spi.CharsetProvider;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Java asks this provider for the charsets that its own runtime lacks. Without it, ICU would answer
 * to some of their names with other tables.
 */
public final class RecordedCharsets extends CharsetProvider {
  /** A line for each charset, with its name and then its aliases. */
  static final String INDEX = "names.txt";

  static String tableOf(String name) {
    return name + ".table";
  }

  /** Pages are found by name, so none is listed. */
  @Override
  public Iterator<Charset> charsets() {
    return Collections.emptyIterator();
  }

  @Override
  public @Nullable Charset charsetForName(String name) {
    try (InputStream index = requireNonNull(RecordedCharsets.class.getResourceAsStream(INDEX))) {
      for (String line : new String(index.readAllBytes(), US_ASCII).lines().toList()) {
        List<String> names = List.of(line.split(" "));
        if (names.stream().anyMatch(name::equalsIgnoreCase)) {
          return load(names);
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset load(List<String> names) throws IOException {
    try (InputStream table = RecordedCharsets.class.getResourceAsStream(tableOf(names.get(0)))) {
      if (table == null) {
        throw new EbcdicException(
            "The code page "
                + names.get(0)
                + " needs a full JDK, and this Java is a trimmed one. Install a JDK, and set"
                + " JAVA_HOME.");
      }
      return new TableCharset(
          names, CharsetTable.read(new DataInputStream(new BufferedInputStream(table))));
    }
  }
}
