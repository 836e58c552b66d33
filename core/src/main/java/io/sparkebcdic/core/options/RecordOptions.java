package io.sparkebcdic.core.options;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a file is cut into records, as far as the options say.
 *
 * @param fixedLength the option {@code recordLength} where it is a number, else 0
 * @param lengthRule that option where it is arithmetic or {@code layout}
 * @param skipsPadding whether each file loses its own padding at the end, and no set number of
 *     bytes
 * @param recordStart where the layout starts in a record's data: before it, if it has the RDW
 * @param lineEnd in hexadecimal, or empty for the page's newlines
 * @param width the bytes that a record has for each position of the layout. Where positions are
 *     characters, lines are widened to UTF-32
 */
public record RecordOptions(
    RecordFormat format,
    Blocks blocks,
    @Nullable String prefix,
    int adjustment,
    int fixedLength,
    @Nullable String lengthRule,
    long fileStart,
    long fileEnd,
    boolean skipsPadding,
    int recordStart,
    String lineEnd,
    int width) {
  public static final int RDW_BYTES = 4;

  /** The value of {@code fileEndOffset} that is no number. */
  public static final String PADDING = "padding";

  enum Positions {
    BYTES,
    CHARACTERS
  }

  /** The values of {@code blockDescriptors}. */
  public enum Blocks {
    AUTO,
    TRUE,
    FALSE,
    EXTENDED
  }

  static RecordOptions of(Options options) {
    RecordFormat format =
        options.text(Option.RECORD_FORMAT).map(RecordFormat::named).orElse(RecordFormat.AUTO);
    Blocks blocks = options.keyword(Option.BLOCK_DESCRIPTORS, Blocks.AUTO);
    String prefix = options.text(Option.LENGTH_PREFIX).map(String::strip).orElse(null);
    String rule =
        options
            .text(Option.RECORD_LENGTH)
            .map(String::strip)
            .filter(text -> !text.matches("[-+]?\\d*"))
            .orElse(null);
    boolean blocked = blocks == Blocks.TRUE || blocks == Blocks.EXTENDED;
    boolean mayBeVariable = format == RecordFormat.AUTO || format.isVariable();
    if (prefix != null && !prefix.matches("(?=.{1,32}$)[0xX]*(L{1,8}|l{1,8})[0xX]*")) {
      throw Options.invalid(
          Option.LENGTH_PREFIX,
          prefix,
          "a letter for each byte: one run of L (big-endian length) or l (little-endian), with 0"
              + " for a zero byte and x for any. An RDW is LL00");
    }
    refuseIf(
        prefix == null && options.has(Option.LENGTH_ADJUSTMENT),
        "lengthAdjustment needs lengthPrefix. An RDW is LL00, with the adjustment -4.");
    refuseIf(
        prefix != null && (!mayBeVariable || blocked || rule != null),
        "lengthPrefix decides the framing by itself. Leave out recordFormat, blockDescriptors and"
            + " recordLength.");
    refuseIf(
        rule != null && ((format != RecordFormat.AUTO && format != RecordFormat.F) || blocked),
        "recordLength="
            + rule
            + " is for files with no descriptors. Leave out recordFormat and blockDescriptors.");
    refuseIf(
        blocked && !mayBeVariable,
        "Only variable files have block descriptors. Use recordFormat=V, or leave out"
            + " blockDescriptors.");
    boolean hasRdw = options.flag(Option.DESCRIPTOR_IN_LAYOUT, false);
    refuseIf(
        hasRdw
            && (!mayBeVariable
                || prefix != null
                || rule != null
                || options.has(Option.RECORD_START_OFFSET)),
        "descriptorInLayout is for files with RDWs. Use recordFormat=V, and leave out lengthPrefix,"
            + " recordLength and recordStartOffset.");
    refuseIf(
        format == RecordFormat.IMS && options.number(Option.RECORD_START_OFFSET, 0) > 0,
        "recordFormat=ims takes each segment's prefix off by itself. Leave out recordStartOffset.");
    String lineEnd =
        options.text(Option.LINE_END).orElse("").replace(" ", "").toUpperCase(Locale.ROOT);
    if (options.has(Option.LINE_END) && !lineEnd.matches("(\\p{XDigit}{2}){1,8}")) {
      throw Options.invalid(
          Option.LINE_END, lineEnd, "one to eight bytes in hexadecimal, such as 0A or 0D0A");
    }
    int width =
        options.keyword(Option.POSITIONS, Positions.BYTES) == Positions.BYTES ? 1 : Integer.BYTES;
    boolean needsLines = width > 1 || !lineEnd.isEmpty();
    refuseIf(
        needsLines
            && (blocked
                || hasRdw
                || prefix != null
                || rule != null
                || !(format == RecordFormat.AUTO || format.isLines())),
        "lineEnd and positions=characters are for lines of text. Use recordFormat=lines or lseq.");
    boolean skipsPadding =
        options.text(Option.FILE_END_OFFSET).orElse("").strip().equalsIgnoreCase(PADDING);
    RecordFormat implied =
        blocked || hasRdw
            ? RecordFormat.V
            : width > 1 ? RecordFormat.LSEQ : needsLines ? RecordFormat.LINES : format;
    return new RecordOptions(
        format == RecordFormat.AUTO ? implied : format,
        blocks,
        prefix,
        (int) options.number(Option.LENGTH_ADJUSTMENT, 0),
        rule == null
            ? width * (int) options.number(Option.RECORD_LENGTH, 0, 1, Limits.RECORD_BYTES / width)
            : 0,
        rule,
        options.number(Option.FILE_START_OFFSET, 0),
        skipsPadding ? 0 : options.number(Option.FILE_END_OFFSET, 0, 0, Options.LARGEST_OFFSET),
        skipsPadding,
        hasRdw
            ? -RDW_BYTES
            : width
                * (int)
                    options.number(Option.RECORD_START_OFFSET, 0, 0, Limits.RECORD_BYTES / width),
        lineEnd,
        width);
  }

  /** Whether nothing names the framing, so that it is found from the file. */
  public boolean isAuto() {
    return format == RecordFormat.AUTO && prefix == null && lengthRule == null;
  }

  private static void refuseIf(boolean conflict, String message) {
    if (conflict) {
      throw new EbcdicException(message);
    }
  }

  /** The bytes of a fixed record that its layout describes, if {@code recordLength} says. */
  public int dataLength() {
    return fixedLength() == 0 ? 0 : fixedLength() - recordStart();
  }
}
