package io.sparkebcdic.arrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.inspect.Findings;
import io.sparkebcdic.core.inspect.LayoutReport;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.io.LocalFileIO;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.scan.ParallelScan;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/** One request, which is served on a thread of its own. */
final class Call {
  private static final long TASK_BYTES = 8 << 20;
  private static final long MEMORY_A_THREAD = 96 << 20;

  /** A thread can finish a task before its turn if it may hold this many batches. */
  private static final int BATCHES_A_THREAD = 8;

  private final int number;
  private final Frames python;
  private final Semaphore wanted = new Semaphore(0);
  private final BlockingQueue<byte[]> ranges = new LinkedBlockingQueue<>();
  private final Thread thread;

  Call(int number, String json, Frames python, Runnable onEnd) {
    this.number = number;
    this.python = python;
    thread =
        new Thread(
            () -> {
              answer(json);
              onEnd.run();
            },
            "ebcdic-call-" + number);
  }

  /** Takes a frame from Python. It never waits. */
  void receive(byte kind, byte[] bytes) {
    switch (kind) {
      case Frames.START -> thread.start();
      case Frames.MORE -> wanted.release();
      case Frames.RANGE -> ranges.add(bytes);
      default -> thread.interrupt();
    }
  }

  private void answer(String json) {
    try {
      serve(new Gson().fromJson(json, Request.class));
      send(Frames.END, "");
    } catch (Throwable failure) {
      send(Frames.FAILURE, messageOf(failure));
    }
  }

  private static String messageOf(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java has run out of memory. Set SPARK_EBCDIC_JAVA_OPTS to more than -Xmx"
          + (Runtime.getRuntime().maxMemory() >> 20)
          + "m, and start Python again.";
    }
    if (failure instanceof EbcdicException || failure instanceof IOException) {
      return Objects.toString(failure.getMessage(), failure.toString());
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }

  private void serve(Request request) throws IOException, InterruptedException {
    Options options = new Options(request.options());
    FileIO io = new LocalFileIO(new File(request.folder()));
    List<String> paths = request.paths();
    if (request.file() != null) {
      PythonFileIO both = new PythonFileIO(io, request.file(), new Ranges(request.file().size()));
      io = both;
      paths = List.of(both.path());
    }
    switch (request.job()) {
      case READ -> read(FileScan.of(options, io, paths, this::warn));
      case INSPECT ->
          send(
              Frames.DATA,
              Findings.of(RecordSpec.load(options, io, warning -> {}), io, paths).json(true));
      case LAYOUT ->
          send(Frames.DATA, LayoutReport.of(RecordSpec.load(options, io, this::warn).layout()));
    }
  }

  private void read(FileScan scan) throws IOException, InterruptedException {
    List<Field> columns = scan.scan().columns();
    python.send(number, Frames.DATA, IpcMessages.schema(columns));
    // A reader that is never read costs no memory.
    wanted.acquire();
    int threads = ParallelScan.threadsFor(MEMORY_A_THREAD);
    Queue<ByteSink> spares = new ConcurrentLinkedQueue<>();
    try (ParallelScan<ByteSink> batches =
        new ParallelScan<>(
            scan, scan.tasks(TASK_BYTES, threads), this::warn, BATCHES_A_THREAD * threads)) {
      batches.start(threads, () -> new BatchEncoder(columns, spares));
      for (ByteSink batch = batches.next(); batch != null; batch = batches.next()) {
        python.send(number, Frames.DATA, batch.array, batch.size);
        spares.add(batch);
        wanted.acquire();
      }
    }
  }

  private void warn(String text) {
    send(Frames.WARNING, text);
  }

  private void send(byte kind, String text) {
    python.send(number, kind, text.getBytes(UTF_8));
  }

  /** The file that Python has open. */
  private final class Ranges implements ByteSource {
    private final long size;

    Ranges(long size) {
      this.size = size;
    }

    @Override
    public synchronized int read(long position, byte[] into, int at, int length)
        throws IOException {
      if (position >= size) {
        return -1;
      }
      python.send(
          number,
          Frames.RANGE,
          ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
              .putLong(position)
              .putInt((int) Math.min(length, size - position))
              .array());
      try {
        byte[] bytes = ranges.take();
        if (bytes.length == 0 && length > 0) {
          throw new IOException("it had " + size + " bytes, and now ends at " + position);
        }
        System.arraycopy(bytes, 0, into, at, bytes.length);
        return bytes.length;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }

    @Override
    public long length() {
      return size;
    }
  }
}
