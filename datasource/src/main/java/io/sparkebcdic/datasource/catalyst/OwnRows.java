package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.datasource.read.EbcdicScan;
import io.sparkebcdic.datasource.schema.UnsafeRows;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.CodegenSupport;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Lets a scan build its own rows wherever Spark would build them whole from its columns. Where
 * generated code reads the columns, it takes only the values that it needs, and stays.
 */
final class OwnRows extends ColumnarRule {
  private final Rule<SparkPlan> rule = GuardedRule.optional(plan -> rewrite(plan, false));

  @Override
  public Rule<SparkPlan> postColumnarTransitions() {
    return rule;
  }

  private static SparkPlan rewrite(SparkPlan plan, boolean feedsGeneratedCode) {
    if (plan instanceof ColumnarToRowExec transition
        && transition.child() instanceof BatchScanExec node
        && node.scan() instanceof EbcdicScan scan
        && node.productElement(1) instanceof EbcdicScan
        && UnsafeRows.suitsThisMachine()
        && (!feedsGeneratedCode
            || WholeStageCodegenExec.isTooManyFields(SQLConf.get(), node.schema()))) {
      return Trees.with(node, 1, scan.buildingRows());
    }
    boolean isGenerated =
        plan instanceof CodegenSupport node
            && node.supportCodegen()
            && SQLConf.get().wholeStageEnabled();
    return plan.mapChildren(child -> rewrite(child, isGenerated));
  }
}
