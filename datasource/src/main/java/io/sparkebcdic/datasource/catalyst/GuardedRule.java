package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.EbcdicException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A rule that lets queries read on a Spark whose internals differ. */
final class GuardedRule<T extends TreeNode<T>> extends Rule<T> {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedRule.class);

  private final UnaryOperator<T> rule;
  private final boolean isOptional;
  private volatile boolean isOff;

  private GuardedRule(UnaryOperator<T> rule, boolean isOptional) {
    this.rule = rule;
    this.isOptional = isOptional;
  }

  /** A rule that changes no rows. After any failure of its own it is turned off. */
  static <T extends TreeNode<T>> GuardedRule<T> optional(UnaryOperator<T> rule) {
    return new GuardedRule<>(rule, true);
  }

  /**
   * A step for each node, from the leaves up, that keeps tables safe. It is never turned off: a
   * node for which it does not link is left as it is, or refused if that could cost a table.
   */
  static GuardedRule<LogicalPlan> forSafety(SparkSession spark, UnaryOperator<LogicalPlan> step) {
    AtomicBoolean hasWarned = new AtomicBoolean();
    UnaryOperator<LogicalPlan> guardedStep = failingClosed(spark, hasWarned, step);
    return new GuardedRule<>(
        failingClosed(spark, hasWarned, plan -> Trees.rewrite(plan, guardedStep)), false);
  }

  private static UnaryOperator<LogicalPlan> failingClosed(
      SparkSession spark, AtomicBoolean hasWarned, UnaryOperator<LogicalPlan> step) {
    return plan -> {
      try {
        return step.apply(plan);
      } catch (LinkageError e) {
        if (TableRisk.of(spark, plan)) {
          throw new EbcdicException(
              "This Spark differs from the ones that spark-ebcdic knows, so "
                  + plan.nodeName()
                  + " cannot be checked for an ebcdic table, and is refused. Nothing was"
                  + " changed. Read and write the table's folder by its path instead.",
              e);
        }
        if (!hasWarned.getAndSet(true)) {
          LOG.warn(
              "A rule for ebcdic tables does not fit this Spark, so commands that change"
                  + " them may be refused.",
              e);
        }
        return plan;
      }
    };
  }

  @Override
  public T apply(T plan) {
    try {
      return isOff ? plan : rule.apply(plan);
    } catch (LinkageError | Exception e) { // Scala throws checked ones too.
      if (!isOptional) {
        throw e;
      }
      isOff = true;
      LOG.warn("A rule for ebcdic does not fit this Spark, and is turned off.", e);
      return plan;
    }
  }
}
