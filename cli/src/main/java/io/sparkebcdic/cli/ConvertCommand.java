package io.sparkebcdic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.audit.Audit;
import io.sparkebcdic.core.audit.AuditReport;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.scan.FileScan;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description =
        "Converts a file to Parquet, CSV or JSON, and leaves the report of verify beside it.")
final class ConvertCommand implements Callable<Integer> {
  private static final String REPORT = "_report.json";

  @Parameters(index = "0", paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Parameters(index = "1", paramLabel = "OUTPUT", description = "Where to write.")
  String output = "";

  @CommandLine.Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "parquet, csv or json (default: by the output's ending, else parquet).")
  Targets.@Nullable Format format;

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

  @CommandLine.Option(
      names = "--tables",
      description = "Write a folder for each record type and each OCCURS, as rowsOf gives them.")
  boolean tables;

  @CommandLine.Option(
      names = "--bad-records",
      paramLabel = "FILE",
      description = "Keep bad records out of the output, and save them in this file.")
  @Nullable String badRecords;

  @CommandLine.Option(
      names = "--max-bad",
      paramLabel = "N",
      description = "With --bad-records, fail if more than N records are bad.")
  @Nullable Long maxBad;

  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Where to write the report (default: _report.OUTPUT.json beside the output, or with"
              + " --tables _report.json in it).")
  @Nullable String report;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Targets.Format target =
        format != null
            ? format
            : Arrays.stream(Targets.Format.values())
                .filter(each -> output.toUpperCase(Locale.ROOT).matches(".*\\." + each + "/?"))
                .findFirst()
                .orElse(Targets.Format.PARQUET);
    Map<String, String> given = reader.toMap();
    Options options = optionsFor(target, new Options(given));
    List<String> summary;
    try (Progress progress = Console.closedAtInterrupt(new Progress());
        Output place = requireNonNull(open(output, given));
        Output badPlace = open(badRecords, given);
        Output reportPlace =
            report != null || tables
                ? open(report, given)
                : Console.closedAtInterrupt(place.report())) {
      FileScan scan =
          FileScan.of(options, FileSystems.forInput(path, given), List.of(path), progress::warn);
      List<Output> outputs =
          Stream.of(place, badPlace, reportPlace).filter(Objects::nonNull).toList();
      for (int i = 0; i < outputs.size(); i++) {
        Output own = outputs.get(i);
        own.refuseIfHolds(inputsOf(scan));
        outputs.subList(0, i).forEach(earlier -> earlier.refuseIfOverlaps(own));
        if (i > 0) {
          own.refuseIfFolder();
        }
      }
      summary = convert(scan, target, progress, new Places(place, badPlace, reportPlace));
    }
    summary.forEach(System.out::println);
    return 0;
  }

  /** With no place of its own, the report goes into the output. */
  private record Places(Output rows, @Nullable Output badRecords, @Nullable Output report) {}

  private @Nullable Output open(@Nullable String name, Map<String, String> options)
      throws IOException {
    return name == null
        ? null
        : Console.closedAtInterrupt(
            new Output(FileSystems.forOutput(name, options), name, overwrite));
  }

  private Options optionsFor(Targets.Format target, Options given) {
    refuseIf(forSpreadsheet && target != Targets.Format.CSV, "--for-spreadsheet is for CSV");
    refuseIf(
        maxBad != null && (badRecords == null || maxBad < 0),
        "--max-bad takes 0 or more, and needs --bad-records");
    refuseIf(
        badRecords != null && given.has(Option.MODE) && given.mode() != Options.Mode.DROPMALFORMED,
        "--bad-records leaves bad records out. Leave out mode");
    refuseIf(
        tables && (given.has(Option.SELECT) || given.has(Option.ROWS_OF)),
        "--tables writes every table whole. Leave out select and rowsOf");
    Options options = badRecords == null ? given : given.with(Option.MODE, "dropmalformed");
    if (tables) {
      return Audit.ofEveryRecord(options).without(Option.FLATTEN);
    }
    if (target != Targets.Format.CSV
        || options.has(Option.FLATTEN)
        || options.has(Option.ROWS_OF)) {
      return options;
    }
    if (options.has(Option.PARENT) && options.nestsChildren()) {
      throw new EbcdicException(
          "CSV cannot hold the child records that parent.<item> nests. Give --tables, write Parquet"
              + " or JSON, or leave that option out to get a row for each record.");
    }
    return options.with(Option.FLATTEN, "true");
  }

  private void refuseIf(boolean isWrong, String message) {
    if (isWrong) {
      throw reader.wrongUsage(message);
    }
  }

  /** Returns the lines that say what was written. */
  private List<String> convert(
      FileScan scan, Targets.Format target, Progress progress, Places places) throws IOException {
    Targets targets = new Targets(target, forSpreadsheet);
    Conversion conversion =
        new Conversion(
            progress.watching(scan),
            places.rows(),
            tables ? targets.ofTables(scan.scan()) : targets.ofRows(scan.scan()),
            target.extension,
            oneFile);
    try (Audit audit = new Audit(scan);
        BadRecordFile bad =
            places.badRecords() == null
                ? null
                : new BadRecordFile(
                    places.badRecords(), maxBad == null ? Long.MAX_VALUE : maxBad)) {
      Consumer<String> warnings = ((Consumer<String>) progress::warn).andThen(audit::warn);
      ReadCounts counts = conversion.run(audit, bad, warnings::accept);
      targets.warnings().forEach(warnings);
      AuditReport found = audit.report(List.of(), conversion.rowsByTable());
      found.changedFiles().forEach(progress::warn);
      Output reportPlace = places.report() != null ? places.report() : places.rows();
      reportPlace.writing(
          () -> {
            try (OutputStream out = reportPlace.create(REPORT)) {
              out.write((found.json(false) + "\n").getBytes(UTF_8));
            }
          });
      // No output may stand without the records that it lacks.
      if (bad != null) {
        bad.commit();
      }
      conversion.commit();
      if (places.report() != null) {
        reportPlace.writing(() -> reportPlace.commitFile(REPORT));
      }
      List<String> lines =
          new ArrayList<>(
              List.of("Wrote " + output + ": " + totals(counts, found.badValues()) + "."));
      if (tables) {
        lines.add("Its tables are " + String.join(", ", conversion.rowsByTable().keySet()) + ".");
      }
      if (bad != null) {
        lines.add(bad.summary());
      }
      return lines;
    }
  }

  /** The data, the layout and the options must all outlive the run. */
  private List<URI> inputsOf(FileScan scan) throws IOException {
    List<URI> inputs = new ArrayList<>(scan.files().stream().map(DataFile::location).toList());
    for (String other :
        Stream.concat(Stream.of(path), scan.layoutFiles().keySet().stream()).toList()) {
      inputs.add(scan.io().resolve(other));
    }
    reader.file().ifPresent(file -> inputs.add(file.toFile().toURI()));
    return inputs;
  }

  private static String totals(ReadCounts counts, long badValues) {
    return String.format(Locale.ROOT, "%,d records read, %,d bad values", counts.records, badValues)
        + unlessZero(counts.droppedRecords, "dropped records")
        + unlessZero(counts.longRecords, "records longer than their layout")
        + unlessZero(counts.otherRecords, "records of no known type")
        + unlessZero(counts.excludedRecords, "rows left out by where");
  }

  private static String unlessZero(long count, String what) {
    return count == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", count, what);
  }
}
