package io.sparkebcdic.cli;

import io.sparkebcdic.core.audit.Audit;
import io.sparkebcdic.core.audit.AuditReport;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.FileScan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Reads every byte, and reports hashes, bytes, records and each field's totals. It fails if"
            + " a value is bad, or a total is not as expected.")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @CommandLine.Option(
      names = "--expect",
      paramLabel = "TOTAL",
      description = "count=N, count(TYPE)=N or sum(FIELD)=N. Give it once for each total.")
  List<String> expected = new ArrayList<>();

  @CommandLine.Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Map<String, String> options = reader.toMap();
    AuditReport report;
    try (Progress progress = Console.closedAtInterrupt(new Progress())) {
      FileScan scan =
          FileScan.of(
              Audit.forVerifying(new Options(options)),
              FileSystems.forInput(path, options),
              List.of(path),
              progress::warn);
      report = Audit.verify(scan, progress::watching, expected, warning -> {});
    }
    System.out.print(json ? report.json(false) + "\n" : report.text());
    return report.isOk() ? 0 : Main.FAILED;
  }
}
