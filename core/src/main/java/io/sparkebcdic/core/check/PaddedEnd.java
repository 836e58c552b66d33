package io.sparkebcdic.core.check;

import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.framing.EndPadding;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.sample.Cut;
import io.sparkebcdic.core.sample.Sample;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** After the last record come an end-of-file mark, a line end, or bytes that fill a block. */
public final class PaddedEnd implements Check {
  /** Blocks are filled to one of this size's multiples. */
  private static final int SECTOR = 512;

  @Override
  public Optional<Finding> find(Candidate reading) {
    int padding = bytesOf(reading);
    if (padding == 0) {
      return Optional.empty();
    }
    boolean breaks = reading.cut.leftOver > 0 || reading.cut.paddingAfterBreak() > 0;
    return Optional.of(
        Finding.of(
                breaks ? Finding.Severity.FAILURE : Finding.Severity.WARNING,
                "its last "
                    + (padding == 1 ? "byte is" : padding + " bytes are")
                    + " padding ("
                    + Evidence.hex(reading.cut.lastBytes(padding))
                    + ", at offset "
                    + (reading.cut.endOffset() - padding)
                    + (breaks ? ")." : "), or else empty records."))
            .suggesting(Option.FILE_END_OFFSET, reading.options.records().fileEnd() + padding));
  }

  /** Whether reading up to the break gives no row that is made of padding. */
  public static boolean isAllAfterBreak(Candidate reading) {
    return bytesOf(reading) <= Math.max(reading.cut.leftOver, reading.cut.paddingAfterBreak());
  }

  public static boolean fillsBlock(long size) {
    return size % SECTOR == 0;
  }

  private static int bytesOf(Candidate reading) {
    Cut cut = reading.cut;
    byte[] last = cut.lastBytes(1);
    if (last.length == 0 || (cut.leftOver == 0 && EndPadding.start(last, 0, 1) > 0)) {
      return 0;
    }
    boolean fillsBlock = fillsBlock(cut.endOffset());
    int length = reading.fixedLength();
    if (length == 0) {
      int empty =
          reading.framing() instanceof PrefixFraming prefix && last[0] == 0
              ? cut.emptyAtEnd() * prefix.pattern().length()
              : 0;
      return cut.paddingAfterBreak() > 0 || fillsBlock ? cut.paddingAfterBreak() + empty : 0;
    }
    if (cut.leftOver == 0
        && !fillsBlock
        && (last[0] != 0 || reading.options.records().fileEnd() == 0)) {
      return 0;
    }
    byte[] end = cut.lastBytes(Sample.TAIL_BYTES);
    int run = end.length - EndPadding.start(end, 0, end.length);
    return run < cut.leftOver
            || run == end.length
            || (cut.leftOver > 0 && endsWithRecord(reading, end, run))
        ? 0
        : run - (run - cut.leftOver) % length;
  }

  /**
   * Whether the last data is more like the first rows if a record ends where the file does. Then
   * bytes were lost or added before it, and the blanks are its own.
   */
  private static boolean endsWithRecord(Candidate reading, byte[] end, int run) {
    int length = reading.fixedLength();
    int fromEnd = end.length - run / length * length;
    int fromStart = end.length - run + (run - reading.cut.leftOver) % length;
    if (Math.min(fromStart, fromEnd) < length || reading.rows().length < 2) {
      return false;
    }
    ByteKind[] kinds = reading.sample.kinds();
    int[] rows =
        Arrays.copyOf(
            reading.rows(),
            (int) Math.min(reading.rows().length, Math.max(1, reading.cut.count / 4)));
    ColumnProfile first = new ColumnProfile(reading.cut.first, rows, 0, kinds);
    Records last = new Records();
    last.data = end;
    last.add(fromStart - length, fromStart, 0);
    last.add(fromEnd - length, fromEnd, 0);
    IntToDoubleFunction likeness =
        record ->
            Arrays.stream(new ColumnProfile(last, new int[] {record}, 0, kinds).steadyChanges())
                .mapToDouble(change -> first.share(change, 0))
                .sum();
    return likeness.applyAsDouble(1) > likeness.applyAsDouble(0);
  }
}
