package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.cli.format.CsvFormat;
import io.sparkebcdic.cli.format.JsonLines;
import io.sparkebcdic.cli.format.SparkFooter;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.parquet.ParquetFormat;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Converts a file to Parquet, CSV or JSON.")
final class ConvertCommand implements Callable<Integer> {
  enum Format {
    PARQUET,
    CSV,
    JSON
  }

  @Parameters(index = "0", paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Parameters(index = "1", paramLabel = "OUTPUT", description = "Where to write.")
  String output = "";

  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "parquet, csv or json (default: by the output's ending, else parquet).")
  @Nullable Format format;

  @CommandLine.Option(names = "--overwrite", description = "Replace the output if it exists.")
  boolean overwrite;

  @CommandLine.Option(
      names = "--one-file",
      description = "Write one file, and not a folder. One core then does the work.")
  boolean oneFile;

  @CommandLine.Option(
      names = "--for-spreadsheet",
      description = "In CSV, put an apostrophe before text that starts like a formula.")
  boolean forSpreadsheet;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Format target =
        format != null
            ? format
            : Arrays.stream(Format.values())
                .filter(each -> output.toUpperCase(Locale.ROOT).matches(".*\\." + each + "/?"))
                .findFirst()
                .orElse(Format.PARQUET);
    if (forSpreadsheet && target != Format.CSV) {
      throw reader.wrongUsage("--for-spreadsheet is for CSV");
    }
    Map<String, String> options = reader.toMap();
    Options given = new Options(options);
    if (target == Format.CSV && !given.has(Option.FLATTEN)) {
      if (!given.byItem(Option.PARENT).isEmpty()) {
        throw new EbcdicException(
            "CSV cannot hold the child records that parent.<item> nests. Write Parquet or JSON, or"
                + " leave that option out to get a row for each record.");
      }
      options.put(Option.FLATTEN.toString(), "true");
    }
    ReadCounts counts;
    try (Progress progress = Console.closedAtInterrupt(new Progress());
        Output place =
            Console.closedAtInterrupt(
                new Output(FileSystems.forOutput(output, options), output, overwrite))) {
      FileScan scan =
          FileScan.of(
              new Options(options),
              FileSystems.forInput(path, options),
              List.of(path),
              progress::warn);
      place.refuseIfHolds(inputsOf(scan));
      counts = convert(progress.watching(scan), place, target, progress);
    }
    System.out.println("Wrote " + output + ": " + totals(counts) + ".");
    return 0;
  }

  private ReadCounts convert(FileScan scan, Output place, Format target, Progress progress)
      throws IOException {
    List<Field> columns = scan.scan().columns();
    if (target == Format.CSV) {
      CsvFormat csv = new CsvFormat(columns, forSpreadsheet);
      ReadCounts counts =
          new Conversion(scan, place, csv::open, ".csv").run(oneFile, progress::warn);
      csv.warning().ifPresent(progress::warn);
      return counts;
    }
    Conversion conversion =
        target == Format.JSON
            ? new Conversion(scan, place, out -> new JsonLines(columns, out), ".json")
            : new Conversion(
                scan,
                place,
                new ParquetFormat(columns, SparkFooter.of(columns))::open,
                ".snappy.parquet");
    return conversion.run(oneFile, progress::warn);
  }

  /** The data, the layout and the options must all outlive the run. */
  private List<URI> inputsOf(FileScan scan) throws IOException {
    List<URI> inputs = new ArrayList<>(scan.files().stream().map(DataFile::location).toList());
    for (String other : Stream.concat(Stream.of(path), scan.layoutFiles().stream()).toList()) {
      inputs.add(scan.io().resolve(other));
    }
    reader.file().ifPresent(file -> inputs.add(file.toFile().toURI()));
    return inputs;
  }

  private static String totals(ReadCounts counts) {
    return String.format(
            Locale.ROOT, "%,d records read, %,d bad values", counts.records, counts.badValues)
        + unlessZero(counts.droppedRecords, "dropped records")
        + unlessZero(counts.longRecords, "records longer than their layout")
        + unlessZero(counts.otherRecords, "records of no known type")
        + unlessZero(counts.excludedRecords, "rows left out by where");
  }

  private static String unlessZero(long count, String what) {
    return count == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", count, what);
  }
}
