package io.sparkebcdic.cli;

import io.sparkebcdic.core.diff.DiffReport;
import io.sparkebcdic.core.diff.FileDiff;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Compares two files field by field: record by record, or with --key on a local Spark. It"
            + " fails if they differ.")
final class DiffCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "LEFT", description = "A file, folder or glob.")
  String left = "";

  @Parameters(index = "1", paramLabel = "RIGHT", description = "Another, of the same layout.")
  String right = "";

  @CommandLine.Option(
      names = {"-n", "--rows"},
      description = "How many differences to print (default: ${DEFAULT-VALUE}).")
  int rows = 20;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Map<String, String> given = reader.toMap();
    Options options = FileDiff.forComparing(new Options(given));
    FileScan first =
        FileScan.of(options, FileSystems.forInput(left, given), List.of(left), Console::warn);
    DiffReport report;
    if (options.list(Option.KEY).isEmpty()) {
      FileScan second =
          FileScan.of(options, FileSystems.forInput(right, given), List.of(right), warning -> {});
      report = FileDiff.byNumber(first, second, Math.max(0, rows), Console::warn);
    } else {
      RecordSpec spec = first.scan().spec();
      report = new DiffReport("key", Math.max(0, rows));
      SparkDiff.run(left, right, given, spec, report);
      FileDiff.noteEdges(spec.layout(), report);
    }
    System.out.print(report.text());
    return report.isEqual() ? 0 : Main.FAILED;
  }
}
