package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.datasource.EbcdicTable;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Gives tables and frames what Spark grants its own file formats by their classes alone. */
public final class SessionRules {

  private SessionRules() {}

  public static void inject(SparkSessionExtensions extensions) {
    // Spark's commands on tables know an analyzed table only as V1. This undoes what the resolution
    // rule does, so it is installed first.
    extensions.injectPostHocResolutionRule(spark -> GuardedRule.forSafety(spark, Trees::toV1));
    extensions.injectPostHocResolutionRule(
        spark -> GuardedRule.forSafety(spark, plan -> PartitionCommands.check(spark, plan)));
    extensions.injectResolutionRule(
        spark -> {
          EbcdicTable.expectCatalogEntries(spark);
          return GuardedRule.forSafety(spark, new TableResolution(spark)::apply);
        });
    // V2 is columnar, and pushes more down.
    extensions.injectOptimizerRule(
        spark -> GuardedRule.<LogicalPlan>optional(plan -> Trees.rewrite(plan, Trees::toV2)));

    // These are only for speed. They come last, and are made here, where a failure is caught.
    GuardedRule<LogicalPlan> wholeScans = GuardedRule.optional(WholeScans::mark);
    OwnRows ownRows = new OwnRows();
    extensions.injectPreCBORule(spark -> wholeScans);
    extensions.injectColumnar(spark -> ownRows);
  }
}
