package io.sparkebcdic.cli;

import io.sparkebcdic.cli.format.RowTable;
import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.scan.ScanReader;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Prints a file's first rows.")
final class ShowCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Mixin ReaderOptions reader = new ReaderOptions();
  @Mixin Display display = new Display();

  @Override
  public Integer call() throws IOException {
    Map<String, String> options = reader.toMap();
    FileScan files =
        FileScan.of(
            new Options(options),
            FileSystems.forInput(path, options),
            List.of(path),
            Console::warn);
    int rows = Math.max(0, display.rows);
    RowTable table = new RowTable(files.scan().columns(), rows, display.width);
    // One more row tells whether there are others.
    try (ScanReader scan =
        new ScanReader(files.scan().withLimit(rows + 1L), files.io(), Console::warn)) {
      scan.start(files.whole());
      for (Batch batch = scan.next(); batch != null; batch = scan.next()) {
        table.add(batch);
      }
    }
    System.out.println(display.vertical ? table.vertical() : table.horizontal());
    return 0;
  }
}
