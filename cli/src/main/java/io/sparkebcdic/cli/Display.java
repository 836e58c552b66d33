package io.sparkebcdic.cli;

import picocli.CommandLine;

/** How rows are printed. */
final class Display {
  @CommandLine.Option(
      names = {"-n", "--rows"},
      description = "How many rows to print (default: ${DEFAULT-VALUE}).")
  int rows = 20;

  @CommandLine.Option(
      names = "--width",
      description = "The most characters of a value, or 0 for all (default: ${DEFAULT-VALUE}).")
  int width = 40;

  @CommandLine.Option(names = "--vertical", description = "Print a line for each column.")
  boolean vertical;
}
