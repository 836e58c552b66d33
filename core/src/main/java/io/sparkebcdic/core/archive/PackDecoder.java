package io.sparkebcdic.core.archive;

import java.io.IOException;

/**
 * PACK: each entry is an earlier one and one more symbol, and the least recently used is replaced.
 */
final class PackDecoder implements TerseDecoder {
  private static final int BLANK = 0x40 + 1;
  private static final int FIRST = TerseCodes.FIRST_ENTRY;
  private static final int COUNT = TerseCodes.COUNT;

  private final TerseCodes codes;
  private final char[] prefix = new char[COUNT];
  private final char[] last = new char[COUNT];

  /** A ring through entry 0, in order of last use. */
  private final char[] older = new char[COUNT];

  private final char[] newer = new char[COUNT];
  private final char[] chain = new char[COUNT];
  private final boolean[] isReplaced = new boolean[COUNT];
  private int reserved;
  private boolean isDone;
  private boolean afterShortRun;
  private int splitRuns;

  PackDecoder(TerseCodes codes) {
    this.codes = codes;
    for (int entry = COUNT - 1; entry >= FIRST; entry--) {
      prefix[entry] = (char) (entry == FIRST ? BLANK : entry - 1);
      last[entry] = BLANK;
      addNewest(entry);
    }
  }

  private void addNewest(int entry) {
    char newest = older[0];
    older[entry] = newest;
    newer[entry] = 0;
    newer[newest] = (char) entry;
    older[0] = (char) entry;
  }

  private void use(int entry) {
    newer[older[entry]] = newer[entry];
    older[newer[entry]] = older[entry];
    addNewest(entry);
  }

  @Override
  public int next(char[] symbols) throws IOException {
    int size = 0;
    while (size + COUNT < symbols.length && !isDone) {
      int code = codes.next();
      isDone = code == TerseCodes.END;
      size = isDone ? size : expand(code, symbols, size);
    }
    return size == 0 ? -1 : size;
  }

  private int expand(int code, char[] symbols, int from) throws IOException {
    int entry = newer[0];
    use(entry);
    int depth = 0;
    int symbol = code;
    for (; symbol >= FIRST; symbol = prefix[symbol]) {
      if (symbol == entry || depth == COUNT - 1) {
        throw codes.invalid();
      }
      use(symbol);
      chain[depth++] = (char) symbol;
    }
    last[reserved] = (char) symbol;
    int size = from;
    symbols[size++] = (char) symbol;
    while (depth > 0) {
      symbols[size++] = last[chain[--depth]];
    }
    splitRuns += afterShortRun && symbol == BLANK ? 1 : 0;
    afterShortRun =
        code >= FIRST
            && code + 2 < COUNT
            && !isReplaced[code]
            && !isReplaced[code + 1]
            && !isReplaced[code + 2]
            && code + 2 != entry
            && code + 1 != entry;
    prefix[entry] = (char) code;
    isReplaced[entry] = true;
    reserved = entry;
    return size;
  }

  /**
   * An encoder takes the longest run of blanks that it has, and other data reads as many short
   * ones.
   */
  @Override
  public boolean isImplausible() {
    return splitRuns > 1;
  }
}
