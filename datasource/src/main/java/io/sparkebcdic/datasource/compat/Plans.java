package io.sparkebcdic.datasource.compat;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.CacheManager;
import org.apache.spark.sql.execution.CachedData;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.datasources.v2.FileTable;

/** Finds what queries read. */
public final class Plans {
  private Plans() {}

  /** The tables and relations of a kind that a query reads, in its subqueries too. */
  public static <T> List<T> sourcesOf(Dataset<Row> data, Class<T> kind) {
    return leavesOf(data.queryExecution().analyzed())
        .map(Plans::sourceOf)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** The files of Spark's own formats, and of V1 relations, that a query reads. */
  public static Stream<String> inputFilesOf(Dataset<Row> data) {
    return Stream.concat(
            sourcesOf(data, FileRelation.class).stream().map(FileRelation::inputFiles),
            sourcesOf(data, FileTable.class).stream().map(table -> table.fileIndex().inputFiles()))
        .flatMap(Arrays::stream);
  }

  /** Has Spark cache anew each query with a source that the test picks. */
  public static <T> void recache(SparkSession spark, Class<T> kind, Predicate<T> isStale) {
    CacheManager cache = spark.sharedState().cacheManager();
    List<CachedData> entries;
    try {
      // Spark's own recacheByPath knows only its own formats, and the list is private.
      Method cachedData = CacheManager.class.getDeclaredMethod("cachedData");
      cachedData.setAccessible(true);
      entries = ScalaBridge.toJava(cachedData.invoke(cache), CachedData.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Spark's cache cannot be listed.", e);
    }
    entries.stream()
        .flatMap(entry -> leavesOf(entry.plan()))
        .filter(leaf -> kind.isInstance(sourceOf(leaf)) && isStale.test(kind.cast(sourceOf(leaf))))
        .toList()
        .forEach(leaf -> ScalaBridge.call(cache, "recacheByPlan", spark, leaf));
  }

  private static Stream<LogicalPlan> leavesOf(LogicalPlan root) {
    List<LogicalPlan> leaves = new ArrayList<>();
    for (Deque<LogicalPlan> plans = new ArrayDeque<>(List.of(root)); !plans.isEmpty(); ) {
      LogicalPlan plan = plans.pop();
      List<LogicalPlan> children = ScalaBridge.seq(plan, "children", LogicalPlan.class);
      if (children.isEmpty()) {
        leaves.add(plan);
      }
      plans.addAll(children);
      plans.addAll(ScalaBridge.seq(plan, "subqueries", LogicalPlan.class));
    }
    return leaves.stream();
  }

  /** The table or relation of a leaf, or else the plan itself. */
  public static Object sourceOf(LogicalPlan plan) {
    LogicalPlan leaf = plan instanceof DataSourceV2ScanRelation scan ? scan.relation() : plan;
    return leaf instanceof DataSourceV2Relation table
        ? table.table()
        : leaf instanceof LogicalRelation relation ? relation.relation() : leaf;
  }
}
