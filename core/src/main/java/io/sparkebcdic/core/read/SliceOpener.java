package io.sparkebcdic.core.read;

import io.sparkebcdic.core.diagnosis.Judge;
import io.sparkebcdic.core.diagnosis.Verdict;
import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens slices of files that share one spec. One thread may use it. */
public final class SliceOpener {
  private static final RecordStream NOTHING = out -> false;

  private final RecordSpec spec;
  private final Judge judge;
  private final Map<Map<String, String>, SliceOpener> others = new HashMap<>();
  private final Consumer<String> warnings;
  private final boolean toleratesBreak;

  /** With {@code toleratesBreak}, the rows before a break are wanted, and the caller catches it. */
  public SliceOpener(RecordSpec spec, boolean toleratesBreak, Consumer<String> warnings) {
    this.warnings = warnings;
    this.spec = spec;
    this.toleratesBreak = toleratesBreak;
    judge = new Judge(spec);
  }

  /** The opener for a file that brings options of its own. */
  public SliceOpener with(Map<String, String> brought) {
    return brought.isEmpty()
        ? this
        : others.computeIfAbsent(
            brought,
            options ->
                new SliceOpener(spec.with(spec.options().with(options)), toleratesBreak, warnings));
  }

  /** The part of a file between the offsets that the options skip. */
  public static Region regionOf(ByteSource source, RecordOptions options) throws IOException {
    if (!source.canSeek() && options.fileEnd() == 0 && options.fileStart() == 0) {
      return new Region(source, 0, Region.UNKNOWN_END);
    }
    long length = source.length();
    if (length > 0 && length < options.fileStart() + options.fileEnd()) {
      throw new WrongOptionsException(
          "it has "
              + length
              + " bytes, fewer than fileStartOffset and fileEndOffset skip. Check them.");
    }
    return length == 0
        ? new Region(source, 0, 0)
        : new Region(source, options.fileStart(), length - options.fileEnd());
  }

  public OpenSlice open(ByteSource source, String fileName, Slice slice) throws IOException {
    try {
      Region region = regionOf(source, spec.options().records());
      Verdict verdict = judge.judge(judge.sample(region), toleratesBreak);
      String refusal = verdict.refusal();
      if (refusal != null
          && (!Judge.onlyWarns(spec.options())
              || spec.layout().db2Table() == Declaration.Db2Table.NEEDS_FORMAT)) {
        throw verdict.isCutShort()
            ? new DamagedFileException(refusal)
            : new WrongOptionsException(refusal);
      }
      if (refusal != null && slice.start() == 0) {
        warnings.accept(fileName + " is read as given, but " + refusal);
      }
      try {
        return open(region, verdict, fileName, slice);
      } catch (UnreadableFileException e) {
        throw OpenSlice.advised(e, verdict);
      }
    } catch (UnreadableFileException e) {
      throw e.in(fileName);
    }
  }

  private OpenSlice open(Region region, Verdict verdict, String fileName, Slice slice)
      throws IOException {
    Framing framing = verdict.framing();
    Layout layout = verdict.layout();
    // After a break nothing can be trusted, so one task must read up to it.
    boolean splits =
        region.source().canSeek()
            && layout.controls().isEmpty()
            && (!toleratesBreak || (framing instanceof FixedFraming && !layout.isHierarchy()));
    long from = boundary(region, framing, slice.start(), splits);
    long to = from == Framing.NO_SYNC ? from : endOf(region, framing, slice, splits);
    if (from == Framing.NO_SYNC || (from >= to && slice.start() > 0)) {
      return new OpenSlice(fileName, verdict, FileEdges.none(), NOTHING, OptionalLong.of(0));
    }
    int recordStart = spec.options().records().recordStart();
    List<DamagedFileException> breaks = new ArrayList<>();
    Consumer<DamagedFileException> onBreak =
        failure -> {
          if (!toleratesBreak) {
            throw failure;
          }
          breaks.add(failure);
        };
    FileEdges edges = FileEdges.find(region, framing, layout, recordStart, onBreak);
    long end = layout.isHierarchy() ? edges.bodyEnd() : Math.min(to, edges.bodyEnd());
    Supplier<RecordStream> body =
        () ->
            RecordStream.between(framing.cutter(region, from), edges.bodyStart(), end, recordStart)
                .onlyRows(layout);
    try {
      if (!layout.controls().isEmpty() && region.end() > region.start()) {
        ControlCheck.run(layout, edges, body.get());
      }
    } catch (DamagedFileException e) {
      onBreak.accept(e);
    }
    RecordStream records =
        layout.isHierarchy()
            ? new Hierarchies(body.get(), layout, to, slice.start() == 0)
            : body.get();
    OptionalLong exactRows = OptionalLong.empty();
    if (framing instanceof FixedFraming fixed
        && !layout.isHierarchy()
        && breaks.isEmpty()
        && layout.otherRecords() == Options.OtherRecords.KEEP
        && !RecordStream.needsCheck(layout)
        && region.hasKnownEnd()
        && (region.end() - region.start()) % fixed.length() == 0) {
      long first =
          edges.bodyStart() >= end ? end : fixed.sync(region, Math.max(from, edges.bodyStart()));
      exactRows = OptionalLong.of(Math.max(0, end - first) / fixed.length());
    }
    return new OpenSlice(
        fileName,
        verdict,
        edges,
        breaks.isEmpty() ? records : records.endingIn(breaks.get(0)),
        exactRows);
  }

  /** The start of the next slice that has one. */
  private static long endOf(Region region, Framing framing, Slice slice, boolean splits)
      throws IOException {
    long offset = slice.start();
    while (splits && slice.length() < region.end() - offset) {
      offset += slice.length();
      long boundary = boundary(region, framing, offset, true);
      if (boundary != Framing.NO_SYNC) {
        return boundary;
      }
    }
    return region.end();
  }

  private static long boundary(Region region, Framing framing, long offset, boolean splits)
      throws IOException {
    if (offset == 0 || !splits) {
      return offset == 0 ? region.start() : Framing.NO_SYNC;
    }
    return offset <= region.start()
        ? region.start()
        : offset >= region.end() ? region.end() : framing.sync(region, offset);
  }
}
