package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.EndPadding;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Cut;
import java.util.Optional;
import java.util.stream.IntStream;

/** After the last record come an end-of-file mark, a line end, or bytes that fill a block. */
public final class PaddedEnd implements Check {
  /** Blocks are filled to one of this size's multiples. */
  private static final int SECTOR = 512;

  /** A line end and an end-of-file mark. Longer padding differs from file to file. */
  private static final int LONGEST_MARK = 3;

  @Override
  public Optional<Finding> find(Candidate reading) {
    int padding = bytesOf(reading);
    if (padding == 0) {
      return Optional.empty();
    }
    Cut cut = reading.cut;
    boolean breaks = cut.leftOver > 0 || cut.paddingAfterBreak() > 0;
    boolean isSure = breaks || endsWithMark(reading);
    Finding finding =
        Finding.of(
            breaks
                ? Finding.Severity.FAILURE
                : isSure
                    ? Finding.Severity.REFUSAL
                    : fillsBlock(cut.endOffset())
                        ? Finding.Severity.WARNING
                        : Finding.Severity.REMARK,
            "its last "
                + (padding == 1 ? "byte is" : padding + " bytes are")
                + " padding ("
                + Evidence.hex(cut.lastBytes(padding))
                + ", at offset "
                + (cut.endOffset() - padding)
                + (isSure ? ")." : "), or else empty records."));
    long stated = reading.options.records().fileEnd();
    boolean isSameInAll = stated > 0 || (padding <= LONGEST_MARK && endsWithMark(reading));
    return Optional.of(
        (isSure ? finding : finding.advising("To leave them out, set fileEndOffset to padding."))
            .suggesting(
                Option.FILE_END_OFFSET, isSameInAll ? stated + padding : RecordOptions.PADDING));
  }

  /** Whether reading up to the break gives no row that is made of padding. */
  public static boolean isAllAfterBreak(Candidate reading) {
    return bytesOf(reading) <= Math.max(reading.cut.leftOver, reading.cut.paddingAfterBreak());
  }

  public static boolean fillsBlock(long size) {
    return size % SECTOR == 0;
  }

  /** Records often end with blanks or low-values of their own, and seldom with a mark. */
  private static boolean endsWithMark(Candidate reading) {
    return !reading.sample.kinds()[reading.cut.lastBytes(1)[0] & 0xFF].isPadding();
  }

  private static int bytesOf(Candidate reading) {
    Cut cut = reading.cut;
    int length = reading.fixedLength();
    if (length == 0) {
      byte[] last = cut.lastBytes(1);
      return EndPadding.start(last, 0, last.length) < last.length
              && !(reading.framing() instanceof LineFraming)
              && (cut.paddingAfterBreak() > 0 || fillsBlock(cut.endOffset()))
          ? cut.padding()
          : 0;
    }
    byte[] last = cut.lastBytes(cut.leftOver == 0 ? length : cut.leftOver);
    int padding =
        last.length == 0 || EndPadding.start(last, 0, last.length) > 0 ? 0 : cut.padding();
    if (padding == 0 || padding == cut.size()) {
      return 0;
    }
    if (cut.leftOver == 0) {
      return length > LONGEST_MARK
              && (fillsBlock(cut.endOffset()) || hasNoBlankRow(reading, padding))
          ? padding
          : 0;
    }
    LastRecord record = LastRecord.of(reading, padding);
    boolean isLikely = endsWithMark(reading) || fillsBlock(cut.endOffset());
    return (isLikely ? record.endsWithFile() : record.mayEndWithFile()) ? 0 : padding;
  }

  /** Where rows are blank here and there, the last ones may be too. */
  private static boolean hasNoBlankRow(Candidate reading, int padding) {
    int length = reading.fixedLength();
    long end =
        Math.min(reading.sample.window, reading.skippedFirst() + reading.cut.size() - padding);
    return IntStream.iterate(reading.skippedFirst(), at -> at + length <= end, at -> at + length)
        .allMatch(at -> reading.sample.nonBlankBytes(at, at + length) > 0);
  }
}
