package io.sparkebcdic.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Prints a file's first rows.")
final class ShowCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "A file, folder or glob.")
  String path = "";

  @Mixin ReaderOptions reader = new ReaderOptions();
  @Mixin Display display = new Display();

  @Override
  public void run() {
    LocalSpark.show(path, reader.toMap(), "SELECT * FROM t", display);
  }
}
