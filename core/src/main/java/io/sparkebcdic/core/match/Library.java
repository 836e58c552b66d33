package io.sparkebcdic.core.match;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.inspect.Input;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.FileLister;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The layouts under some folders. Threads may share it. */
final class Library {
  /** A larger member is taken for data. */
  private static final int LARGEST_MEMBER = 2 << 20;

  private static final int MOST_MEMBERS = 20_000;

  /** A layout, and the options that name it. */
  record Member(String name, RecordSpec spec) {}

  final List<Member> members = new ArrayList<>();

  /** Each file that is no layout, with the reason. */
  final Map<String, String> passedOver = new LinkedHashMap<>();

  /** The files that are layouts. */
  final Set<URI> locations = new HashSet<>();

  Library(Options options, FileIO io, List<String> folders) throws IOException {
    FileLister lister =
        new FileLister(
            io,
            new Options(Map.of(Option.RECURSIVE_FILE_LOOKUP.toString(), "true")),
            warning -> {});
    Map<String, DataFile> files = new LinkedHashMap<>();
    for (String folder : folders) {
      files.putAll(Input.filesUnder(folder, io, lister));
    }
    if (files.size() > MOST_MEMBERS) {
      throw new EbcdicException(
          Limits.exceeded("The number of files among the layouts", MOST_MEMBERS)
              + ". Give a smaller folder.");
    }
    files.forEach((name, file) -> add(name, file, options, io));
    if (members.isEmpty()) {
      throw new EbcdicException(
          "There is no layout in "
              + String.join(", ", folders)
              + "."
              + passedOver.entrySet().stream()
                  .limit(1)
                  .map(first -> " " + first.getKey() + " is none: " + first.getValue())
                  .collect(joining()));
    }
  }

  private void add(String name, DataFile file, Options given, FileIO io) {
    if (file.size() > LARGEST_MEMBER) {
      passedOver.put(name, "it is too large");
      return;
    }
    try {
      RecordSpec spec = RecordSpec.load(given.with(Option.COPYBOOK, name), io, warning -> {});
      Declaration.Db2Table table = spec.layout().db2Table();
      boolean isOpen = table != Declaration.Db2Table.NONE && !given.has(Option.DB2_FORMAT);
      if (!isOpen || table == Declaration.Db2Table.AVAILABLE) {
        members.add(new Member(name, spec));
      }
      locations.add(file.location());
      for (String format : isOpen ? List.of("unload", "dsntiaul") : List.<String>of()) {
        RecordSpec unload = spec.with(spec.options().with(Option.DB2_FORMAT, format));
        // The layout is read here, so that its refusal is caught.
        Layout unused = unload.layout();
        members.add(new Member(name, unload));
      }
    } catch (EbcdicException e) {
      if (!locations.contains(file.location())) {
        passedOver.put(name, String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      }
    }
  }
}
