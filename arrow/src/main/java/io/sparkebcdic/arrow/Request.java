package io.sparkebcdic.arrow;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Python asks for.
 *
 * @param folder Python's working folder
 * @param file in place of paths, a file that Python has open
 */
record Request(
    Job job,
    String folder,
    Map<String, String> options,
    List<String> paths,
    @Nullable OpenedFile file) {
  enum Job {
    READ,
    INSPECT,
    LAYOUT
  }

  /** Its name is for messages, and may tell its compression. */
  record OpenedFile(String name, long size) {}
}
