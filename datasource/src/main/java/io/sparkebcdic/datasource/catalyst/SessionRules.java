package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.datasource.EbcdicTable;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Gives tables and frames what Spark grants its own file formats by their classes alone. */
public final class SessionRules {

  private SessionRules() {}

  public static void inject(SparkSessionExtensions extensions) {
    extensions.injectResolutionRule(
        spark -> GuardedRule.forEachNode(new TableResolution(spark)::apply));
    // Spark's commands on tables know an analyzed table only as V1.
    extensions.injectPostHocResolutionRule(
        spark -> GuardedRule.forEachNode(plan -> PartitionCommands.check(spark, Trees.toV1(plan))));
    // V2 is columnar, and pushes more down.
    extensions.injectOptimizerRule(spark -> GuardedRule.forEachNode(Trees::toV2));

    EbcdicTable.getsCatalogEntries = true;

    // These are only for speed. They come last, and are made here, where a failure is caught.
    GuardedRule<LogicalPlan> wholeScans = GuardedRule.forSpeed(WholeScans::mark);
    OwnRows ownRows = new OwnRows();
    extensions.injectPreCBORule(spark -> wholeScans);
    extensions.injectColumnar(spark -> ownRows);
  }
}
