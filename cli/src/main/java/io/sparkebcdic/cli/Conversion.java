package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import io.sparkebcdic.datasource.files.HadoopFileIO;
import io.sparkebcdic.datasource.write.Overwrites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  /** The options may have come from some files, which must outlive the run too. */
  void run(Map<String, String> options, List<String> optionFiles) {
    Progress progress = new Progress();
    try (SparkSession spark = LocalSpark.start()) {
      Dataset<Row> rows = LocalSpark.read(spark, path, options);
      spark.sparkContext().addSparkListener(progress);
      write(spark, oneFile ? rows.coalesce(1) : rows, new Options(options), optionFiles);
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
  private void write(
      SparkSession spark, Dataset<Row> rows, Options options, List<String> optionFiles)
      throws IOException {
    Configuration configuration = spark.sparkContext().hadoopConfiguration();
    Path target = qualified(output, configuration);
    FileSystem fs = target.getFileSystem(configuration);
    if (fs.exists(target)) {
      if (!overwrite) {
        throw new EbcdicException(output + " already exists. Give --overwrite, or another name.");
      }
      refuseIfRead(target, rows, options, optionFiles, configuration);
    }
    Path beside = Overwrites.beside(target);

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
      // A single file leaves its checksum file behind.
      if (oneFile && fs instanceof ChecksumFileSystem checked) {
        checked.getRawFileSystem().delete(checked.getChecksumFile(result), false);
      }
      Overwrites.replace(fs, result, target);

    } finally {
      fs.delete(beside, true);
    }
  }

  private void refuseIfRead(
      Path target,
      Dataset<Row> rows,
      Options options,
      List<String> optionFiles,
      Configuration configuration)
      throws IOException {
    List<Path> inputs = new ArrayList<>(Overwrites.inputsOf(rows).toList());
    for (String input :
        Stream.of(List.of(path), optionFiles, layoutFiles(options, configuration))
            .flatMap(List::stream)
            .toList()) {
      inputs.add(qualified(input, configuration));
    }
    Optional<Path> lost =
        inputs.stream()
            .filter(target.isRoot() ? input -> true : Overwrites.isLostWith(target))
            .findFirst();
    if (lost.isPresent()) {
      throw new EbcdicException(
          output + " holds " + lost.get() + ", which is being read. Give another name.");
    }
  }

  /** The copybooks, and the members that they include. */
  private static List<String> layoutFiles(Options options, Configuration configuration) {
    List<String> opened = new ArrayList<>();
    RecordSpec.load(options, new HadoopFileIO(() -> configuration), warning -> {}, opened::add);
    return opened;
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
