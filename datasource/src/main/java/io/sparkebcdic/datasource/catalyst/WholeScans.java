package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.datasource.EbcdicTable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/**
 * Keeps Spark from pruning the columns of a scan that needs them all. Its time for that grows with
 * the square of their number.
 */
final class WholeScans {
  private WholeScans() {}

  static LogicalPlan mark(LogicalPlan plan) {
    return mark(plan, false);
  }

  private static LogicalPlan mark(LogicalPlan plan, boolean isProjected) {
    if (!isProjected
        && plan instanceof DataSourceV2Relation relation
        && relation.table() instanceof EbcdicTable table
        && Trees.outputOf(plan).stream()
            .map(AttributeReference::name)
            .toList()
            .equals(List.of(table.schema().fieldNames()))) {
      return Trees.with(plan, 0, table.whole());
    }
    boolean projects = plan instanceof Project || (isProjected && plan instanceof Filter);
    return plan.mapChildren(child -> mark(child, projects));
  }
}
