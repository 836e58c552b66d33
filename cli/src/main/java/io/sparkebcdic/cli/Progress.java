package io.sparkebcdic.cli;

import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.scan.UnpackedSize;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Draws a bar on a terminal, from the start, with the rate and the time that is left. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final int LINE = 72;
  private static final long INTERVAL_MILLIS = 200;

  /** The launcher sets this, since Java cannot tell whether standard error is a terminal. */
  private boolean draws = Boolean.getBoolean("ebcdic.terminal");

  /** Of each file, the stored bytes that are not read yet. */
  private final Map<URI, Long> unread = new HashMap<>();

  private long total;
  private long done;
  private long startNanos;

  Progress() {
    if (draws) {
      Thread thread = new Thread(this::drawUntilClosed, "ebcdic-progress");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The same scan, whose reading moves the bar. */
  synchronized FileScan watching(FileScan scan) {
    unread.clear();
    done = 0;
    scan.files().forEach(file -> unread.merge(file.location(), file.size(), Long::sum));
    total = UnpackedSize.storedSize(scan.files());
    startNanos = System.nanoTime();
    return new FileScan(
        scan.scan(), new WatchedFileIO(scan.io(), this::add), scan.files(), scan.layoutFiles());
  }

  /** Some bytes are read twice, so no file counts for more than its size. */
  private synchronized void add(URI file, int bytes) {
    long left = unread.getOrDefault(file, 0L);
    unread.put(file, Math.max(0, left - bytes));
    done += Math.min(left, bytes);
  }

  private synchronized void drawUntilClosed() {
    try {
      while (draws) {
        System.err.printf(
            Locale.ROOT,
            "\r%-" + LINE + "s",
            line(done, total, (System.nanoTime() - startNanos) / 1e9));
        wait(INTERVAL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String line(long done, long total, double seconds) {
    int percent = total == 0 ? 0 : (int) (100 * done / total);
    String bar =
        String.format(
            Locale.ROOT, "[%-" + WIDTH + "s] %3d%%", "#".repeat(WIDTH * percent / 100), percent);
    if (done == 0) {
      return bar;
    }
    long left = (long) Math.ceil(seconds * (total - done) / done);
    return bar
        + String.format(
            Locale.ROOT, "  %,.0f MB/s  %d:%02d left", done / seconds / 1e6, left / 60, left % 60);
  }

  /** Prints a warning on a line of its own. */
  synchronized void warn(String text) {
    clear();
    Console.warn(text);
  }

  private void clear() {
    System.err.print(draws ? "\r" + " ".repeat(LINE) + "\r" : "");
  }

  @Override
  public synchronized void close() {
    clear();
    draws = false;
  }
}
