package io.sparkebcdic.datasource.read;

import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.sources.Filter;

/** Takes filters and a limit, but no choice of columns. */
public record WholeScanBuilder(EbcdicScanBuilder builder)
    implements SupportsPushDownFilters, SupportsPushDownLimit {
  @Override
  public Filter[] pushFilters(Filter[] filters) {
    return builder.pushFilters(filters);
  }

  @Override
  public Filter[] pushedFilters() {
    return builder.pushedFilters();
  }

  @Override
  public boolean pushLimit(int rows) {
    return builder.pushLimit(rows);
  }

  @Override
  public Scan build() {
    return builder.build();
  }
}
