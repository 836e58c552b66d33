package io.sparkebcdic.core.scan;

import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.read.Slice;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts files into slices by size alone, and packs them into tasks, in order. It opens no file.
 *
 * @param mostBytes of one task
 * @param openCost what opening a file costs, in bytes; also the least size that is worth a task
 * @param parallelism how many tasks run at once
 */
public record Splits(long mostBytes, long openCost, int parallelism, int mostTasks) {
  /** Even no files make one task, which a count needs to report its zero. */
  public List<List<FileSlice>> plan(List<DataFile> files, FileIO io) {
    long target = taskBytes(files.stream().mapToLong(file -> file.size() + openCost).sum());
    List<List<FileSlice>> tasks = new ArrayList<>();
    List<FileSlice> current = new ArrayList<>();
    long size = 0;
    for (DataFile file : files) {
      // Equal slices, so that no core waits at the end while another reads a full one.
      long slices =
          file.size() > target && io.codecOf(file.location()) == null
              ? ceilDiv(file.size(), target)
              : 1;
      long length = ceilDiv(file.size(), slices);
      for (long start = 0; start < file.size(); start += length) {
        FileSlice slice = new FileSlice(file, slices == 1 ? Slice.WHOLE : new Slice(start, length));
        if (size + slice.size() > target && !current.isEmpty()) {
          tasks.add(current);
          current = new ArrayList<>();
          size = 0;
        }
        current.add(slice);
        size += slice.size() + openCost;
      }
    }
    tasks.add(current);
    return tasks;
  }

  private long taskBytes(long total) {
    long target = Math.max(1, Math.min(mostBytes, Math.max(openCost, ceilDiv(total, parallelism))));
    // A whole number of waves, so that no core idles through the last one.
    long waves = Math.max(1, ceilDiv(total, target * parallelism));
    target =
        Math.min(target, Math.max(Math.min(openCost, target), ceilDiv(total, waves * parallelism)));
    return Math.max(target, total / mostTasks);
  }

  private static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }
}
