package io.sparkebcdic.core.archive;

import java.io.IOException;

/** SPACK: each entry is two codes joined, and one that no other uses is replaced. */
final class SpackDecoder implements TerseDecoder {
  private static final int FIRST = TerseCodes.FIRST_ENTRY;
  private static final int COUNT = TerseCodes.COUNT;

  private final TerseCodes codes;
  private final char[] left = new char[COUNT];
  private final char[] right = new char[COUNT];
  private final char[] users = new char[COUNT];

  /** The entries that no other uses: a ring through entry 0. */
  private final char[] ahead = new char[COUNT];

  private final char[] behind = new char[COUNT];

  /** What is left of the current code, whose string may be far longer than any buffer. */
  private final char[] pending = new char[COUNT + 1];

  private int depth;
  private int unused = FIRST;
  private int previous;
  private boolean isDone;

  SpackDecoder(TerseCodes codes) {
    this.codes = codes;
  }

  @Override
  public int next(char[] symbols) throws IOException {
    int size = 0;
    int open = depth;
    while (size < symbols.length && (open > 0 || !isDone)) {
      int symbol = open > 0 ? pending[--open] : nextCode();
      for (; symbol >= FIRST; symbol = left[symbol]) {
        pending[open++] = right[symbol];
      }
      symbols[size] = (char) symbol;
      size += symbol == TerseCodes.END ? 0 : 1;
    }
    depth = open;
    return size == 0 ? -1 : size;
  }

  private int nextCode() throws IOException {
    int code = codes.next();
    isDone = code == TerseCodes.END;
    if (code >= unused) {
      throw codes.invalid();
    }
    if (previous != 0 && !isDone) {
      int entry = unused < COUNT ? unused++ : release();
      if (entry == code || entry == previous) {
        throw codes.invalid();
      }
      left[entry] = (char) previous;
      right[entry] = (char) code;
      raise(previous);
      raise(code);
      enqueue(entry);
    }
    previous = code;
    return code;
  }

  private int release() {
    int entry = behind[0];
    dequeue(entry);
    lower(left[entry]);
    lower(right[entry]);
    return entry;
  }

  private void raise(int code) {
    if (code >= FIRST && users[code]++ == 0) {
      dequeue(code);
    }
  }

  private void lower(int code) {
    if (code >= FIRST && --users[code] == 0) {
      enqueue(code);
    }
  }

  private void enqueue(int entry) {
    char tail = ahead[0];
    ahead[entry] = tail;
    behind[entry] = 0;
    behind[tail] = (char) entry;
    ahead[0] = (char) entry;
  }

  private void dequeue(int entry) {
    behind[ahead[entry]] = behind[entry];
    ahead[behind[entry]] = ahead[entry];
  }
}
