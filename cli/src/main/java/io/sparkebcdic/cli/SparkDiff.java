package io.sparkebcdic.cli;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode_outer;
import static org.apache.spark.sql.functions.expr;

import io.sparkebcdic.core.diff.DiffReport;
import io.sparkebcdic.core.diff.Difference;
import io.sparkebcdic.core.diff.KeyedDiff;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import io.sparkebcdic.udfs.EbcdicFunctions;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Compares two files by key, on a {@link LocalSpark}. */
final class SparkDiff {
  private SparkDiff() {}

  /** The given options may have some of Hadoop's, which the spec lacks. */
  static void run(
      String left, String right, Map<String, String> given, RecordSpec spec, DiffReport report) {
    KeyedDiff plan = KeyedDiff.of(spec);
    try (SparkSession spark = LocalSpark.start()) {
      EbcdicFunctions.register(spark);
      Map<String, String> options = new HashMap<>(given);
      options.keySet().removeIf(key -> Options.normalize(key).matches("mode|parent\\..*"));
      options.put("mode", "permissive");
      Map.of("left_file", left, "right_file", right)
          .forEach(
              (view, path) ->
                  spark
                      .read()
                      .format("ebcdic")
                      .options(options)
                      .option("select", plan.select())
                      .load(path)
                      .selectExpr(plan.columns().toArray(String[]::new))
                      .createOrReplaceTempView(view));
      // The column _record lacks those bytes already.
      options.keySet().removeIf(key -> Options.normalize(key).equals("recordstartoffset"));
      Dataset<Row> found =
          spark
              .sql(plan.query().replace("{left}", "left_file").replace("{right}", "right_file"))
              .withColumn(
                  "each",
                  explode_outer(
                      EbcdicFunctions.diff(col("left_record"), col("right_record"), "", options)))
              .selectExpr(plan.results().toArray(String[]::new))
              .where("kind IS NOT NULL")
              .cache();
      found
          .groupBy(
              col("kind"),
              expr("regexp_replace(coalesce(field, ''), '\\\\[\\\\d+]', '[]')").as("field"))
          .count()
          .orderBy("kind", "field")
          .collectAsList()
          .forEach(row -> report.count(row.getString(0), row.getString(1), row.getLong(2)));
      found
          .orderBy("key", "left_offset", "right_offset", "kind", "field")
          .limit(report.mostShown())
          .selectExpr(
              "cast(key AS string)",
              "kind",
              "field",
              "left",
              "right",
              "left_offset",
              "right_offset")
          .collectAsList()
          .forEach(
              row -> report.show(row.getString(0).replaceAll("^\\{|}$", ""), differenceIn(row)));
    }
  }

  private static Difference differenceIn(Row row) {
    return row.isNullAt(2)
        ? new Difference("", row.getString(1), placeOf(row.get(5)), placeOf(row.get(6)))
        : new Difference(row.getString(2), row.getString(1), row.getString(3), row.getString(4));
  }

  private static String placeOf(@Nullable Object offset) {
    return offset == null ? "absent" : "at offset " + offset;
  }
}
