package io.sparkebcdic.datasource.catalyst;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A rule that stands aside on a Spark whose internals differ. */
final class GuardedRule<T extends TreeNode<T>> extends Rule<T> {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedRule.class);

  private final UnaryOperator<T> rule;
  private final boolean isOnlyForSpeed;
  private volatile boolean fits = true;

  private GuardedRule(UnaryOperator<T> rule, boolean isOnlyForSpeed) {
    this.rule = rule;
    this.isOnlyForSpeed = isOnlyForSpeed;
  }

  /** A rule that changes no result, so that no failure of its own may fail a query. */
  static <T extends TreeNode<T>> GuardedRule<T> forSpeed(UnaryOperator<T> rule) {
    return new GuardedRule<>(rule, true);
  }

  /** A step for each node, from the leaves up. */
  static GuardedRule<LogicalPlan> forEachNode(UnaryOperator<LogicalPlan> step) {
    return new GuardedRule<>(plan -> Trees.rewrite(plan, step), false);
  }

  @Override
  public T apply(T plan) {
    try {
      return fits ? rule.apply(plan) : plan;
    } catch (LinkageError | Exception e) { // Scala throws checked ones too.
      if (!isOnlyForSpeed && e instanceof Exception) {
        throw e;
      }
      fits = false;
      LOG.warn("A rule for ebcdic does not fit this Spark, and is turned off.", e);
      return plan;
    }
  }
}
