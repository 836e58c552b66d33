package io.sparkebcdic.core.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.codepage.SingleBytePage;
import org.jspecify.annotations.Nullable;

/** Characters in a code page, trimmed. */
final class TextCodec extends FieldCodec {

  private final CodecSettings settings;
  private final CodePage page;
  private final boolean justifiedRight;
  private final boolean mayBeEmpty;
  private final @Nullable AsciiLoop loop;
  private final @Nullable PageLoop pageLoop;

  /** With {@code mayBeEmpty}, the record decides the length, and no bytes are '' and not null. */
  TextCodec(int length, boolean justifiedRight, boolean mayBeEmpty, CodecSettings settings) {
    super(length, ValueType.of(ValueType.Kind.STRING));
    this.settings = settings;
    this.page = settings.page();
    this.justifiedRight = justifiedRight;
    this.mayBeEmpty = mayBeEmpty;
    loop =
        page instanceof SingleBytePage singles
                && singles.codePoint(0) == 0
                && settings.controls() == CodecSettings.Controls.KEEP
            ? new AsciiLoop(singles, length, settings.trim() != CodecSettings.Trim.NONE)
            : null;
    pageLoop =
        page.endsInPlainPadding()
                && settings.controls() == CodecSettings.Controls.KEEP
                && settings.trim() == CodecSettings.Trim.RIGHT
            ? new PageLoop(page, length)
            : null;
  }

  @Override
  public CodePage page() {
    return page;
  }

  @Override
  public boolean checksBytes() {
    return !(page instanceof SingleBytePage singles && singles.isTotal());
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    return readText(data, at, at + length, out, slot);
  }

  @Override
  @Nullable String readCut(byte[] data, int at, int available, Values out, int slot) {
    return available > 0 || (available == 0 && mayBeEmpty)
        ? readText(data, at, at + available, out, slot)
        : putNull(out, slot);
  }

  private @Nullable String readText(byte[] data, int from, int to, Values out, int slot) {
    if (to > from && Words.allEqual(data, from, to, 0)) {
      return putNull(out, slot);
    }
    ByteSink sink = out.bytes;
    int start = sink.size;
    if (page.decode(data, from, to, sink) != CodePage.OK) {
      sink.size = start;
      return "the bytes are not text in code page "
          + page
          + "; check the code page, or read them with type.<item>=binary";
    }
    if (settings.controls() != CodecSettings.Controls.KEEP) {
      replaceControls(sink, start);
    }
    if (settings.trim() != CodecSettings.Trim.NONE) {
      sink.size = trimEnd(sink.array, start, sink.size);
    }
    if (settings.trim() == CodecSettings.Trim.BOTH) {
      start = trimStart(sink.array, start, sink.size);
    }
    out.longs[slot] = Values.span(start, sink.size - start);
    return null;
  }

  private void replaceControls(ByteSink sink, int start) {
    byte[] text = sink.array;
    int kept = start;
    int at = start;
    while (at < sink.size) {
      int code = text[at++] & 0xFF;
      boolean c1 = code == 0xC2 && (text[at] & 0xFF) < 0xA0;
      if (code >= ' ' && code != 0x7F && !c1) {
        text[kept++] = (byte) code;
      } else if (settings.controls() == CodecSettings.Controls.SPACE) {
        text[kept++] = ' ';
      }
      at += c1 ? 1 : 0;
    }
    sink.size = kept;
  }

  static int trimEnd(byte[] text, int from, int to) {
    int end = to;
    while (end > from && (isPadding(text[end - 1]) || isWideBlank(text, end - 3, from, end))) {
      end -= isPadding(text[end - 1]) ? 1 : 3;
    }
    return end;
  }

  private static int trimStart(byte[] text, int from, int to) {
    int start = from;
    while (start < to && (isPadding(text[start]) || isWideBlank(text, start, start, to))) {
      start += isPadding(text[start]) ? 1 : 3;
    }
    return start;
  }

  private static boolean isPadding(byte character) {
    return character == ' ' || character == 0;
  }

  private static boolean isWideBlank(byte[] text, int at, int from, int to) {
    return at >= from && at + 3 <= to && Words.unsigned(text, at, 3, false) == 0xE38080;
  }

  @Override
  int readRun(Cells cells, int from, int offset, Values out) {
    if (pageLoop != null && (loop == null || out.isMostlyNational)) {
      return readNational(pageLoop, cells, from, offset, out);
    }
    int stop = loop == null ? from : loop.run(cells, from, offset, out);
    for (int cell = from; settings.trim() == CodecSettings.Trim.BOTH && cell < stop; cell++) {
      int slot = cells.slots[cell];
      int end = out.start(slot) + out.length(slot);
      int start = trimStart(out.bytes.array, out.start(slot), end);
      out.longs[slot] = Values.span(start, end - start);
    }
    return stop;
  }

  private static int readNational(
      PageLoop national, Cells cells, int from, int offset, Values out) {
    int before = out.bytes.size;
    int cell = national.run(cells, from, offset, out);
    out.isMostlyNational =
        !Utf8.isAscii(out.bytes.array, before, Math.min(out.bytes.size - before, 4 * Long.BYTES));
    return cell;
  }

  @Override
  void readOdd(Cells cells, int offset, Values out, Faults faults) {
    for (int i = 0; i < cells.oddCount; i++) {
      if (pageLoop == null || !pageLoop.read(cells, cells.odd[i], offset, out)) {
        readSlowly(cells, cells.odd[i], offset, out, faults);
      }
    }
    out.isMostlyNational = 2 * cells.oddCount > cells.count;
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    byte[] bytes = content(value);
    page.fillBlank(data, at, at + length);
    System.arraycopy(
        bytes, 0, data, at + (justifiedRight ? length - bytes.length : 0), bytes.length);
  }

  @Override
  public byte[] content(Object value) {
    byte[] utf8 = (byte[]) value;
    byte[] bytes = NativeOrder.withoutSurplusBlanks(page.fromUtf8(utf8), length, page);
    if (bytes.length > length) {
      throw Scaling.misfit(
          Messages.quote(new String(utf8, UTF_8)),
          "it takes "
              + bytes.length
              + " bytes, and is too long for the field's "
              + length
              + ". Shorten it or widen the field");
    }
    return bytes;
  }

  @Override
  public void writeNull(byte[] data, int at) {
    page.fillBlank(data, at, at + length);
  }
}
