package io.sparkebcdic.core.encode;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.function.Function;

/** Frames records into a file. */
public abstract class RecordWriter implements Closeable {
  private static final int DESCRIPTOR = 4;
  private static final int LONGEST_BLOCK = 32_760;

  /** Two blocks of this size fill a track of the commonest disk. */
  private static final int USUAL_BLOCK = 27_998;

  final OutputStream out;

  private RecordWriter(OutputStream out) {
    this.out = out;
  }

  /** Checks the options, and returns what makes a writer for each file. */
  public static Function<OutputStream, RecordWriter> factory(Options options, Layout layout) {
    RecordEncoder.requireWritable(options, layout);
    RecordOptions records = options.records();
    Option refused =
        records.lengthRule() != null
            ? Option.RECORD_LENGTH
            : records.fileStart() > 0
                ? Option.FILE_START_OFFSET
                : records.fileEnd() > 0 || records.skipsPadding()
                    ? Option.FILE_END_OFFSET
                    : records.blocks() == RecordOptions.Blocks.EXTENDED
                        ? Option.BLOCK_DESCRIPTORS
                        : null;
    if (refused != null) {
      throw RecordEncoder.unwritable(refused + "=" + options.text(refused).orElse(""));
    }
    if (Framings.named(options, layout) instanceof PrefixFraming prefix) {
      return out -> new Prefixed(out, prefix);
    }
    RecordFormat format = records.format() == RecordFormat.AUTO ? RecordFormat.F : records.format();
    Framings.requireReadable(options.with(Option.RECORD_FORMAT, format.name()), layout);
    int blockSize =
        (int) options.number(Option.BLOCK_SIZE, USUAL_BLOCK, 2 * DESCRIPTOR + 1, LONGEST_BLOCK);
    boolean blocked =
        records.blocks() == RecordOptions.Blocks.AUTO
            ? format != RecordFormat.V
            : records.blocks() == RecordOptions.Blocks.TRUE;
    CodePage page = options.codePage();
    return switch (format) {
      case F -> out -> new Fixed(out, Framings.fixedLength(options, layout), page);
      case V, VB, VBS ->
          out ->
              new Variable(
                  out,
                  blocked ? blockSize : 0,
                  blocked && format == RecordFormat.VBS,
                  -records.recordStart());
      case LINES, LSEQ ->
          out ->
              new Lines(
                  out,
                  Framings.lines(
                      page.family() == CodePage.Family.EBCDIC,
                      format == RecordFormat.LSEQ,
                      options,
                      layout),
                  options
                      .text(Option.CODE_PAGE)
                      .orElse("")
                      .toLowerCase(Locale.ROOT)
                      .endsWith("-lf25"));
      default ->
          throw RecordEncoder.unwritable(
              Option.RECORD_FORMAT + "=" + format.name().toLowerCase(Locale.ROOT));
    };
  }

  public abstract void write(byte[] data, int length) throws IOException;

  @Override
  public void close() throws IOException {
    out.close();
  }

  private static final class Fixed extends RecordWriter {
    private final byte[] blanks;

    Fixed(OutputStream out, int length, CodePage page) {
      super(out);
      blanks = new byte[length];
      page.fillBlank(blanks, 0, length);
    }

    @Override
    public void write(byte[] data, int length) throws IOException {
      if (length > blanks.length) {
        throw new EbcdicException(
            "Cannot write a record of "
                + length
                + " bytes: it is too long for recordLength="
                + blanks.length
                + ".");
      }
      out.write(data, 0, length);
      out.write(blanks, length, blanks.length - length);
    }
  }

  private static final class Prefixed extends RecordWriter {
    private final PrefixFraming framing;

    Prefixed(OutputStream out, PrefixFraming framing) {
      super(out);
      this.framing = framing;
    }

    @Override
    public void write(byte[] data, int length) throws IOException {
      out.write(framing.prefixOf(length));
      out.write(data, 0, length);
    }
  }

  private static final class Variable extends RecordWriter {
    private final int skipped;
    private final byte[] block;
    private final boolean blocked;
    private final boolean spans;
    private int size = DESCRIPTOR;

    /** A block size of 0 means no block descriptors. The skipped bytes are the layout's own RDW. */
    Variable(OutputStream out, int blockSize, boolean spans, int skipped) {
      super(out);
      this.skipped = skipped;
      blocked = blockSize > 0;
      block = new byte[blocked ? blockSize : LONGEST_BLOCK + DESCRIPTOR];
      this.spans = spans;
    }

    @Override
    public void write(byte[] data, int wholeLength) throws IOException {
      int length = Math.max(0, wholeLength - skipped);
      if (!spans && length + 2 * DESCRIPTOR > block.length) {
        throw new EbcdicException(
            "Cannot write a record of "
                + length
                + " bytes: it is too long for "
                + (blocked ? "blockSize=" + block.length : "a record descriptor")
                + ". Use recordFormat=VBS, which spans blocks.");
      }
      int done = 0;
      do {
        if (size + DESCRIPTOR + (spans ? Math.min(length, 1) : length) > block.length) {
          flush();
        }
        int part = Math.min(length - done, block.length - size - DESCRIPTOR);
        int code = (done > 0 ? 2 : 0) | (done + part < length ? 1 : 0);
        Words.put(block, size, DESCRIPTOR, false, ((long) (part + DESCRIPTOR) << 16) | (code << 8));
        System.arraycopy(data, skipped + done, block, size + DESCRIPTOR, part);
        size += DESCRIPTOR + part;
        done += part;
      } while (done < length);
    }

    private void flush() throws IOException {
      int start = blocked && size > DESCRIPTOR ? 0 : DESCRIPTOR;
      Words.put(block, 0, DESCRIPTOR, false, (long) size << 16);
      out.write(block, start, size - start);
      size = DESCRIPTOR;
    }

    @Override
    public void close() throws IOException {
      try (out) {
        flush();
      }
    }
  }

  private static final class Lines extends RecordWriter {
    private final LineFraming framing;
    private final byte[] given;
    private final byte[] lineEnd;
    private final CodePage blanks;
    private final ByteSink line = new ByteSink(0);

    Lines(OutputStream out, LineFraming framing, boolean endsWithLf) {
      super(out);
      this.framing = framing;
      blanks = framing.blanks();
      given = framing.style().endBytes();
      lineEnd =
          given.length > 0
              ? given
              : new byte[] {(byte) (!framing.ebcdic() ? '\n' : endsWithLf ? 0x25 : 0x15)};
    }

    @Override
    public void write(byte[] data, int length) throws IOException {
      int end = length;
      while (framing.lineSequential()
          && end > framing.shortest()
          && blanks.isBlank(data, end - blanks.unit(), end)) {
        end -= blanks.unit();
      }
      line.size = 0;
      framing.style().write(data, end, line);
      int size = line.size;
      line.add(lineEnd);
      int at = framing.findEnd(line.array, 0, line.size, given);
      boolean endsInReturn =
          given.length == 0
              && !framing.style().escapes()
              && end > framing.shortest()
              && line.array[size - 1] == '\r';
      if (at < size || endsInReturn) {
        at = Math.min(at, size - 1);
        throw new EbcdicException(
            "Cannot write a record as a line: its byte "
                + Messages.hex(line.array, at, at + 1)
                + ", "
                + at
                + " bytes in, would end it early. Remove line breaks from the text, or use"
                + " recordFormat F or V.");
      }
      out.write(line.array, 0, line.size);
    }
  }
}
