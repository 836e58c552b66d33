package io.sparkebcdic.arrow;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.audit.Audit;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.inspect.Findings;
import io.sparkebcdic.core.match.Matches;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.FileScan;
import io.sparkebcdic.core.scan.ParallelScan;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;

/** Reads whole files on all cores, and reports on them. */
record FileJobs(Call call, Request request, PythonFileIO io) {
  private static final long TASK_BYTES = 8 << 20;
  private static final long MEMORY_A_THREAD = 96 << 20;

  /** A thread can finish a task before its turn if it may hold this many batches. */
  private static final int BATCHES_A_THREAD = 8;

  void read() throws IOException {
    FileScan scan = FileScan.of(new Options(request.options()), io, io.paths(), call::warn);
    List<Field> columns = scan.scan().columns();
    // This waits, so a reader that is never read costs no memory.
    call.offer(IpcMessages.schema(columns));
    int threads = ParallelScan.threadsFor(MEMORY_A_THREAD);
    Queue<ByteSink> spares = new ConcurrentLinkedQueue<>();
    try (ParallelScan<ByteSink> batches =
        new ParallelScan<>(
            scan, scan.tasks(TASK_BYTES, threads), call::warn, BATCHES_A_THREAD * threads)) {
      batches.start(threads, () -> new BatchEncoder(columns, spares));
      for (ByteSink batch = batches.next(); batch != null; batch = batches.next()) {
        call.offer(batch);
        spares.add(batch);
      }
    }
  }

  /** The session's zone belongs among the options only where a type may depend on it. */
  String inspect(Map<String, String> given, List<String> paths) throws IOException {
    Options options = new Options(given);
    String zone = request.defaults().get(Option.TIME_ZONE.toString());
    if (zone != null && options.has(Option.TYPE) && !options.has(Option.TIME_ZONE)) {
      options = options.with(Option.TIME_ZONE, zone);
    }
    return Findings.of(RecordSpec.load(options, io, warning -> {}), io, paths).json(true);
  }

  RecordSpec spec() {
    return RecordSpec.load(new Options(request.options()), io, call::warn);
  }

  String verify() throws IOException {
    FileScan scan =
        FileScan.of(Audit.forVerifying(new Options(request.options())), io, io.paths(), call::warn);
    return Audit.verify(scan, UnaryOperator.identity(), request.arguments(), call::warn).json(true);
  }

  String match() throws IOException {
    return Matches.find(new Options(request.options()), io, io.paths(), request.arguments()).json();
  }
}
