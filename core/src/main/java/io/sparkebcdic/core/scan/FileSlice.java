package io.sparkebcdic.core.scan;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.read.Slice;
import java.io.Serializable;

/** A slice of a file. */
public record FileSlice(DataFile file, Slice slice) implements Serializable {
  /** The bytes of the file that it covers. */
  public long size() {
    return Math.min(slice.length(), file.size() - slice.start());
  }
}
