package io.sparkebcdic.core.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How an elementary item is stored. It becomes a codec once the options are known. */
public final class FieldFormat {
  /** What the characters of a field are in. */
  public enum Alphabet {
    /** The column's code page. */
    PAGE(1),
    /** UTF-16. */
    NATIONAL(2),
    /** PIC N with no usage: UTF-16, unless the field is given a double-byte page. */
    NATIONAL_OR_DOUBLE_BYTE(2),
    DOUBLE_BYTE(2),
    UTF_8(1);

    private final int unit;

    Alphabet(int unit) {
      this.unit = unit;
    }

    public int unit() {
      return unit;
    }
  }

  private final int length;
  private final Function<CodecSettings, FieldCodec> codec;
  private final @Nullable Alphabet textAlphabet;

  private final int prefixBytes;

  private FieldFormat(
      long length, @Nullable Alphabet textAlphabet, Function<CodecSettings, FieldCodec> codec) {
    this(length, textAlphabet, 0, codec);
  }

  private FieldFormat(
      long length,
      @Nullable Alphabet textAlphabet,
      int prefixBytes,
      Function<CodecSettings, FieldCodec> codec) {
    this.prefixBytes = prefixBytes;
    if (length > Limits.RECORD_BYTES) {
      throw new EbcdicException(
          Limits.exceeded("a field of " + length + " bytes", Limits.RECORD_BYTES));
    }
    this.length = (int) length;
    this.codec = codec;
    this.textAlphabet = textAlphabet;
  }

  public int length() {
    return length;
  }

  /** The alphabet of plain text of fixed length; null for any other format. */
  public @Nullable Alphabet textAlphabet() {
    return textAlphabet;
  }

  /** The bytes of the length that a VARCHAR starts with, or 0. */
  public int prefixBytes() {
    return prefixBytes;
  }

  public boolean hasLengthPrefix() {
    return prefixBytes > 0;
  }

  public FieldCodec codec(CodecSettings settings) {
    return codec.apply(settings);
  }

  /** The page in which a codec's strings are stored, or null if it reads no stored text. */
  public static @Nullable CodePage textPage(FieldCodec codec) {
    return codec instanceof VaryingCodec varying
        ? varying.textPage()
        : codec instanceof TextCodec || codec instanceof StrippedCodec ? codec.page() : null;
  }

  public static FieldFormat text(long bytes, Alphabet alphabet, boolean justifiedRight) {
    return new FieldFormat(
        bytes,
        alphabet,
        s -> new TextCodec((int) bytes * s.width(), justifiedRight, false, in(alphabet, s)));
  }

  /** Text whose length, up to this many bytes, is set by its record or by another field. */
  public static FieldFormat openText(long bytes, Alphabet alphabet) {
    return new FieldFormat(
        bytes, alphabet, s -> new TextCodec((int) bytes * s.width(), false, true, in(alphabet, s)));
  }

  /** Text after a binary length of {@code prefix} bytes, or, with none, before a null character. */
  public static FieldFormat varying(
      long bytes, Alphabet alphabet, int prefix, boolean littleEndian) {
    return new FieldFormat(
        bytes + (prefix == 0 ? alphabet.unit : prefix),
        null,
        prefix,
        s ->
            new VaryingCodec(
                new TextCodec((int) bytes, false, true, in(alphabet, s)),
                prefix,
                alphabet.unit,
                littleEndian,
                false));
  }

  /**
   * A string as Db2 unloads it. One that varies has a big-endian length, and zeros after its end.
   *
   * @param alphabet null for bytes
   * @param unit the bytes that each one of that length stands for
   */
  public static FieldFormat unloaded(
      long bytes, @Nullable Alphabet alphabet, int prefix, int unit, Strip strip) {
    if (prefix == 0 && strip.equals(Strip.NONE)) {
      return alphabet == null ? bytes(bytes) : text(bytes, alphabet, false);
    }
    return new FieldFormat(
        bytes + prefix,
        null,
        prefix,
        s -> {
          CodecSettings own = alphabet == null ? s : in(alphabet, s);
          FieldCodec whole =
              alphabet == null
                  ? new BytesCodec((int) bytes, true)
                  : new TextCodec((int) bytes, false, true, own);
          FieldCodec value =
              strip.equals(Strip.NONE)
                  ? whole
                  : new StrippedCodec(whole, strip, prefix > 0, own.page());
          return prefix == 0 ? value : new VaryingCodec(value, prefix, unit, false, true);
        });
  }

  /**
   * A date or timestamp in characters, which is written by the pattern.
   *
   * @param parser reads it, or is null if the pattern does
   * @param advice ends the reason for a bad value
   */
  public static FieldFormat calendar(
      int bytes,
      ValueType.Kind kind,
      String pattern,
      @Nullable Function<String, ZonedDateTime> parser,
      String advice) {
    return new FieldFormat(
        bytes,
        null,
        s ->
            new CalendarCodec(
                new TextCodec(bytes, false, false, s),
                pattern,
                kind,
                ZoneOffset.UTC,
                parser,
                advice));
  }

