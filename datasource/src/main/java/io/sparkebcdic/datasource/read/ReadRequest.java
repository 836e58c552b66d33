package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.scan.Scan;
import io.sparkebcdic.datasource.schema.Schemas;
import java.io.Serializable;
import org.apache.spark.sql.types.StructType;

/**
 * A scan, and the form in which Spark wants its result.
 *
 * @param schema the scan's columns in Spark's types, which may be wider
 * @param countsOnly whether the one result is the number of rows
 */
record ReadRequest(Scan scan, StructType schema, boolean countsOnly) implements Serializable {
  ReadRequest withSchema(StructType other) {
    return new ReadRequest(scan.withColumns(Schemas.fieldsOf(other)), other, countsOnly);
  }
}
