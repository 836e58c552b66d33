package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.Words;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Pairs of bytes with no shift codes. */
final class DoubleBytePage extends CodePage {
  static final int UNMAPPED = -1;

  private static final int HIGH_VALUES = 0xFFFF;

  /** What X'FF' is in the single-byte pages. */
  static final char HIGH_VALUE = '\u009F';

  private final int[] first = new int[1 << 16];

  /** A few pairs of the newer Japanese pages are a letter and a combining mark. */
  private final char[] second = new char[1 << 16];

  /** The UTF-8 of each pair that is one character, below its length; else 0. */
  private final long[] utf8Forms = new long[1 << 16];

  private final char[] basicPairs = new char[1 << 16];
  private final Map<String, Integer> otherPairs = new HashMap<>();
  private final BitSet marks = new BitSet();

  /** Reads the pairs of a charset, which is mixed if it needs shift codes around them. */
  DoubleBytePage(String name, Charset charset, boolean mixed) {
    super(name, Family.WIDE, new byte[] {0x40, 0x40});
    Arrays.fill(first, UNMAPPED);
    CharsetDecoder decoder = charset.newDecoder();
    for (int pair = 0x4040; pair < 0xFFFF; pair++) {
      byte[] bytes = bytesOfPair(pair, mixed);
      String text = (pair & 0xFF) < 0x40 ? null : Charsets.decodeOne(decoder, bytes);
      if (text != null) {
        add(pair, text, pairOf(text) == UNMAPPED || Arrays.equals(text.getBytes(charset), bytes));
      }
    }
    // Low-values and high-values fill double-byte fields as they do any other.
    add(HIGH_VALUES, String.valueOf(HIGH_VALUE), true);
    first[0] = 0;
    for (char form : (JapaneseTwins.applyTo(charset) ? JapaneseTwins.PAIRS : "").toCharArray()) {
      basicPairs[form] =
          basicPairs[form] != 0 ? basicPairs[form] : basicPairs[JapaneseTwins.twinOf(form)];
    }
  }

  private DoubleBytePage(String name, DoubleBytePage base) {
    super(name, Family.WIDE, new byte[] {0x40, 0x40});
    System.arraycopy(base.first, 0, first, 0, first.length);
    System.arraycopy(base.second, 0, second, 0, second.length);
    System.arraycopy(base.utf8Forms, 0, utf8Forms, 0, utf8Forms.length);
    System.arraycopy(base.basicPairs, 0, basicPairs, 0, basicPairs.length);
    otherPairs.putAll(base.otherPairs);
    marks.or(base.marks);
  }

  @Override
  DoubleBytePage with(String itsName, Map<Integer, Integer> singles, Map<Integer, Integer> pairs) {
    if (!singles.isEmpty()) {
      throw new EbcdicException(
          "The code page " + name() + " has only double bytes. Give each with four digits.");
    }
    DoubleBytePage page = new DoubleBytePage(itsName, this);
    page.otherPairs.values().removeAll(pairs.keySet());
    IntStream.range(0, basicPairs.length)
        .filter(character -> pairs.containsKey((int) basicPairs[character]))
        .forEach(character -> page.basicPairs[character] = 0);
    pairs.forEach(
        (pair, codePoint) -> {
          page.second[pair] = 0;
          page.add(pair, Character.toString(codePoint), true);
        });
    return page;
  }

  @Override
  public boolean endsInPlainPadding() {
    return true;
  }

  private static byte[] bytesOfPair(int pair, boolean mixed) {
    byte high = (byte) (pair >> 8);
    return mixed
        ? new byte[] {MixedPage.SHIFT_OUT, high, (byte) pair, MixedPage.SHIFT_IN}
        : new byte[] {high, (byte) pair};
  }

