package io.sparkebcdic.core.batch;

import java.io.IOException;

/** Writes batches as one file. Whoever opened its stream closes it. */
public interface BatchWriter {
  void write(Batch batch) throws IOException;

  /** Writes what is left, and the file's end. */
  void finish() throws IOException;
}