  /**
   * A number as people write it.
   *
   * @param digits 0 for a floating-point number
   * @param impliedScale applies where no point is written
   */
  public static FieldFormat written(int bytes, int digits, int scale, int impliedScale) {
    return new FieldFormat(
        bytes,
        null,
        s ->
            new WrittenCodec(
                bytes,
                digits == 0
                    ? ValueType.of(ValueType.Kind.DOUBLE)
                    : Scaling.ofDigits(digits, scale).type(),
                impliedScale,
                s.page()));
  }

  /** Bytes after their big-endian length. */
  public static FieldFormat varyingBytes(long bytes, int prefix) {
    return unloaded(bytes, null, prefix, 1, Strip.NONE);
  }

  public static FieldFormat zoned(int digits, int scale, SignPosition sign, boolean national) {
    return new FieldFormat(
        (digits + (sign.isSeparate() ? 1L : 0)) * (national ? 2 : 1),
        null,
        s -> new ZonedCodec(digits, sign, Scaling.ofDigits(digits, scale), forDigits(national, s)));
  }

  public static FieldFormat packed(int digits, int scale, boolean signed) {
    return new FieldFormat(
        PackedCodec.bytesFor(digits, true),
        null,
        s -> new PackedCodec(digits, signed, true, Scaling.ofDigits(digits, scale), s));
  }

  public static FieldFormat packedWithoutSign(int digits, int scale) {
    return new FieldFormat(
        PackedCodec.bytesFor(digits, false),
        null,
        s -> new PackedCodec(digits, false, false, Scaling.ofDigits(digits, scale), s));
  }

  /** A binary number, divided by ten to the {@code scale} and two to the {@code fractionBits}. */
  public static FieldFormat binary(
      int bytes, boolean signed, int scale, int fractionBits, boolean littleEndian) {
    return new FieldFormat(
        bytes,
        null,
        s ->
            new BinaryCodec(
                bytes, signed, littleEndian, Scaling.ofBytes(bytes, signed, scale, fractionBits)));
  }

  public static FieldFormat floating(int bytes, boolean ieee, boolean littleEndian) {
    return new FieldFormat(
        bytes,
        null,
        s -> {
          if (bytes > Double.BYTES && (ieee || littleEndian)) {
            throw new EbcdicException(
                "floats of "
                    + bytes
                    + " bytes are read only in IBM's hexadecimal form. Read it with"
                    + " type.<item>=binary");
          }
          return new FloatCodec(bytes, ieee, littleEndian);
        });
  }

  public static FieldFormat edited(EditedPicture picture, boolean national) {
    return new FieldFormat(
        picture.positions().size() * (national ? 2L : 1),
        null,
        s -> editedCodec(picture, forDigits(national, s)));
  }

  public static FieldFormat exponent(
      EditedPicture mantissa, boolean hasMarker, EditedPicture exponent, boolean national) {
    long characters =
        mantissa.positions().size() + (hasMarker ? 1L : 0) + exponent.positions().size();
    return new FieldFormat(
        characters * (national ? 2 : 1),
        null,
        s ->
            new ExponentCodec(
                editedCodec(mantissa, forDigits(national, s)),
                hasMarker,
                editedCodec(exponent, forDigits(national, s))));
  }

  private static EditedCodec editedCodec(EditedPicture picture, CodecSettings settings) {
    return new EditedCodec(picture, Scaling.ofDigits(picture.digits(), picture.scale()), settings);
  }

  public static FieldFormat bytes(long bytes) {
    return new FieldFormat(bytes, null, s -> new BytesCodec((int) bytes, false));
  }

  public static FieldFormat bits(int firstBit, int bits) {
    return new FieldFormat((firstBit + bits + 7L) / 8, null, s -> new BitsCodec(firstBit, bits));
  }

  private static CodecSettings forDigits(boolean national, CodecSettings settings) {
    if (settings.width() > 1 && !national) {
      return settings;
    }
    if (national) {
      return settings.withPage(CodePages.named("utf-16be"));
    }
    if (settings.page().unit() > 1) {
      throw new EbcdicException(
          "code page "
              + settings.page()
              + " has no single-byte digits. Name it only for the text fields, with"
              + " codePage.<item>");
    }
    return settings;
  }

  private static CodecSettings in(Alphabet alphabet, CodecSettings settings) {
    CodePage page = settings.page();
    boolean ownWide =
        settings.pageIsOwn() && (page.unit() == 2 || page.doubleByteHalf().isPresent());
    return settings.withPage(
        switch (alphabet) {
          case PAGE -> page;
          case UTF_8 -> CodePages.named("utf-8");
          case NATIONAL ->
              ownWide && page.doubleByteHalf().isEmpty() ? page : CodePages.named("utf-16be");
          case NATIONAL_OR_DOUBLE_BYTE ->
              ownWide ? page.doubleByteHalf().orElse(page) : CodePages.named("utf-16be");
          case DOUBLE_BYTE -> page.doubleByteHalf().orElseGet(() -> CodePages.pairsOf(page));
        });
  }
}
