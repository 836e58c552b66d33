package io.sparkebcdic.datasource.compat;

import java.util.regex.Pattern;

/**
 * Tells which of Spark's own steps is calling. Spark grants its file formats things that it has no
 * interface for, and the stack is the only place where a source can see that one of them is due.
 * Classes go by their simple names, as their packages change. On a Spark whose names differ every
 * answer is false, and the source is a plain DataSource V2.
 */
public final class Caller {
  private static final Pattern PASSES_ON =
      Pattern.compile(
          "(java|scala|io\\.sparkebcdic\\.datasource)\\..*|.*\\.DataSource(V2Utils)?\\$?");

  private Caller() {}

  /** Whether the nearest of Spark's frames, other than its look-up of sources, is of this class. */
  public static boolean is(String simpleName) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> !PASSES_ON.matcher(frame.getClassName()).matches())
                    .findFirst()
                    .filter(frame -> isOf(frame, simpleName))
                    .isPresent());
  }

  /** Whether a method of this class is running, however far up. */
  public static boolean isWithin(String simpleName) {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> isOf(frame, simpleName)));
  }

  /** Whether this is {@code REFRESH TABLE} or {@code catalog.refreshTable}. */
  public static boolean isRefreshing() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("refreshTable")));
  }

  private static boolean isOf(StackWalker.StackFrame frame, String simpleName) {
    return frame.getClassName().startsWith("org.apache.spark.")
        && frame.getClassName().endsWith("." + simpleName);
  }
}
