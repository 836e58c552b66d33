package io.sparkebcdic.core.codepage;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Single bytes, with runs of pairs between shift-out and shift-in. */
final class MixedPage extends CodePage {
  static final byte SHIFT_OUT = 0x0E;
  static final byte SHIFT_IN = 0x0F;

  private final SingleBytePage singles;
  private final Supplier<DoubleBytePage> pairTable;
  private volatile @Nullable DoubleBytePage pairs;

  /** The pairs take a while to read, so that waits until there is one. */
  MixedPage(SingleBytePage singles, Supplier<DoubleBytePage> pairTable) {
    super(singles.name(), Family.EBCDIC, new byte[] {0x40});
    this.singles = singles;
    this.pairTable = pairTable;
  }

  private DoubleBytePage pairs() {
    DoubleBytePage known = pairs;
    if (known == null) {
      known = pairTable.get();
      pairs = known;
    }
    return known;
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    boolean shifted = false;
    int at = from;
    while (at < to) {
      if (bytes[at] == SHIFT_OUT || bytes[at] == SHIFT_IN) {
        shifted = bytes[at++] == SHIFT_OUT;
        continue;
      }
      int end = shifted ? pairs().decodePairs(bytes, at, to, out) : at;
      while (!shifted && end < to && (bytes[end] & 0xFE) != SHIFT_OUT) {
        end++;
      }
      int bad = shifted ? OK : singles.decode(bytes, at, end, out);
      if (bad != OK) {
        return bad;
      }
      if (end == at) {
        return DoubleBytePage.decodeEnd(bytes, at, to, out) ? OK : at;
      }
      at = end;
    }
    return OK;
  }

  @Override
  public boolean endsInPlainPadding() {
    return singles.endsInPlainPadding();
  }

  @Override
  MixedPage with(String itsName, Map<Integer, Integer> ownSingles, Map<Integer, Integer> ownPairs) {
    SingleBytePage changed = singles.with(itsName, ownSingles, Map.of());
    changed.forget(ownPairs.values());
    return new MixedPage(changed, () -> pairs().with(itsName, Map.of(), ownPairs));
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    boolean shifted = false;
    int at = from;
    while (at < to) {
      int codePoint = Utf8.codePointAt(utf8, at, to);
      int single = singles.code(codePoint);
      int pair = pairs().combinedPairAt(utf8, at, to, codePoint);
      if (pair == DoubleBytePage.UNMAPPED && single == SingleBytePage.UNMAPPED) {
        pair = pairs().pairOf(codePoint);
        if (pair == DoubleBytePage.UNMAPPED) {
          return at;
        }
      }
      if (shifted != (pair != DoubleBytePage.UNMAPPED)) {
        shifted = !shifted;
        out.add(shifted ? SHIFT_OUT : SHIFT_IN);
      }
      if (shifted) {
        at += pairs().appendPair(pair, codePoint, out);
      } else {
        out.add(single);
        at += Utf8.length(codePoint);
      }
    }
    if (shifted) {
      out.add(SHIFT_IN);
    }
    return OK;
  }

  @Override
  public Optional<CodePage> doubleByteHalf() {
    return Optional.of(pairs());
  }
}
