package io.sparkebcdic.cli;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.BatchWriter;
import io.sparkebcdic.core.read.ReadCounts;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.scan.FileSlice;
import io.sparkebcdic.core.scan.ParallelScan;
import io.sparkebcdic.core.scan.ScanReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a scan's rows as files, one for each task that has any. Their names keep the order. */
final class Conversion {
  private static final long TASK_BYTES = 64 << 20;
  private static final long MEMORY_A_THREAD = 256 << 20;

  /** Starts a file of some format. */
  interface Writers {
    BatchWriter open(OutputStream out) throws IOException;
  }

  private final FileScan scan;
  private final Output output;
  private final Writers writers;
  private final String nameEnding;

  Conversion(FileScan scan, Output output, Writers writers, String extension) {
    this.scan = scan;
    this.output = output;
    this.writers = writers;
    nameEnding = "-" + UUID.randomUUID() + "-c000" + extension;
  }

  /** Writes a folder, or else one file. */
  ReadCounts run(boolean oneFile, ScanReader.Listener listener) throws IOException {
    int threads = ParallelScan.threadsFor(MEMORY_A_THREAD);
    List<List<FileSlice>> tasks = oneFile ? List.of(scan.whole()) : scan.tasks(TASK_BYTES, threads);
    String pattern =
        "part-%0" + Math.max(5, Integer.toString(tasks.size()).length()) + "d" + nameEnding;
    ParallelScan<String> files =
        Console.closedAtInterrupt(new ParallelScan<>(scan, tasks, listener, Integer.MAX_VALUE));
    String last = null;
    try (files) {
      files.start(
          threads,
          () ->
              (task, batches, written) -> {
                Batch first = batches.next();
                if (first != null) {
                  written.accept(write(String.format(Locale.ROOT, pattern, task), first, batches));
                }
              });
      for (String file = files.next(); file != null; file = files.next()) {
        last = file;
      }
    }
    // With no rows, one file still gives the columns.
    String name =
        last != null ? last : write(String.format(Locale.ROOT, pattern, 0), null, () -> null);
    writing(
        () -> {
          if (oneFile) {
            output.commitFile(name);
          } else {
            output.commitFolder();
          }
        });
    return files.counts();
  }

  private String write(String name, @Nullable Batch first, ParallelScan.Batches rest) {
    writing(
        () -> {
          try (OutputStream out = output.create(name)) {
            BatchWriter writer = writers.open(out);
            for (Batch batch = first; batch != null; batch = read(rest)) {
              writer.write(batch);
            }
            writer.finish();
          }
        });
    return name;
  }

  private static @Nullable Batch read(ParallelScan.Batches batches) {
    try {
      return batches.next();
    } catch (IOException e) {
      throw new EbcdicException(String.valueOf(e.getMessage()), e);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private void writing(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw output.failure(e);
    }
  }
}
