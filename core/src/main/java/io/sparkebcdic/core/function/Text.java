package io.sparkebcdic.core.function;

import java.util.Arrays;

/**
 * An argument in UTF-8. It is mostly a slice of a larger array, and is good only during the call.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Text(byte[] array, int from, int length) {
  public Text(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  byte[] bytes() {
    return length == array.length ? array : Arrays.copyOfRange(array, from, from + length);
  }
}
