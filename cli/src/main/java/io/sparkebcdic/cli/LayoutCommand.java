package io.sparkebcdic.cli;

import io.sparkebcdic.core.diff.LayoutDiff;
import io.sparkebcdic.core.inspect.LayoutDescription;
import io.sparkebcdic.core.inspect.LayoutReport;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "layout",
    description = "Lists each field's offset, length, type and picture, or how two layouts differ.")
final class LayoutCommand implements Runnable {
  @Parameters(
      arity = "0..2",
      paramLabel = "COPYBOOK",
      description = "The same as --copybook. With --diff, the old one and the new.")
  List<String> copybooks = new ArrayList<>();

  @CommandLine.Option(
      names = "--diff",
      description = "Show what was added, removed, renamed, resized, retyped and moved.")
  boolean diff;

  @CommandLine.Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public void run() {
    if (diff != (copybooks.size() == 2)) {
      throw reader.wrongUsage(
          diff
              ? "--diff takes two layouts, the old one and the new"
              : "Give one copybook, or two with --diff");
    }
    if (diff) {
      LayoutDiff changes =
          new LayoutDiff(specOf(copybooks.get(0)).layout(), specOf(copybooks.get(1)).layout());
      System.out.print(json ? changes.json() + "\n" : changes.text());
      return;
    }
    RecordSpec spec =
        copybooks.isEmpty() ? reader.localSpec(Console::warn) : specOf(copybooks.get(0));
    if (!spec.layout().isDescribed()) {
      throw reader.wrongUsage("Give a copybook, or --columns");
    }
    System.out.print(json ? LayoutDescription.json(spec) + "\n" : LayoutReport.of(spec.layout()));
  }

  private RecordSpec specOf(String copybook) {
    reader.add(Option.COPYBOOK, copybook);
    return reader.localSpec(Console::warn);
  }
}
