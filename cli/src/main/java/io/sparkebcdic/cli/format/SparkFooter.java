package io.sparkebcdic.cli.format;

import com.google.gson.Gson;
import io.sparkebcdic.core.batch.Field;
import java.util.List;
import java.util.Map;

/** What Spark looks for in the footer of a Parquet file. */
public final class SparkFooter {
  private SparkFooter() {}

  public static Map<String, String> of(List<Field> columns) {
    return Map.of(
        // Without a version of 3 or more, Spark refuses old dates, whose calendar it cannot know.
        "org.apache.spark.version",
        "3.5.0",
        // This brings each field's metadata.
        "org.apache.spark.sql.parquet.row.metadata",
        new Gson().toJson(struct(columns)));
  }

  private static Map<String, Object> struct(List<Field> fields) {
    return Map.of(
        "type",
        "struct",
        "fields",
        fields.stream()
            .map(
                field ->
                    Map.of(
                        "name",
                        field.name(),
                        "type",
                        typeOf(field),
                        "nullable",
                        true,
                        "metadata",
                        field.metadata()))
            .toList());
  }

  private static Object typeOf(Field field) {
    return switch (field.shape()) {
      case STRUCT -> struct(field.children());
      case ARRAY ->
          Map.of("type", "array", "elementType", typeOf(field.element()), "containsNull", true);
      case VALUE ->
          switch (field.valueType().kind()) {
            case INT -> "integer";
            case LONG -> "long";
            default -> field.valueType().toString();
          };
    };
  }
}
