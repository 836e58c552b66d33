package io.sparkebcdic.datasource.catalyst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.junit.jupiter.api.Test;

class GuardedRuleTest {
  private final LogicalPlan plan = new OneRowRelation();

  @Test
  void aRuleThatDoesNotLinkLeavesThePlanAndIsNotTriedAgain() {
    AtomicInteger tries = new AtomicInteger();
    GuardedRule<LogicalPlan> rule =
        GuardedRule.forEachNode(
            node -> {
              throw new NoSuchMethodError("try " + tries.incrementAndGet());
            });

    assertThat(rule.apply(plan)).isSameAs(plan);
    assertThat(rule.apply(plan)).isSameAs(plan);
    assertThat(tries).hasValue(1);
  }

  @Test
  void aRuleForSpeedFailsNoQueryEvenWhereANodeHasOtherArguments() {
    GuardedRule<LogicalPlan> rule = GuardedRule.forSpeed(node -> Trees.with(node, 1, "a scan"));

    assertThat(rule.apply(plan)).isSameAs(plan);
  }

  @Test
  void anyOtherRuleMayRefuseAQuery() {
    GuardedRule<LogicalPlan> rule =
        GuardedRule.forEachNode(
            node -> {
              throw new IllegalArgumentException("refused");
            });

    assertThatThrownBy(() -> rule.apply(plan)).hasMessage("refused");
  }
}
