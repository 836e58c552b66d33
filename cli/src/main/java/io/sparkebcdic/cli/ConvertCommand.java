package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Converts a file to a folder of Parquet, CSV or JSON.")
final class ConvertCommand implements Runnable {
  enum Format {
    PARQUET,
    CSV,
    JSON
  }

  @Parameters(index = "0", paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Parameters(index = "1", paramLabel = "FOLDER", description = "Where to write.")
  String output = "";

  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "parquet, csv or json (default: by the folder's ending, else parquet).")
  @Nullable Format format;

  @CommandLine.Option(names = "--overwrite", description = "Replace the folder if it exists.")
  boolean overwrite;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public void run() {
    Format target =
        format != null
            ? format
            : Arrays.stream(Format.values())
                .filter(each -> output.toUpperCase(Locale.ROOT).matches(".*\\." + each + "/?"))
                .findFirst()
                .orElse(Format.PARQUET);
    Options given = new Options(reader.toMap());
    Map<String, String> options = reader.toMap();
    if (target == Format.CSV && !given.has(Option.FLATTEN)) {
      options.put(Option.FLATTEN.toString(), "true");
    }
    Progress progress = new Progress();
    try (SparkSession spark = LocalSpark.start()) {
      Dataset<Row> rows = LocalSpark.read(spark, path, options);
      spark.sparkContext().addSparkListener(progress);
      write(spark, rows, target, given);
    } catch (IOException e) {
      throw new EbcdicException("Cannot write " + output + ": " + e.getMessage(), e);
    } finally {
      progress.clear();
    }
    System.out.println("Wrote " + output + ": " + progress.totals() + ".");
  }

  /**
   * Spark would empty the folder before it knows that the file can be read, so the old one goes
   * last.
   */
  private void write(SparkSession spark, Dataset<Row> rows, Format target, Options options)
      throws IOException {
    Configuration configuration = spark.sparkContext().hadoopConfiguration();
    Path folder = qualified(output, configuration);
    FileSystem fs = folder.getFileSystem(configuration);
    if (fs.exists(folder) && !overwrite) {
      throw new EbcdicException(output + " already exists. Give --overwrite, or another folder.");
    }
    for (String input : Stream.concat(Stream.of(path), options.copybooks().stream()).toList()) {
      if (folder.isRoot() || (qualified(input, configuration) + "/").startsWith(folder + "/")) {
        throw new EbcdicException(
            output + " holds " + input + ", which is being read. Give another folder.");
      }
    }
    Path beside = new Path(folder.getParent(), "_" + UUID.randomUUID());
    try {
      (target == Format.CSV ? withHexadecimal(rows) : rows)
          .write()
          .format(target.name().toLowerCase(Locale.ROOT))
          .options(
              target == Format.CSV
                  ? Map.of(
                      "header",
                      "true",
                      "escape",
                      "\"",
                      "ignoreLeadingWhiteSpace",
                      "false",
                      "ignoreTrailingWhiteSpace",
                      "false")
                  : Map.of())
          .save(beside.toString());
      fs.delete(folder, true);
      if (!fs.rename(beside, folder)) {
        throw new IOException("it could not be replaced");
      }
    } finally {
      fs.delete(beside, true);
    }
  }

  private static Path qualified(String text, Configuration configuration) throws IOException {
    Path named = new Path(text);
    return named.getFileSystem(configuration).makeQualified(named);
  }

  /** CSV has no binary type. */
  private static Dataset<Row> withHexadecimal(Dataset<Row> rows) {
    return rows.select(
        Arrays.stream(rows.schema().fields())
            .map(
                field -> {
                  Column column = functions.col("`" + field.name().replace("`", "``") + "`");
                  return field.dataType() instanceof BinaryType
                      ? functions.hex(column).as(field.name())
                      : column;
                })
            .toArray(Column[]::new));
  }
}
