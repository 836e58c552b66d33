package io.sparkebcdic.core.read;

/** Running totals of one task. */
public final class ReadCounts {
  public long records;
  public long badValues;
  public long droppedRecords;
  public long longRecords;
  public long otherRecords;
  public long warnings;
}
