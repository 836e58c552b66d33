package io.sparkebcdic.cli;

import io.sparkebcdic.core.io.LocalFileIO;
import io.sparkebcdic.core.match.Matches;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "match",
    description = "Finds the layouts that read each file, best first, with the options for each.")
final class MatchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, folders or globs on this machine.")
  List<String> paths = new ArrayList<>();

  @CommandLine.Option(
      names = "--layouts",
      paramLabel = "DIR",
      required = true,
      description = "A folder of copybooks and other layouts, which may have subfolders.")
  List<String> layouts = new ArrayList<>();

  @CommandLine.Option(names = "--json", description = "Print the matches as JSON.")
  boolean json;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Matches matches = Matches.find(new Options(reader.toMap()), new LocalFileIO(), paths, layouts);
    System.out.print(json ? matches.json() + "\n" : matches.text());
    return 0;
  }
}
