package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.scan.FileSlice;
import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;

/** The slices of one task, and the hosts that hold the largest. */
record SlicePartition(List<FileSlice> slices, List<String> hosts) implements InputPartition {
  @Override
  public String[] preferredLocations() {
    return hosts.toArray(new String[0]);
  }
}
