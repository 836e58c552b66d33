package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.io.Overwrites;
import io.sparkebcdic.core.io.Uris;
import io.sparkebcdic.core.io.WritableFileIO;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Where a conversion goes. Its files gather under a name that readers skip, and take the output's
 * place only when all are whole. Closing removes whatever has not.
 */
final class Output implements Closeable {
  private final WritableFileIO io;
  private final String name;
  private final URI target;
  private final boolean overwrites;
  private @Nullable URI staging;
  private boolean isClosed;

  Output(WritableFileIO io, String name, boolean overwrites) throws IOException {
    this(io, name, io.resolve(name), overwrites);
  }

  private Output(WritableFileIO io, String name, URI target, boolean overwrites)
      throws IOException {
    this.io = io;
    this.name = name;
    this.overwrites = overwrites;
    this.target = target;
    refuseIfTaken();
  }

  /**
   * The place of its report, whose name readers skip. It is not inside, since Polars refuses a
   * folder that has files of two kinds. Spark would take a name with an equals sign for a
   * partition.
   */
  Output report() throws IOException {
    URI report =
        Uris.childOf(
            Uris.parentOf(target), "_report." + Uris.nameOf(target).replace("=", "%3D") + ".json");
    return new Output(io, Uris.text(report), report, true);
  }

  String name() {
    return name;
  }

  /** Refuses two outputs of which one would replace the other. */
  void refuseIfOverlaps(Output other) {
    if (Overwrites.isLostWith(target).test(other.target)
        || Overwrites.isLostWith(other.target).test(target)) {
      throw new EbcdicException(
          other.name + " cannot be in the same place as " + name + ". Give a name outside it.");
    }
  }

  boolean exists() {
    try {
      return io.exists(target);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void refuseIfTaken() throws IOException {
    if (!overwrites && io.exists(target)) {
      throw new EbcdicException(name + " already exists. Give --overwrite, or another name.");
    }
  }

  /** Refuses to put a single file in the place of a folder. */
  void refuseIfFolder() throws IOException {
    boolean isFolder;
    try {
      isFolder = io.status(target).isFolder();
    } catch (FileNotFoundException e) {
      isFolder = false;
    }
    if (isFolder) {
      throw new EbcdicException(name + " is a folder. Give the name of a file.");
    }
  }

  /** Refuses an output whose replacement would take one of these with it. */
  void refuseIfHolds(List<URI> inputs) throws IOException {
    Optional<URI> lost =
        io.exists(target)
            ? inputs.stream().filter(Overwrites.isLostWith(target)).findFirst()
            : Optional.empty();
    if (lost.isPresent()) {
      throw new EbcdicException(
          name + " holds " + Uris.text(lost.get()) + ", which is being read. Give another name.");
    }
  }

  private synchronized URI staging() throws IOException {
    if (isClosed) {
      throw new CancellationException();
    }
    if (staging == null) {
      // Missing folders above the output are made last, so that a failure leaves none.
      URI outermost = target;
      while (!io.exists(Uris.parentOf(outermost))
          && !Uris.nameOf(Uris.parentOf(outermost)).isEmpty()) {
        outermost = Uris.parentOf(outermost);
      }
      URI folder = Overwrites.beside(outermost);
      io.makeFolder(folder);
      staging = folder;
    }
    return staging;
  }

  /** The name may start with a folder and a slash. */
  synchronized OutputStream create(String file) throws IOException {
    URI place = staging();
    for (String part : file.split("/", -1)) {
      if (!place.equals(staging)) {
        io.makeFolder(place);
      }
      place = Uris.childOf(place, part);
    }
    return io.create(place);
  }

  /** Makes one of its files the output. */
  synchronized void commitFile(String file) throws IOException {
    commit(Uris.childOf(staging(), file));
  }

  /** Makes the folder of all its files the output. */
  synchronized void commitFolder() throws IOException {
    create("_SUCCESS").close();
    commit(staging());
  }

  private void commit(URI fresh) throws IOException {
    refuseIfTaken();
    io.makeFolder(Uris.parentOf(target));
    Overwrites.replace(io, fresh, target, Console::warn);
  }

  interface Step {
    void run() throws IOException;
  }

  /** Runs a step whose failure is this output's. */
  void writing(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private EbcdicException failure(IOException cause) {
    return new EbcdicException(
        "Cannot write "
            + name
            + ": "
            + (cause instanceof AccessDeniedException
                ? "permission is denied for "
                : cause instanceof FileAlreadyExistsException ? "a file is in the way: " : "")
            + cause.getMessage(),
        cause);
  }

  @Override
  public synchronized void close() throws IOException {
    isClosed = true;
    if (staging != null) {
      io.delete(staging);
    }
  }
}
