package io.sparkebcdic.datasource;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.datasource.compat.Caller;
import io.sparkebcdic.datasource.compat.ListsFiles;
import io.sparkebcdic.datasource.compat.V1Rows;
import io.sparkebcdic.datasource.files.FileSet;
import io.sparkebcdic.datasource.files.LazyFiles;
import io.sparkebcdic.datasource.read.EbcdicScanBuilder;
import io.sparkebcdic.datasource.schema.Schemas;
import io.sparkebcdic.datasource.stream.FolderStream;
import io.sparkebcdic.datasource.write.Insert;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.InsertableRelation;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The same scan behind Spark's older interface: for tables, and platforms that refuse V2 sources.
 * Spark does not tell it of a refresh, so it lists its files for each scan.
 */
public final class EbcdicRelation extends BaseRelation
    implements PrunedFilteredScan, InsertableRelation, ListsFiles, LazyFiles.Holder {
  private final SQLContext context;
  private final LazyFiles files;
  private final Map<String, Optional<String>> partition;

  /**
   * The partition has the values of an insert's PARTITION clause, whose rows lack those columns.
   */
  EbcdicRelation(SQLContext context, LazyFiles files, Map<String, Optional<String>> partition) {
    this.context = context;
    this.files = files;
    this.partition = partition;
  }

  /** The target of an insert with these values in its PARTITION clause. */
  public EbcdicRelation within(Map<String, Optional<String>> values) {
    return new EbcdicRelation(context, files, values);
  }

  @Override
  public LazyFiles files() {
    return files;
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return files.schema();
  }

  @Override
  public String[] inputFiles() {
    return files.current(Map.of()).files().stream().map(DataFile::uri).toArray(String[]::new);
  }

  @Override
  public long sizeInBytes() {
    return ((SupportsReportStatistics)
            new EbcdicScanBuilder(files.current(Map.of()), FolderStream::new).build())
        .estimateStatistics()
        .sizeInBytes()
        .orElseThrow();
  }

  /** With this, Spark takes the scan's rows to be its own internal ones. */
  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked") // See needConversion.
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    FileSet current = files.current(Map.of());
    StructType all = Schemas.withHidden(current.schema());
    EbcdicScanBuilder builder = new EbcdicScanBuilder(current, FolderStream::new);
    builder.pushFilters(filters);
    builder.pruneColumns(
        new StructType(Arrays.stream(columns).map(all::apply).toArray(StructField[]::new)));
    Batch batch = builder.build().toBatch();
    return (RDD<Row>)
        (RDD<?>)
            V1Rows.of(
                context.sparkSession(), batch.createReaderFactory(), batch.planInputPartitions());
  }

  @Override
  public void insert(Dataset<Row> data, boolean overwrites) {
    Insert.into(files, Map.of(), partition, data, overwrites);
  }

  /**
   * Spark's cache matches relations by this. So does saveAsTable, before it drops a table that its
   * own query reads, and there the options of that read must not hide the match.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EbcdicRelation relation
        && partition.equals(relation.partition)
        && files.paths().equals(relation.files.paths())
        && (files.readsAs(relation.files) || !Caller.isComparingPlans());
  }

  @Override
  public int hashCode() {
    return files.paths().hashCode();
  }

  @Override
  public String toString() {
    return "ebcdic " + String.join(",", files.paths());
  }
}
