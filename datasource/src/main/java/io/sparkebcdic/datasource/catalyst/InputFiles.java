package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.datasource.EbcdicTable;
import io.sparkebcdic.datasource.compat.ScalaBridge;
import io.sparkebcdic.datasource.read.EbcdicScan;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.text.TextFileFormat;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.datasources.v2.text.TextTable$;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * {@code inputFiles()} asks only tables of Spark's own class, which one jar cannot extend for both
 * Scalas. Once a scan is planned nothing else asks its table, so one of that class takes its place.
 */
final class InputFiles {
  private InputFiles() {}

  /** No extension point comes after the scans are planned, so the rule joins the user's own. */
  static void install(SparkSession spark) {
    ExperimentalMethods methods = spark.sessionState().experimentalMethods();
    List<Object> rules = ScalaBridge.seq(methods, "extraOptimizations", Object.class);
    if (rules.stream().noneMatch(GuardedRule.class::isInstance)) {
      rules.add(
          GuardedRule.<LogicalPlan>optional(
              plan -> Trees.rewrite(plan, node -> expose(spark, node))));
      ScalaBridge.call(methods, "extraOptimizations_$eq", ScalaBridge.listOf(rules));
    }
  }

  private static LogicalPlan expose(SparkSession spark, LogicalPlan plan) {
    if (!(plan instanceof DataSourceV2ScanRelation planned
        && planned.scan() instanceof EbcdicScan scan
        && planned.relation().table() instanceof EbcdicTable table)) {
      return plan;
    }
    Object standIn =
        ScalaBridge.call(
            TextTable$.MODULE$,
            "apply",
            table.name(),
            spark,
            new CaseInsensitiveStringMap(
                Map.of("__globPaths__", "false", "recursiveFileLookup", "true")),
            ScalaBridge.listOf(scan.files().stream().map(DataFile::name).toList()),
            scala.Option.apply(new StructType()),
            TextFileFormat.class);
    return Trees.with(plan, 0, Trees.with(planned.relation(), 0, standIn));
  }
}
