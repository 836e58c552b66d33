package io.sparkebcdic.core.spec;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.Uris;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Reads a layout file, and finds the members that it includes. */
final class FolderLibrary implements LayoutText.Library {
  private static final List<String> EXTENSIONS =
      List.of("", ".cpy", ".copy", ".cbl", ".cob", ".inc", ".pli", ".pl1", ".dcl", ".txt");
  private static final List<String> PLI_EXTENSIONS =
      List.of(".inc", ".pli", ".pl1", "", ".dcl", ".txt", ".cpy", ".copy", ".cbl", ".cob");

  private final FileIO files;
  private final Options options;
  private final BiConsumer<String, byte[]> onFile;
  private final Map<String, Map<String, String>> listings = new HashMap<>();
  private long bytesRead;

  FolderLibrary(FileIO files, Options options, BiConsumer<String, byte[]> onFile) {
    this.onFile = onFile;
    this.files = files;
    this.options = options;
  }

  LayoutText read(String path) {
    try (InputStream in = files.stream(files.resolve(path))) {
      byte[] bytes = in.readNBytes(Limits.LAYOUT_BYTES + 1);
      onFile.accept(path, bytes);
      bytesRead += bytes.length;
      if (bytesRead > Limits.LAYOUT_BYTES) {
        throw new EbcdicException(
            Limits.exceeded("The size in bytes of the layout " + path, Limits.LAYOUT_BYTES)
                + ". Is it the data file?");
      }
      return new LayoutText(nameOf(path), LayoutEncoding.decode(bytes, options.codePage()));
    } catch (IOException | IllegalArgumentException e) {
      boolean missing = e instanceof FileNotFoundException || e instanceof NoSuchFileException;
      throw new EbcdicException(
          "Cannot read the layout "
              + Messages.quote(path)
              + ": "
              + (missing ? "there is no such file" : e.getMessage())
              + ". The option copybook takes a path, and copybookContents the text itself.",
          e);
    }
  }

  private static String nameOf(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private static String folderOf(String path) {
    String folder = path.substring(0, path.length() - nameOf(path).length());
    return folder.isEmpty() ? "." : folder.replaceFirst("(?<=[^:/])/+$", "");
  }

  /** Matches names in a listing, so that a layout cannot reach outside the folders. */
  @Override
  public LayoutText member(LayoutText.Member member) {
    String name = member.name();
    List<String> folders =
        options.has(Option.COPYBOOK_PATH)
            ? options.list(Option.COPYBOOK_PATH)
            : options.copybooks().stream().map(FolderLibrary::folderOf).distinct().toList();
    for (String folder : folders) {
      Map<String, String> listing = listings.computeIfAbsent(folder, this::list);
      for (String extension : member.forPli() ? PLI_EXTENSIONS : EXTENSIONS) {
        String path = listing.get(nameOf(name) + extension);
        if (path != null) {
          return read(path);
        }
      }
    }
    throw new EbcdicException(
        "the member "
            + Messages.quote(name)
            + " is not found"
            + (folders.isEmpty() ? "" : " in " + String.join(", ", folders))
            + ". Name its folder in the option copybookPath");
  }

  private Map<String, String> list(String folder) {
    Map<String, String> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try {
      files.list(files.resolve(folder)).stream()
          .filter(entry -> !entry.isFolder())
          .map(entry -> Uris.text(entry.uri()))
          .sorted()
          .forEach(path -> byName.putIfAbsent(nameOf(path), path));
    } catch (IOException | IllegalArgumentException e) {
      throw new EbcdicException(
          "cannot list the folder " + Messages.quote(folder) + " of copybookPath (" + e + ")", e);
    }
    return byName;
  }
}
