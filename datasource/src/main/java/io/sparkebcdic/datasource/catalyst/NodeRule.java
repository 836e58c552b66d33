package io.sparkebcdic.datasource.catalyst;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A step for each node, from the leaves up. It stands aside on a Spark whose internals differ. */
final class NodeRule extends Rule<LogicalPlan> {
  private static final Logger LOG = LoggerFactory.getLogger(NodeRule.class);

  private final UnaryOperator<LogicalPlan> step;
  private volatile boolean links = true;

  NodeRule(UnaryOperator<LogicalPlan> step) {
    this.step = step;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    try {
      return links ? Trees.rewrite(plan, step) : plan;
    } catch (LinkageError e) {
      links = false;
      LOG.warn("A rule for ebcdic tables does not fit this Spark, and is turned off.", e);
      return plan;
    }
  }
}