  private void add(int pair, String text, boolean preferred) {
    first[pair] = text.codePointAt(0);
    byte[] utf8 = text.getBytes(UTF_8);
    utf8Forms[pair] =
        text.codePointCount(0, text.length()) > 1
            ? 0
            : Words.unsigned(utf8, 0, utf8.length, true) | ((long) utf8.length << 32);
    if (text.codePointCount(0, text.length()) > 1) {
      second[pair] = text.charAt(text.length() - 1);
      marks.set(second[pair]);
    }
    if (preferred && text.length() == 1) {
      basicPairs[text.charAt(0)] = (char) pair;
    } else if (preferred) {
      otherPairs.put(text, pair);
    }
  }

  private int pairOf(String text) {
    return text.length() == 1 ? pairOf(text.charAt(0)) : otherPairs.getOrDefault(text, UNMAPPED);
  }

  int pairOf(int codePoint) {
    if (codePoint > 0xFFFF) {
      return pairOf(Character.toString(codePoint));
    }
    return codePoint == 0
        ? 0
        : codePoint < 0 || basicPairs[codePoint] == 0 ? UNMAPPED : basicPairs[codePoint];
  }

  /** The pair that stands for both characters at this index, or -1. */
  int combinedPairAt(byte[] utf8, int at, int to, int codePoint) {
    int next = at + Utf8.length(codePoint);
    int mark =
        codePoint < 0 || next >= to || marks.isEmpty() ? -1 : Utf8.codePointAt(utf8, next, to);
    return mark > 0 && marks.get(mark)
        ? pairOf(Character.toString(codePoint) + (char) mark)
        : UNMAPPED;
  }

  /** Appends the pair of a character, and returns how many bytes of UTF-8 it stands for. */
  int appendPair(int pair, int codePoint, ByteSink out) {
    out.add(pair >> 8);
    out.add(pair);
    return Utf8.length(codePoint) + (second[pair] == 0 ? 0 : Utf8.length(second[pair]));
  }

  /** Decodes pairs, and returns the index of the first byte that starts none. */
  int decodePairs(byte[] bytes, int from, int to, ByteSink out) {
    byte[] target = out.reserve(4L * (to - from) + Long.BYTES);
    int size = out.size;
    int at = from;
    for (; at + 1 < to; at += 2) {
      int pair = ((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF);
      long form = utf8Forms[pair];
      if (form != 0) {
        Words.putLittle(target, size, form);
        size += (int) (form >>> 32);
        continue;
      }
      if (first[pair] == UNMAPPED) {
        break;
      }
      out.size = size;
      Utf8.append(first[pair], out);
      if (second[pair] != 0) {
        Utf8.append(second[pair], out);
      }
      size = out.size;
    }
    out.size = size;
    return at;
  }

  /**
   * Decodes what a MOVE leaves at a field's end: perhaps half a character, and then padding of any
   * length. Returns false, with nothing added, for any other bytes.
   */
  static boolean decodeEnd(byte[] bytes, int at, int to, ByteSink out) {
    int padding = (bytes[at] & 0xFF) > 0x40 ? at + 1 : at;
    if (!IntStream.range(padding, to).allMatch(i -> (bytes[i] & ~0x40) == 0)) {
      return false;
    }
    if (padding > at) {
      Utf8.append(bytes[at] == (byte) 0xFF ? HIGH_VALUE : 0xFFFD, out);
    }
    IntStream.range(padding, to).forEach(i -> out.add(bytes[i] == 0 ? 0 : ' '));
    return true;
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    int at = decodePairs(bytes, from, to, out);
    return at == to || decodeEnd(bytes, at, to, out) ? OK : at;
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    int at = from;
    while (at < to) {
      int codePoint = Utf8.codePointAt(utf8, at, to);
      int combined = combinedPairAt(utf8, at, to, codePoint);
      int pair = combined == UNMAPPED ? pairOf(codePoint) : combined;
      if (pair == UNMAPPED) {
        return at;
      }
      at += appendPair(pair, codePoint, out);
    }
    return OK;
  }

  @Override
  public Optional<CodePage> doubleByteHalf() {
    return Optional.of(this);
  }
}
