package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A page of up to 256 characters, by table. */
public final class SingleBytePage extends CodePage {
  static final int UNMAPPED = -1;
  private static final int NOT_ASCII = 0x80;

  private final int[] codePoints;
  private final short[] codes;
  private final byte[] ascii = new byte[256];

  /** Each byte's UTF-8 in the low half and its length in the high half, or 0 if it has none. */
  private final long[] utf8Forms = new long[256];

  private final boolean hasAllAscii;
  private final boolean isTotal;
  private volatile char @Nullable [] asciiPairs;
  private volatile char @Nullable [] codePairs;
  private volatile long @Nullable [] utf8Pairs;

  SingleBytePage(String name, int[] codePoints) {
    super(
        name,
        codePoints[0x40] == ' ' ? Family.EBCDIC : Family.ASCII,
        new byte[] {(byte) (codePoints[0x40] == ' ' ? 0x40 : 0x20)});
    this.codePoints = codePoints;
    codes = new short[Math.max(256, Arrays.stream(codePoints).max().orElse(0) + 1)];
    Arrays.fill(codes, (short) UNMAPPED);
    for (int code = 255; code >= 0; code--) {
      int codePoint = codePoints[code];
      ascii[code] = (byte) (codePoint >= 0 && codePoint < 0x80 ? codePoint : NOT_ASCII);
      if (codePoint != UNMAPPED) {
        codes[codePoint] = (short) code;
        byte[] utf8 = Character.toString(codePoint).getBytes(UTF_8);
        utf8Forms[code] = Words.unsigned(utf8, 0, utf8.length, true) | ((long) utf8.length << 32);
      }
    }
    isTotal = Arrays.stream(codePoints).noneMatch(c -> c == UNMAPPED);
    hasAllAscii = IntStream.range(0, 0x80).allMatch(character -> codes[character] != UNMAPPED);
  }

  /** Where two bytes are one character, writes it as the charset does. */
  SingleBytePage preferringCodesOf(Charset charset) {
    for (int code = 0; code < 256; code++) {
      int codePoint = codePoints[code];
      if (codePoint != UNMAPPED && codes[codePoint] != code && charset.canEncode()) {
        byte[] preferred = Character.toString(codePoint).getBytes(charset);
        if (preferred.length == 1 && (preferred[0] & 0xFF) == code) {
          codes[codePoint] = (short) code;
        }
      }
    }
    return this;
  }

  @Override
  SingleBytePage with(String itsName, Map<Integer, Integer> singles, Map<Integer, Integer> pairs) {
    if (!pairs.isEmpty()) {
      throw new EbcdicException(
          "The code page "
              + name()
              + " has no double bytes to change. Start from a mixed page, such as 939.");
    }
    int[] changed = codePoints.clone();
    singles.forEach((code, codePoint) -> changed[code] = codePoint);
    SingleBytePage page = new SingleBytePage(itsName, changed);
    IntStream.range(0, 256)
        .filter(code -> code(changed[code]) == code)
        .forEach(code -> page.codes[changed[code]] = (short) code);
    singles.forEach((code, codePoint) -> page.codes[codePoint] = code.shortValue());
    return page;
  }

  @Override
  public boolean endsInPlainPadding() {
    return codePoints[0] == 0 && codePoint(blankAt(0)) == ' ';
  }

  /** Leaves these characters, outside ASCII, to be written as double bytes. */
  void forget(Collection<Integer> characters) {
    characters.stream()
        .filter(character -> character >= 0x80 && character < codes.length)
        .forEach(character -> codes[character] = (short) UNMAPPED);
  }

  /** The character of a byte, or -1. */
  public int codePoint(int code) {
    return codePoints[code & 0xFF];
  }

  /** The byte of a character, or -1. */
  int code(int codePoint) {
    return codePoint >= 0 && codePoint < codes.length ? codes[codePoint] : UNMAPPED;
  }

  /** Whether every byte is a character, so that decoding cannot fail. */
  public boolean isTotal() {
    return isTotal;
  }

  /** For {@link PairTables}. A byte that is not an ASCII character gets its high bit set. */
  public char[] asciiPairs() {
    char[] pairs = asciiPairs;
    if (pairs == null) {
      pairs = PairTables.of(code -> ascii[code]);
      asciiPairs = pairs;
    }
    return pairs;
  }

  /**
   * The UTF-8 of any two bytes, as {@link PairTables#ofUtf8} lays it out. Padding other than the
   * blank and the low-value has no form here, since it cannot be found without decoding.
   */
  public long[] utf8Pairs() {
    long[] pairs = utf8Pairs;
    if (pairs == null) {
      long[] forms = utf8Forms.clone();
      for (int code = 1; code < 256; code++) {
        int character = codePoints[code];
        if ((byte) code != blankAt(0)
            && (character == 0 || character == ' ' || character == 0x3000)) {
          forms[code] = 0;
        }
      }
      pairs = PairTables.ofUtf8(forms);
      utf8Pairs = pairs;
    }
    return pairs;
  }

  private char[] codePairs() {
    char[] pairs = codePairs;
    if (pairs == null) {
      pairs = PairTables.of(this::code);
      codePairs = pairs;
    }
    return pairs;
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    byte[] target = out.reserve(4L * (to - from) + Long.BYTES);
    int size = out.size;
    long[] forms = utf8Forms;
    for (int i = from; i < to; i++) {
      long form = forms[bytes[i] & 0xFF];
      if (form == 0) {
        out.size = size;
        return i;
      }
      Words.putLittle(target, size, form);
      size += (int) (form >>> 32);
    }
    out.size = size;
    return OK;
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    byte[] target = out.reserve(to - from);
    int at = from;
    while (at < to) {
      int codePoint = Utf8.codePointAt(utf8, at, to);
      int code = code(codePoint);
      if (code == UNMAPPED) {
        return at;
      }
      target[out.size++] = (byte) code;
      at += Utf8.length(codePoint);
    }
    return OK;
  }

  @Override
  public byte[] toUtf8(byte[] bytes) {
    byte[] text = PairTables.translate(bytes, 0, bytes.length, asciiPairs());
    return Utf8.isAscii(text, 0, text.length) ? text : super.toUtf8(bytes);
  }

  @Override
  public byte[] fromUtf8(byte[] utf8) {
    return fromUtf8(utf8, 0, utf8.length);
  }

  /** Encodes part of an array, or fails with the position and cause. */
  public byte[] fromUtf8(byte[] utf8, int from, int length) {
    return hasAllAscii && Utf8.isAscii(utf8, from, length)
        ? PairTables.translate(utf8, from, length, codePairs())
        : super.fromUtf8(Arrays.copyOfRange(utf8, from, from + length));
  }
}
