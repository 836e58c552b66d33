package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A Spark inside this process, on loopback. The commands name no class of Spark's, so that some run
 * without it.
 */
final class LocalSpark {
  /** Later ones refuse Subject.getSubject, which the Hadoop of Spark 3.5 calls. */
  private static final int NEWEST_JAVA = 22;

  private static final Pattern HIDDEN_COLUMN =
      Pattern.compile("\\b_(metadata|member|record|record_number|errors)\\b");

  private LocalSpark() {}

  static void show(String path, Map<String, String> options, String query, Display display) {
    // A view has only the hidden columns that were selected before it was made.
    String[] hidden =
        HIDDEN_COLUMN
            .matcher(query.toLowerCase(Locale.ROOT))
            .results()
            .map(match -> match.group())
            .distinct()
            .toArray(String[]::new);
    try (SparkSession spark = start()) {
      Dataset<Row> rows = spark.read().format("ebcdic").options(options).load(path);
      rows.select(
              "*",
              Arrays.stream(hidden)
                  .filter(name -> !List.of(rows.columns()).contains(name))
                  .toArray(String[]::new))
          .createOrReplaceTempView("t");
      spark.sql(query).show(display.rows, display.width, display.vertical);
    }
  }

  static void requireSuitableJava() {
    int java = Runtime.version().feature();
    if (java > NEWEST_JAVA && org.apache.spark.package$.MODULE$.SPARK_VERSION().startsWith("3.")) {
      throw new EbcdicException(
          "This needs Spark 3.5, which does not run on Java "
              + java
              + ". Set JAVA_HOME to Java 17.");
    }
  }

  static SparkSession start() {
    requireSuitableJava();
    return SparkSession.builder()
        .master("local[*]")
        .appName("ebcdic")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", Runtime.getRuntime().availableProcessors())
        .config(
            "spark.sql.warehouse.dir",
            Path.of(System.getProperty("java.io.tmpdir"), "ebcdic-warehouse").toUri().toString())
        .getOrCreate();
  }
}
