package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.datasource.compat.CatalogEntry;
import io.sparkebcdic.datasource.compat.ScalaBridge;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTableType;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.AlterTableAddPartitionCommand;
import org.apache.spark.sql.execution.command.AlterTableDropPartitionCommand;
import org.apache.spark.sql.execution.command.AlterTableRenamePartitionCommand;
import org.apache.spark.sql.execution.command.AlterTableSetLocationCommand;
import scala.Tuple2;

/**
 * A table is the files under its folder. This refuses the commands that would change a partition in
 * the catalog alone, and so leave the rows as they were.
 */
final class PartitionCommands {
  private PartitionCommands() {}

  static LogicalPlan check(SparkSession spark, LogicalPlan plan) {
    boolean relocates =
        (plan instanceof AlterTableSetLocationCommand set && set.partitionSpec().isDefined())
            || (plan instanceof AlterTableAddPartitionCommand
                && ScalaBridge.seq(plan, "partitionSpecsAndLocs", Tuple2.class).stream()
                    .anyMatch(partition -> ((scala.Option<?>) partition._2()).isDefined()));
    if (relocates
        || plan instanceof AlterTableDropPartitionCommand
        || plan instanceof AlterTableRenamePartitionCommand) {
      TableIdentifier name = (TableIdentifier) plan.productElement(0);
      CatalogTable table = CatalogEntry.find(spark, name).orElse(null);
      if (table != null
          && TableRisk.isOurs(table)
          && (relocates || !table.tableType().equals(CatalogTableType.MANAGED()))) {
        throw new EbcdicException(
            "The rows of "
                + name
                + " are those of the key=value folders under "
                + table.location()
                + ", and this would change only the catalog. Move, rename or delete the partition's"
                + " folder instead.");
      }
    }
    return plan;
  }
}
