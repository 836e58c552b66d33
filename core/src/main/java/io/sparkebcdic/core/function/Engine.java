package io.sparkebcdic.core.function;

import io.sparkebcdic.core.encode.RowAccess;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.Map;

/** What the functions need of the engine that calls them. */
public interface Engine {
  /** Reads the arguments that are structs. */
  RowAccess rows();

  void warn(String text);

  /** The report on a path of the engine's file systems, as JSON. */
  String inspect(String path, Map<String, String> options);

  /** Reads the layout that the options name, from the engine's file systems. */
  RecordSpec load(Map<String, String> options);
}
