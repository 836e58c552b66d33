package io.sparkebcdic.core.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers literal text and escaped bytes, and decodes the bytes in their charset. */
final class Unescaper {
  private final byte[] source;
  private final @Nullable CodePage charset;
  private final ByteSink text;
  private final ByteSink pending = new ByteSink(16);
  private final boolean isLenient;

  /** Where each pending byte stands in the source, and how many characters it has there. */
  private final List<int[]> origins = new ArrayList<>();

  private int pendingAt;

  /** With no charset, each run of escapes is UTF-8 if it can be, and otherwise Latin-1. */
  Unescaper(byte[] source, @Nullable CodePage charset, boolean isLenient) {
    this.isLenient = isLenient;
    this.source = source;
    this.charset = charset;
    text = new ByteSink(source.length);
  }

  void literal(int at) {
    // In Shift JIS or UTF-16, a byte that needed no escape may be half of a character.
    if (source[at] >= 0 && charset != null && charset.family() != CodePage.Family.EBCDIC) {
      hold(at, 1, source[at]);
    } else {
      flush();
      text.add(source[at]);
    }
  }

  /**
   * Takes the mark at this index and the two hexadecimal digits after it, and returns the next
   * index.
   */
  int escape(int at) {
    if (at + 2 >= source.length
        || !HexFormat.isHexDigit(source[at + 1])
        || !HexFormat.isHexDigit(source[at + 2])) {
      if (isLenient) {
        literal(at);
        return at + 1;
      }
      throw new EbcdicException(
          "The '"
              + (char) source[at]
              + "' at position "
              + positionOf(at)
              + " is not followed by two hexadecimal digits. The text may not be encoded, or may be"
              + " cut short.");
    }
    hold(
        at,
        3,
        HexFormat.fromHexDigit(source[at + 1]) * 16 + HexFormat.fromHexDigit(source[at + 2]));
    return at + 3;
  }

  private void hold(int at, int width, int code) {
    if (isLenient) {
      origins.add(new int[] {at, width});
    }
    pendingAt = pending.size == 0 ? at : pendingAt;
    pending.add(code);
  }

  private int positionOf(int at) {
    String before = new String(source, 0, at, UTF_8);
    return before.codePointCount(0, before.length()) + 1;
  }

  private void flush() {
    if (pending.size == 0) {
      return;
    }
    CodePage page =
        charset != null
            ? charset
            : CodePages.named(
                Utf8.firstInvalid(pending.array, 0, pending.size) < 0 ? "utf-8" : "latin1");
    int bad = isLenient ? decodeLeniently(page) : page.decode(pending.array, 0, pending.size, text);
    if (bad != CodePage.OK) {
      throw new EbcdicException(
          "From position "
              + positionOf(pendingAt)
              + ", the escapes give "
              + Messages.hex(pending.array, bad, pending.size)
              + ", which is not text in "
              + page
              + ". Check the charset.");
    }
    pending.size = 0;
  }

  /** Escapes that give no text stay as they stand. */
  private int decodeLeniently(CodePage page) {
    ByteSink probe = new ByteSink(0);
    for (int from = 0; from < pending.size; ) {
      int bad = page.decode(pending.array, from, pending.size, probe);
      probe.size = 0;
      int end = bad == CodePage.OK ? pending.size : bad;
      page.decode(pending.array, from, end, text);
      if (end < pending.size) {
        text.add(source, origins.get(end)[0], origins.get(end)[1]);
      }
      from = end + 1;
    }
    origins.clear();
    return CodePage.OK;
  }

  byte[] finish() {
    flush();
    return text.toArray();
  }
}
