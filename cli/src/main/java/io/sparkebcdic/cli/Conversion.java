package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;

/** The work of {@code convert}. */
record Conversion(
    String path, String output, ConvertCommand.Format format, boolean overwrite, boolean oneFile) {
  private static final Map<String, String> CSV =
      Map.of(
          "header",
          "true",
          "escape",
          "\"",
          "ignoreLeadingWhiteSpace",
          "false",
          "ignoreTrailingWhiteSpace",
          "false");

  void run(Map<String, String> options) {
    Progress progress = new Progress();
    try (SparkSession spark = LocalSpark.start()) {
      Dataset<Row> rows = LocalSpark.read(spark, path, options);
      spark.sparkContext().addSparkListener(progress);
      write(spark, oneFile ? rows.coalesce(1) : rows, new Options(options));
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
  private void write(SparkSession spark, Dataset<Row> rows, Options options) throws IOException {
    Configuration configuration = spark.sparkContext().hadoopConfiguration();
    Path target = qualified(output, configuration);
    FileSystem fs = target.getFileSystem(configuration);
    if (fs.exists(target) && !overwrite) {
      throw new EbcdicException(output + " already exists. Give --overwrite, or another name.");
    }
    for (String input : Stream.concat(Stream.of(path), options.copybooks().stream()).toList()) {
      if (target.isRoot() || (qualified(input, configuration) + "/").startsWith(target + "/")) {
        throw new EbcdicException(
            output + " holds " + input + ", which is being read. Give another name.");
      }
    }
    Path beside = new Path(target.getParent(), "_" + UUID.randomUUID());
    boolean isCsv = format == ConvertCommand.Format.CSV;
    try {
      (isCsv ? withHexadecimal(rows) : rows)
          .write()
          .format(format.name().toLowerCase(Locale.ROOT))
          .options(isCsv ? CSV : Map.of())
          .save(beside.toString());
      Path result =
          oneFile
              ? fs.listStatus(beside, file -> file.getName().startsWith("part-"))[0].getPath()
              : beside;
      fs.delete(target, true);
      // A single file leaves its checksum file behind.
      if (!(fs instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : fs)
          .rename(result, target)) {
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
