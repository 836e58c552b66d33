package io.sparkebcdic.datasource.compat;

import java.lang.StackWalker.StackFrame;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.DataFrameWriterV2;
import org.apache.spark.sql.catalog.Catalog;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.streaming.DataStreamReader;

/**
 * The only code that reads the stack. Spark grants its own file formats things that it has no
 * interface for, and in a session without the extension only the stack shows that one of them is
 * due. Each question says why it must be asked here.
 *
 * <p>Only Spark's own frames count: its public classes by their types, and its internal ones by
 * their full names. On a Spark whose frames differ, each answer is the one that cannot cost a
 * table.
 */
public final class Caller {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final String SOURCES = "org.apache.spark.sql.execution.datasources.";
  private static final String TABLE_FINDER = SOURCES + "FindDataSourceTable";
  private static final String V2_CATALOG = SOURCES + "v2.V2SessionCatalog";
  private static final Set<String> PATH_LOADERS =
      Set.of(
          SOURCES + "CreateTempViewUsing",
          "org.apache.spark.sql.catalyst.analysis.ResolveDataSource");

  /** Collections, this source, and Spark's look-up of sources only pass a question on. */
  private static final Pattern PASSES_ON =
      Pattern.compile(
          "(java|scala|io\\.sparkebcdic\\.datasource)\\..*|"
              + Pattern.quote(SOURCES)
              + "(DataSource|v2\\.DataSourceV2Utils)\\$?");

  private Caller() {}

  /**
   * Whether Spark is making a frame, a stream or a view from paths. It picks V1 or V2 by the class
   * that has the source's name, before there is any plan, and drops a V2 source's table before it
   * replaces it. So only these readers get V2; an unknown one gets V1, which gives the same rows.
   */
  public static boolean isLoadingPaths() {
    return anyFrame(
        frame ->
            PATH_LOADERS.contains(frame.getClassName())
                || isMethod(frame, DataFrameReader.class, "load")
                || isMethod(frame, DataStreamReader.class, "load"));
  }

  /**
   * Whether Spark 4's catalog is loading a table for {@code writeTo} or {@code readStream}. It
   * offers the former, and a stream's hidden columns, only to V2 tables, and does not say which use
   * it loads a table for. Where it is unknown the table stays V1, and Spark refuses those two.
   */
  public static boolean needsV2Table() {
    return isV2Catalog()
        && anyFrame(
            frame -> isOf(frame, DataFrameWriterV2.class) || isOf(frame, DataStreamReader.class));
  }

  /**
   * Whether a V2 table is made for the catalog, which passes the same arguments as a reader does.
   */
  public static boolean isV2Catalog() {
    return nearestFrame(frame -> frame.getClassName().equals(V2_CATALOG));
  }

  /**
   * Whether a V1 relation is made for a table, whose folder need not exist yet. Spark passes only
   * options and a schema. Where it is unknown, a missing folder is an error, as for any path.
   */
  public static boolean isFindingTable() {
    return anyFrame(frame -> frame.getClassName().equals(TABLE_FINDER));
  }

  /**
   * Whether two plans are being compared, as the cache does. Spark uses a relation's one {@code
   * equals} for that, and also to keep {@code saveAsTable} from dropping a table that it reads.
   */
  public static boolean isComparingPlans() {
    return nearestFrame(frame -> isMethod(frame, TreeNode.class, "equals"));
  }

  /**
   * Whether this is {@code catalog.refreshTable}, which {@code REFRESH TABLE} calls too. It makes
   * no plan of its own, and has no call that tells a V2 table.
   */
  public static boolean isRefreshing() {
    return anyFrame(frame -> isMethod(frame, Catalog.class, "refreshTable"));
  }

  private static boolean anyFrame(Predicate<StackFrame> test) {
    return STACK.walk(frames -> frames.anyMatch(test));
  }

  private static boolean nearestFrame(Predicate<StackFrame> test) {
    return STACK.walk(
        frames ->
            frames
                .filter(frame -> !PASSES_ON.matcher(frame.getClassName()).matches())
                .limit(1)
                .anyMatch(test));
  }

  private static boolean isOf(StackFrame frame, Class<?> type) {
    return type.isAssignableFrom(frame.getDeclaringClass());
  }

  private static boolean isMethod(StackFrame frame, Class<?> type, String name) {
    return isOf(frame, type) && frame.getMethodName().equals(name);
  }
}
