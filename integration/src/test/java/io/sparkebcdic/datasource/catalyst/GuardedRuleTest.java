package io.sparkebcdic.datasource.catalyst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.shipped.SparkTest;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules on a Spark whose classes differ, where each of their steps fails to link. */
class GuardedRuleTest extends SparkTest {
  private final LogicalPlan plan = new OneRowRelation();
  private final String table = "t" + UUID.randomUUID().toString().replace("-", "");
  private final GuardedRule<LogicalPlan> broken =
      GuardedRule.forSafety(
          spark,
          node -> {
            throw new NoSuchMethodError("a vendor's Spark");
          });

  private LogicalPlan analyzed(String sql) throws Exception {
    return spark.sessionState().analyzer().execute(spark.sessionState().sqlParser().parsePlan(sql));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT * FROM %s|false",
        "DESCRIBE TABLE %s|false",
        "DROP TABLE %s|false",
        "INSERT OVERWRITE csv%1$s SELECT * FROM %1$s|false",
        "TRUNCATE TABLE csv%s|false",
        "INSERT OVERWRITE %s VALUES (1, 'A', 1)|true",
        "TRUNCATE TABLE %s|true",
        "ALTER TABLE %s DROP PARTITION (k = 1)|true"
      })
  void onlyACommandThatChangesOneOfOurTablesIsRefused(String sql, boolean isRefused)
      throws Exception {
    String columns = table + " (ID int, NAME string, k int) USING ";
    spark.sql("CREATE TABLE csv" + columns + "csv");
    spark.sql(
        "CREATE TABLE "
            + columns
            + "ebcdic OPTIONS (copybookContents '"
            + PEOPLE
            + "') PARTITIONED BY (k)");
    LogicalPlan command = analyzed(sql.formatted(table));
    assertThat(broken.apply(plan)).isSameAs(plan);
    if (isRefused) {
      assertThatThrownBy(() -> broken.apply(command)).hasMessageContaining("is refused");
    } else {
      assertThat(broken.apply(command)).isSameAs(command);
    }
  }

  @Test
  void aTableIsNotLeftInAFormThatHidesItFromSaveAsTable() throws Exception {
    spark.sql(
        "CREATE TABLE " + table + " USING ebcdic OPTIONS (copybookContents '" + PEOPLE + "')");
    LogicalPlan standIn = Trees.rewrite(analyzed("SELECT * FROM " + table), Trees::toV2);
    assertThatThrownBy(() -> broken.apply(standIn)).hasMessageContaining("is refused");
  }

  @Test
  void anOptionalRuleFailsNoQueryAndIsNotTriedAgain() {
    AtomicInteger tries = new AtomicInteger();
    GuardedRule<LogicalPlan> rule =
        GuardedRule.optional(node -> Trees.with(node, tries.incrementAndGet(), "a scan"));
    assertThat(rule.apply(plan)).isSameAs(plan);
    assertThat(rule.apply(plan)).isSameAs(plan);
    assertThat(tries).hasValue(1);
  }

  @Test
  void aSafetyRuleMayRefuseAQuery() {
    GuardedRule<LogicalPlan> rule =
        GuardedRule.forSafety(
            spark,
            node -> {
              throw new IllegalArgumentException("refused");
            });
    assertThatThrownBy(() -> rule.apply(plan)).hasMessage("refused");
  }
}
