package io.sparkebcdic.datasource.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns that {@code *} leaves out. */
public enum HiddenColumn {
  METADATA(
      "_metadata",
      "The file, and the record's place in it",
      new StructType()
          .add("file_path", DataTypes.StringType)
          .add("file_name", DataTypes.StringType)
          .add("file_size", DataTypes.LongType)
          .add("file_block_start", DataTypes.LongType)
          .add("file_block_length", DataTypes.LongType)
          .add("file_modification_time", DataTypes.TimestampType)
          .add("record_offset", DataTypes.LongType)
          .add("record_length", DataTypes.IntegerType)),
  MEMBER("_member", "The entry of a zip archive that has the record", DataTypes.StringType),
  RECORD("_record", "The record's data bytes", DataTypes.BinaryType),
  ERRORS(
      "_errors",
      "The record's bad values",
      DataTypes.createArrayType(
          new StructType()
              .add("field", DataTypes.StringType)
              .add("offset", DataTypes.IntegerType)
              .add("bytes", DataTypes.BinaryType)
              .add("reason", DataTypes.StringType)));

  private final String columnName;
  private final String comment;

  @SuppressWarnings("ImmutableEnumChecker") // Spark's types are immutable, but do not say so.
  private final DataType type;

  HiddenColumn(String columnName, String comment, DataType type) {
    this.columnName = columnName;
    this.comment = comment;
    this.type = type;
  }

  public static Optional<HiddenColumn> named(String name) {
    return Arrays.stream(values())
        .filter(column -> column.columnName.equalsIgnoreCase(name))
        .findFirst();
  }

  /** Those whose names the schema has not taken. */
  public static List<HiddenColumn> beside(StructType schema) {
    return Arrays.stream(values())
        .filter(
            column ->
                Arrays.stream(schema.fieldNames()).noneMatch(column.columnName::equalsIgnoreCase))
        .toList();
  }

  /** The schema, and after it the hidden columns whose names it has not taken. */
  public static StructType addedTo(StructType schema) {
    StructType all = schema;
    for (HiddenColumn column : beside(schema)) {
      all = all.add(column.columnName, column.type);
    }
    return all;
  }

  public MetadataColumn describe() {
    return new MetadataColumn() {
      @Override
      public String name() {
        return columnName;
      }

      @Override
      public DataType dataType() {
        return type;
      }

      @Override
      public String comment() {
        return comment;
      }
    };
  }
}
