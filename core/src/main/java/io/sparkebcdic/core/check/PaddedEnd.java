package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.EndPadding;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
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
    if (reading.options.records().skipsPadding()) {
      return reading.hasUnknownEnd() && reading.sample.archiveCut == null
          ? Optional.of(
              Finding.of(
                      Finding.Severity.FINAL,
                      "its last record cannot be found in advance, as fileEndOffset=padding needs.")
                  .advising("Unpack the file if it is compressed, or give the number of bytes."))
          : Optional.empty();
    }
    int padding = bytesOf(reading);
    if (padding == 0) {
      return Optional.empty();
    }
    Cut cut = reading.cut;
    boolean breaks = cut.padding().afterBreak() > 0;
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
    Change change =
        stated > 0
            ? Change.of("", Option.FILE_END_OFFSET, stated + padding)
            : padding <= LONGEST_MARK && endsWithMark(reading)
                ? Change.of(
                    "If not all files end so, give fileEndOffset the value padding instead.",
                    Option.FILE_END_OFFSET,
                    padding)
                : Change.of("", Option.FILE_END_OFFSET, RecordOptions.PADDING);
    return Optional.of(
        (isSure ? finding : finding.advising("To leave them out, set fileEndOffset to padding."))
            .suggesting(change));
  }

  /** Whether reading up to the break gives no row that is made of padding. */
  public static boolean isAllAfterBreak(Candidate reading) {
    int padding = bytesOf(reading);
    return padding == 0 || padding <= reading.cut.padding().afterBreak();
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
              && (cut.breaksAtPadding() || fillsBlock(cut.endOffset()))
          ? cut.padding().bytes()
          : 0;
    }
    byte[] last = cut.lastBytes(cut.leftOver == 0 ? length : cut.leftOver);
    int padding =
        last.length == 0 || EndPadding.start(last, 0, last.length) > 0 ? 0 : cut.padding().bytes();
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
