package io.sparkebcdic.cli;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.inspect.Findings;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.FileLister;
import io.sparkebcdic.core.io.LocalFileIO;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description =
        "Finds the options that read a file: its framing, record types and code pages. It checks"
            + " the values, and starts no Spark.")
final class InspectCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, folders or globs on this machine.")
  List<String> paths = new ArrayList<>();

  @CommandLine.Option(
      names = "--record",
      description = "Which record of the sample to show (default: ${DEFAULT-VALUE}).")
  int record = 1;

  @CommandLine.Option(
      names = "--json",
      description = "Print the report as JSON, which --options takes.")
  boolean json;

  @CommandLine.Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the report as a page.")
  @Nullable Path html;

  @CommandLine.Option(
      names = "--mask",
      description = "Leave the file's values out, so that the report can be shared.")
  boolean mask;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    if (mask) {
      reader.add(Option.MASK, "true");
    }
    RecordSpec spec = reader.localSpec(warning -> {});
    FileIO io = new LocalFileIO();
    FileLister lister = new FileLister(io, spec.options(), warning -> {});

    if (html != null
        && Files.exists(html)
        && lister.list(paths, true).stream()
            .anyMatch(file -> isSame(new File(file.location()).toPath(), requireNonNull(html)))) {
      throw reader.wrongUsage("--html would overwrite " + html + ", which is being inspected");
    }
    Findings findings = Findings.of(spec, io, paths);
    if (html != null) {
      Files.writeString(html, findings.html());
    }
    System.out.print(json ? findings.json(false) + "\n" : findings.text(record));
    return json || findings.isReadable() ? 0 : Main.FAILED;
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
