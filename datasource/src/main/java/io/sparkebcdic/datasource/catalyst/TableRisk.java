package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.datasource.EbcdicTable;
import io.sparkebcdic.datasource.compat.CatalogEntry;
import io.sparkebcdic.datasource.compat.ScalaBridge;
import io.sparkebcdic.datasource.files.LazyFiles;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.plans.logical.Command;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ParsedStatement;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a node that went unchecked could cost an ebcdic table. It runs where Spark's
 * classes have proved to differ, so it goes by a node's arguments, and knows no command that
 * changes data.
 */
final class TableRisk {
  /** Commands that need no check. Any other is taken to change its first argument. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(Describe|Show|Explain|Cache|Uncache|Refresh|Analyze|DropTable|Create.*View|SaveInto).*");

  private TableRisk() {}

  static boolean of(SparkSession spark, LogicalPlan node) {
    if (node.productArity() == 0) {
      return false;
    }
    Object first = node.productElement(0);
    // While a table has a V2 stand-in, saveAsTable does not see that its query reads the table.
    if (first instanceof EbcdicTable table) {
      return table.origin() != null;
    }
    return (node instanceof Command || node instanceof ParsedStatement)
        && !HARMLESS.matcher(node.nodeName()).matches()
        && isOurs(spark, first);
  }

  private static boolean isOurs(SparkSession spark, @Nullable Object target) {
    if (target instanceof TableIdentifier name) {
      return CatalogEntry.find(spark, name).filter(TableRisk::isOurs).isPresent();
    }
    if (target instanceof LogicalPlan plan) {
      return IntStream.range(0, plan.productArity())
          .mapToObj(plan::productElement)
          .anyMatch(argument -> isOurs(spark, argument));
    }
    return target instanceof LazyFiles.Holder;
  }

  static boolean isOurs(CatalogTable table) {
    return ScalaBridge.toJava(table.provider()).filter("ebcdic"::equalsIgnoreCase).isPresent();
  }
}
