package io.sparkebcdic.cli;

import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Converts a file to Parquet, CSV or JSON.")
final class ConvertCommand implements Runnable {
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

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public void run() {
    Format target =
        format != null
            ? format
            : Arrays.stream(Format.values())
                .filter(each -> output.toUpperCase(Locale.ROOT).matches(".*\\." + each + "/?"))
                .findFirst()
                .orElse(Format.PARQUET);
    Options given = new Options(reader.toMap());
    Map<String, String> options = reader.toMap();
    if (target == Format.CSV && !given.has(Option.FLATTEN)) {
      options.put(Option.FLATTEN.toString(), "true");
    }
    new Conversion(path, output, target, overwrite, oneFile).run(options, reader.files());
  }
}
