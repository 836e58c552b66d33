package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.EndPadding;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Cut;
import io.sparkebcdic.core.sample.Sample;
import java.util.Optional;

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
    return run < cut.leftOver || run == end.length || LastRecord.of(reading, run).mayEndWithFile()
        ? 0
        : run - (run - cut.leftOver) % length;
  }
}
