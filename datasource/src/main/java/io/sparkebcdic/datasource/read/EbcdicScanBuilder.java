package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.datasource.files.FileSet;
import io.sparkebcdic.datasource.files.Source;
import io.sparkebcdic.datasource.schema.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Takes what Spark can push down: columns, filters, a limit, and {@code count(*)}. */
public final class EbcdicScanBuilder
    implements SupportsPushDownRequiredColumns,
        SupportsPushDownFilters,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  /** Makes a stream from a way to read files and the place of its checkpoint. */
  public interface StreamFactory {
    MicroBatchStream create(Source source, PartitionReaderFactory readers, String checkpoint);
  }

  private final FileSet files;
  private final StreamFactory streams;
  private final FolderFilter folders;
  private final List<Filter> recordFilters = new ArrayList<>();
  private final List<Filter> folderFilters = new ArrayList<>();
  private @Nullable StructType schema;
  private long limit = ReadRequest.NO_LIMIT;
  private boolean countsOnly;

  public EbcdicScanBuilder(FileSet files, StreamFactory streams) {
    this.files = files;
    this.streams = streams;
    folders = new FolderFilter(files.folderColumns());
  }

  @Override
  public void pruneColumns(StructType required) {
    schema = required;
  }

  /** Every filter goes back to Spark as well, which costs little on the rows that are left. */
  @Override
  public Filter[] pushFilters(Filter[] filters) {
    Layout layout = files.source().spec().layout();
    Map<String, Column> columns = Schemas.byName(layout.columns());
    files.folderColumns().forEach(field -> columns.remove(field.name()));
    boolean pushes = files.source().options().flag(Option.FILTER_PUSHDOWN, true);
    for (Filter filter : filters) {
      if (folders.supports(filter)) {
        folderFilters.add(filter);
      } else if (pushes
          && !layout.isHierarchy()
          && new RecordFilter(List.of(filter), columns).isSupported()) {
        recordFilters.add(filter);
      }
    }
    return filters;
  }

  @Override
  public Filter[] pushedFilters() {
    return Stream.concat(folderFilters.stream(), recordFilters.stream()).toArray(Filter[]::new);
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    countsOnly =
        aggregation.groupByExpressions().length == 0
            && aggregation.aggregateExpressions().length == 1
            && aggregation.aggregateExpressions()[0] instanceof CountStar
            && limit == ReadRequest.NO_LIMIT;
    return countsOnly;
  }

  @Override
  public Scan build() {
    Source source = files.source();
    StructType output =
        countsOnly
            ? new StructType().add("count(*)", DataTypes.LongType, false)
            : schema == null ? files.schema() : schema;
    ReadRequest request =
        new ReadRequest(
            source.spec(),
            output,
            files.folderColumns().stream().map(StructField::name).toList(),
            recordFilters.stream().map(Predicates::withoutZone).toList(),
            limit,
            countsOnly,
            source.flag(Option.IGNORE_MISSING_FILES, "spark.sql.files.ignoreMissingFiles"),
            source.flag(Option.IGNORE_CORRUPT_FILES, "spark.sql.files.ignoreCorruptFiles"));
    return new EbcdicScan(
        files,
        folders.apply(folderFilters, files.files(), source.options().timeZone()),
        List.copyOf(folderFilters),
        request,
        schema != null,
        streams);
  }
}
