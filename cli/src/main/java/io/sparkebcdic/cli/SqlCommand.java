package io.sparkebcdic.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs a query on a file, which is the table t.")
final class SqlCommand implements Runnable {

  @Parameters(index = "0", paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Parameters(index = "1", paramLabel = "QUERY", description = "Such as: SELECT count(*) FROM t")
  String query = "";

  @Mixin ReaderOptions reader = new ReaderOptions();
  @Mixin Display display = new Display();

  @Override
  public void run() {
    LocalSpark.show(path, reader.toMap(), query, display);
  }
}
