package io.sparkebcdic.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs a query on a file, which is the table t.")
final class SqlCommand implements Runnable {
  private static final Pattern HIDDEN_COLUMN = Pattern.compile("\\b_(metadata|member|record|errors)\\b");

  @Parameters(index = "0", paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Parameters(index = "1", paramLabel = "QUERY", description = "Such as: SELECT count(*) FROM t")
  String query = "";

  @Mixin ReaderOptions reader = new ReaderOptions();
  @Mixin Display display = new Display();

  @Override
  public void run() {
    Map<String, String> options = reader.toMap();
    // A view has only the hidden columns that were selected before it was made.
    Stream<String> hidden =
        HIDDEN_COLUMN
            .matcher(query.toLowerCase(Locale.ROOT))
            .results()
            .map(match -> match.group())
            .distinct();
    try (SparkSession spark = LocalSpark.start()) {
      LocalSpark.read(spark, path, options)
          .select("*", hidden.toArray(String[]::new))
          .createOrReplaceTempView("t");
      display.print(spark.sql(query));
    }
  }
}
