package io.sparkebcdic.datasource.schema;

import io.sparkebcdic.core.ByteSink;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;

/**
 * Writes a batch's rows in Spark's binary form, byte for byte as Spark would, but a column at a
 * time, with no object for a value and no generated code. That form cannot change, as the state of
 * streams is stored in it. One thread may use it.
 */
public final class UnsafeRows {
  private final ByteSink out = new ByteSink(0);
  private final Places rows = new Places();
  private final NestedWriters.Members columns;
  private final UnsafeRow row;

  public UnsafeRows(SparkVector[] vectors) {
    columns = new NestedWriters.Members(vectors);
    row = new UnsafeRow(vectors.length);
  }

  /** The rows are written with their lowest byte first. */
  public static boolean suitsThisMachine() {
    return ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;
  }

  /** Writes the vectors' first rows, over the earlier ones. */
  public void build(int count) {
    rows.resize(count);
    for (int i = 0; i < count; i++) {
      rows.slots[i] = i;
    }
    columns.measure(rows);
    long size = 0;
    for (int i = 0; i < count; i++) {
      rows.bases[i] = (int) size;
      size += rows.ends[i];
    }
    byte[] array = out.reserve(size);
    Arrays.fill(array, 0, (int) size, (byte) 0);
    columns.write(rows, array);
  }

  /** The row is good until the next call. */
  public UnsafeRow get(int slot) {
    int base = rows.bases[slot];
    row.pointTo(out.array, Platform.BYTE_ARRAY_OFFSET + (long) base, rows.ends[slot] - base);
    return row;
  }
}
