package io.sparkebcdic.datasource.schema;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.batch.Shape;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.scan.GivenSchema;
import io.sparkebcdic.core.scan.HiddenColumn;
import io.sparkebcdic.core.scan.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Users' schemas as they will be read: nullable, and with the layout's metadata under their own.
 */
public final class UserSchemas {
  private UserSchemas() {}

  /** The columns are those that {@link GivenSchema} found for the given schema. */
  public static StructType merge(StructType given, List<Field> columns) {
    StructField[] fields = Schemas.of(columns).fields();
    for (int i = 0; i < given.size(); i++) {
      Field column = columns.get(i);
      if (!column.metadata().isEmpty() || HiddenColumn.named(column.name()).isEmpty()) {
        fields[i] = merge(given.fields()[i], column);
      }
    }
    return new StructType(fields);
  }

  private static StructField merge(StructField given, Field field) {
    return new StructField(
        given.name(),
        merge(given.dataType(), field),
        true,
        new MetadataBuilder()
            .withMetadata(Schemas.metadataOf(field.metadata()))
            .withMetadata(given.metadata())
            .build());
  }

  private static DataType merge(DataType given, Field field) {
    return field.shape() == Shape.VALUE
        ? given
        : given instanceof ArrayType array
            ? DataTypes.createArrayType(merge(array.elementType(), field.element()), true)
            : merge((StructType) given, field.children());
  }

  /**
   * The schema of a table made from these columns: the layout's type where theirs is too narrow.
   */
  public static StructType readable(StructType written, Layout layout, List<String> folders) {
    Map<String, Column> columns = Column.byName(layout.columns());
    return new StructType(
        Arrays.stream(written.fields())
            .map(field -> folders.contains(field.name()) ? field : readable(field, columns))
            .toArray(StructField[]::new));
  }

  private static StructField readable(StructField written, Map<String, Column> columns) {
    Column column = columns.get(written.name());
    if (column == null) {
      return written;
    }
    try {
      GivenType.Member given =
          new GivenType.Member(written.name(), Schemas.given(written.dataType()));
      return merge(written, GivenSchema.resolve(given, columns, ""));
    } catch (EbcdicException narrower) {
      return DataTypes.createStructField(
          written.name(), Schemas.typeOf(Schema.fieldOf(column)), true);
    }
  }
}
