package io.sparkebcdic.cli;

import io.sparkebcdic.core.inspect.LayoutReport;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "layout", description = "Lists each field's offset, length, type and picture.")
final class LayoutCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "COPYBOOK", description = "The same as --copybook.")
  @Nullable String copybook;

  @Mixin ReaderOptions reader = new ReaderOptions();

  @Override
  public void run() {
    if (copybook != null) {
      reader.add(Option.COPYBOOK, copybook);
    }
    Layout layout = reader.localSpec(Console::warn).layout();
    if (!layout.isDescribed()) {
      throw reader.wrongUsage("Give a copybook, or --columns");
    }
    System.out.print(LayoutReport.of(layout));
  }
}
