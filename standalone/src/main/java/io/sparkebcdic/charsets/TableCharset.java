package io.sparkebcdic.charsets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A charset that looks each character up. Its encoder must be given all of a text at once. */
final class TableCharset extends Charset {
  private final Node root = new Node();
  private final Map<String, String> codes;
  private final float maxBytesPerChar;

  /** The bytes so far: a whole character, or the start of those that follow. */
  private static final class Node {
    @Nullable String text;
    @Nullable Node[] next = new Node[0];
  }

  /** The first name is its own, and the others are aliases. */
  TableCharset(List<String> names, CharsetTable table) {
    super(names.get(0), names.subList(1, names.size()).toArray(new String[0]));
    codes = table.codes();
    maxBytesPerChar = table.maxBytesPerChar();
    table.texts().forEach(this::add);
  }

  private void add(String code, String text) {
    Node node = root;
    for (int i = 0; i < code.length(); i++) {
      node.next = node.next.length == 0 ? new Node[256] : node.next;
      Node next = Objects.requireNonNullElseGet(node.next[code.charAt(i)], Node::new);
      node.next[code.charAt(i)] = next;
      node = next;
    }
    node.text = text;
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new CharsetDecoder(this, 1, 2) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        Node node = root;
        for (int at = in.position(); at < in.limit(); at++) {
          node = node.next[in.get(at) & 0xFF];
          if (node == null) {
            return CoderResult.malformedForLength(1);
          }
          if (node.text != null) {
            if (out.remaining() < node.text.length()) {
              return CoderResult.OVERFLOW;
            }
            out.put(node.text);
            in.position(at + 1);
            node = root;
          }
        }
        return CoderResult.UNDERFLOW;
      }
    };
  }

  @Override
  public CharsetEncoder newEncoder() {
    byte[] replacement =
        Stream.of("?", "\uFF1F")
            .map(codes::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("?")
            .getBytes(ISO_8859_1);
    return new CharsetEncoder(this, 1, maxBytesPerChar, replacement) {
      @Override
      public boolean isLegalReplacement(byte[] bytes) {
        return true;
      }

      @Override
      protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
        while (in.hasRemaining()) {
          // Two characters are a surrogate pair, or a letter and its mark.
          int length =
              in.remaining() > 1 && codes.containsKey(in.subSequence(0, 2).toString()) ? 2 : 1;
          String code = codes.get(in.subSequence(0, length).toString());
          if (code == null) {
            return CoderResult.unmappableForLength(1);
          }
          if (out.remaining() < code.length()) {
            return CoderResult.OVERFLOW;
          }
          out.put(code.getBytes(ISO_8859_1));
          in.position(in.position() + length);
        }
        return CoderResult.UNDERFLOW;
      }
    };
  }
}
