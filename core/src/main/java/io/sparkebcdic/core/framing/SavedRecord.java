package io.sparkebcdic.core.framing;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line of JSON that {@code convert --bad-records} writes.
 *
 * @param number in its file, from 1
 * @param parentOffset of a child record
 * @param segment in an IMS unload, its segment's name in hexadecimal
 * @param codePage where the file had shown itself to be in another page than that of the options
 * @param bytes in hexadecimal
 */
public record SavedRecord(
    String file,
    long number,
    long offset,
    @Nullable Long parentOffset,
    List<String> reasons,
    @Nullable String segment,
    @Nullable String codePage,
    @Nullable String bytes) {
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  public boolean isChildOf(SavedRecord other) {
    return file.equals(other.file) && Objects.equals(parentOffset, other.offset);
  }

  public String line() {
    return JSON.toJson(this) + "\n";
  }

  /** Null for a blank line. */
  static @Nullable SavedRecord parse(String line) {
    return JSON.fromJson(line, SavedRecord.class);
  }
}
