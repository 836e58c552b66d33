package io.sparkebcdic.datasource.compat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand;
import org.apache.spark.sql.execution.command.CreateDataSourceTableCommand;
import org.apache.spark.sql.execution.command.RepairTableCommand;
import org.apache.spark.sql.execution.datasources.InsertIntoDataSourceCommand;

/** What the catalog holds of a table. Spark passes a source its options and schema alone. */
public final class CatalogEntry {
  private final CatalogTable table;

  public CatalogEntry(CatalogTable table) {
    this.table = table;
  }

  public static Optional<CatalogTable> find(SparkSession spark, TableIdentifier name) {
    try {
      return Optional.of(spark.sessionState().catalog().getTableMetadata(name));
    } catch (AnalysisException noSuchTable) {
      return Optional.empty();
    }
  }

  /** The table that the command running on this thread writes to, if it is one. */
  public static Optional<CatalogEntry> beingWritten(SparkSession spark) {
    return ofRunningCommand(spark, CatalogEntry::targetOf).map(CatalogEntry::new);
  }

  /** Whether the command running on this thread creates a table with no query. */
  public static boolean isBeingCreated(SparkSession spark) {
    return ofRunningCommand(
            spark, command -> Optional.of(command instanceof CreateDataSourceTableCommand))
        .orElse(false);
  }

  private static <T> Optional<T> ofRunningCommand(
      SparkSession spark, Function<Object, Optional<T>> question) {
    try {
      return Optional.ofNullable(spark.sparkContext().getLocalProperty("spark.sql.execution.id"))
          .map(id -> SQLExecution.getQueryExecution(Long.parseLong(id)))
          .flatMap(execution -> question.apply(execution.analyzed()));
    } catch (LinkageError vendorsSpark) {
      return Optional.empty();
    }
  }

  private static Optional<CatalogTable> targetOf(Object command) {
    return command instanceof InsertIntoDataSourceCommand insert
        ? ScalaBridge.toJava(insert.logicalRelation().catalogTable())
        : command instanceof CreateDataSourceTableAsSelectCommand create
            ? Optional.of(create.table())
            : Optional.empty();
  }

  public List<String> partitionColumns() {
    return ScalaBridge.seq(table, "partitionColumnNames", String.class);
  }

  /** Its OPTIONS. */
  public Map<String, String> options() {
    return ScalaBridge.toJava(table.storage().properties());
  }

  /** Its TBLPROPERTIES. */
  public Map<String, String> properties() {
    return ScalaBridge.toJava(table.properties());
  }

  public boolean exists(SparkSession spark) {
    return spark.sessionState().catalog().tableExists(table.identifier());
  }

  /**
   * Makes the catalog's partitions those of the folders. TRUNCATE and DROP PARTITION go by them.
   */
  public void syncPartitions(SparkSession spark) {
    if (!partitionColumns().isEmpty()
        && spark.sessionState().conf().manageFilesourcePartitions()
        && exists(spark)) {
      ScalaBridge.call(
          new RepairTableCommand(table.identifier(), true, true, "INSERT"), "run", spark);
    }
  }
}
