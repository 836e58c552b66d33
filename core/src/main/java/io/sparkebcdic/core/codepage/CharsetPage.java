package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Any other Java charset, such as UTF-8, UTF-16 or Shift JIS. */
final class CharsetPage extends CodePage {
  private final Charset charset;
  private final char[] lackedTwins;

  CharsetPage(String name, Charset charset) {
    this(name, charset, blankOf(charset));
  }

  private CharsetPage(String name, Charset charset, byte[] blank) {
    super(name, blank.length == 1 ? Family.ASCII : Family.WIDE, blank);
    this.charset = charset;
    lackedTwins =
        !charset.canEncode() || !JapaneseTwins.applyTo(charset)
            ? new char[0]
            : JapaneseTwins.PAIRS
                .chars()
                .filter(form -> !charset.newEncoder().canEncode((char) form))
                .mapToObj(Character::toString)
                .collect(joining())
                .toCharArray();
  }

  private static byte[] blankOf(Charset charset) {
    if (!charset.canEncode()) {
      return new byte[] {' '};
    }
    // The second of two blanks is free of any byte-order mark.
    byte[] two = "  ".getBytes(charset);
    return Arrays.copyOfRange(two, " ".getBytes(charset).length, two.length);
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    if (charset.equals(UTF_8)) {
      int invalid = Utf8.firstInvalid(bytes, from, to);
      out.add(bytes, from, (invalid == OK ? to : invalid) - from);
      return invalid;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    try {
      out.add(charset.newDecoder().decode(in).toString().getBytes(UTF_8));
      return OK;
    } catch (CharacterCodingException e) {
      return Math.min(in.position(), to - 1);
    }
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    if (!charset.canEncode()) {
      throw new EbcdicException("Java can read code page " + name() + " but cannot write it.");
    }
    int invalid = Utf8.firstInvalid(utf8, from, to);
    if (invalid != OK) {
      return invalid;
    }
    String text = new String(utf8, from, to - from, UTF_8);
    String known = text;
    for (char form : lackedTwins) {
      known = known.replace(form, JapaneseTwins.twinOf(form));
    }
    CharBuffer in = CharBuffer.wrap(known);
    try {
      ByteBuffer encoded = charset.newEncoder().encode(in);
      out.add(encoded.array(), encoded.arrayOffset(), encoded.limit());
      return OK;
    } catch (CharacterCodingException e) {
      return from + text.substring(0, in.position()).getBytes(UTF_8).length;
    }
  }
}
