package io.sparkebcdic.cli;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.inspect.Findings;
import io.sparkebcdic.core.inspect.Input;
import io.sparkebcdic.core.spec.RecordSpec;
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

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    RecordSpec spec = reader.localSpec(warning -> {});
    List<Input> files = new ArrayList<>();
    for (String path : paths) {
      List<Path> found = LocalFiles.list(path, spec.options());
      if (found.isEmpty()) {
        throw new EbcdicException(
            path
                + (Files.exists(Path.of(path))
                    ? " holds no data to inspect. Plain subfolders need --recursiveFileLookup true."
                    : " does not exist."));
      }
      if (html != null
          && Files.exists(html)
          && found.stream().anyMatch(file -> isSame(file, requireNonNull(html)))) {
        throw reader.wrongUsage("--html would overwrite " + html + ", which is being inspected");
      }
      found.forEach(file -> files.add(new Input(file.toString(), () -> PlainFile.open(file))));
    }
    Findings findings = new Findings(spec, paths.get(0), files);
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
