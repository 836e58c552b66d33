package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.FieldFormat.Alphabet;
import io.sparkebcdic.core.field.SignPosition;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.options.Storage;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Chooses the format and alignment of an elementary item, by its picture, usage and dialect. */
final class Formats {
  /** A format, and the boundary that SYNC would put it on. */
  record Sized(FieldFormat format, int boundary) {}

  private final Storage storage;
  private final NamedValues constants;

  Formats(Storage storage, NamedValues constants) {
    this.storage = storage;
    this.constants = constants;
  }

  /** The usage and sign are the item's own or its group's. */
  Sized of(Entry entry, @Nullable Usage usage, @Nullable SignPosition sign) {
    if (entry.format != null) {
      return new Sized(entry.format, 1);
    }
    if (entry.dateSize > 0) {
      return new Sized(
          usage == Usage.COMP_3
              ? FieldFormat.packed(entry.dateSize, 0, false)
              : FieldFormat.text(entry.dateSize, Alphabet.PAGE, false),
          1);
    }
    Sized fixed = usage == null ? null : withoutPicture(usage, entry.unsigned);
    if (fixed != null) {
      return fixed;
    }
    if (entry.picture == null) {
      throw new EbcdicException("it has neither a PIC clause nor items under it");
    }
    Picture picture = new Picture(entry.picture, constants, storage.decimalComma());
    if (usage == Usage.BINARY || usage == Usage.COMP_5 || usage == Usage.COMP_X) {
      return binary(picture, usage);
    }
    if (usage == Usage.COMP_3 || usage == Usage.COMP_6) {
      requireNumber(picture, usage);
      return new Sized(
          usage == Usage.COMP_6 && !picture.isSigned()
              ? FieldFormat.packedWithoutSign(picture.digits(), picture.scale())
              : FieldFormat.packed(picture.digits(), picture.scale(), picture.isSigned()),
          1);
    }
    return new Sized(
        picture.count("AXNGU1") > 0
            ? text(entry, picture, usage)
            : displayNumber(entry, picture, usage == Usage.NATIONAL, sign),
        1);
  }

  private @Nullable Sized withoutPicture(Usage usage, boolean unsigned) {
    boolean gnu = storage.dialect() == Storage.Dialect.GNUCOBOL;
    return switch (usage) {
      case COMP_1 ->
          new Sized(FieldFormat.floating(4, storage.ieeeFloats(), storage.littleNative()), 4);
      case COMP_2 ->
          new Sized(FieldFormat.floating(8, storage.ieeeFloats(), storage.littleNative()), 8);
      case BINARY_CHAR -> integer(1, !unsigned, 0, storage.littleNative());
      case BINARY_SHORT -> integer(2, !unsigned, 0, storage.littleNative());
      case BINARY_LONG -> integer(4, !unsigned, 0, storage.littleNative());
      case BINARY_DOUBLE -> integer(8, !unsigned, 0, storage.littleNative());
      case INDEX, POINTER_32 -> new Sized(FieldFormat.bytes(4), 4);
      case POINTER -> new Sized(FieldFormat.bytes(gnu ? 8 : 4), gnu ? 8 : 4);
      case PROCEDURE_POINTER -> new Sized(FieldFormat.bytes(8), gnu ? 8 : 4);
      default -> null;
    };
  }

  private Sized binary(Picture picture, Usage usage) {
    boolean little = usage == Usage.COMP_5 ? storage.littleNative() : storage.littleBinary();
    if (usage != Usage.BINARY && picture.hasOnly("X")) {
      return integer((int) Math.min(picture.count("X"), Limits.RECORD_BYTES), false, 0, little);
    }
    requireNumber(picture, usage);
    int digits = picture.digits();
    if (digits > Limits.DIGITS) {
      throw new EbcdicException(Limits.exceeded("the number of digits", Limits.DIGITS));
    }
    int fewest =
        (BigInteger.TEN.pow(digits).subtract(BigInteger.ONE).bitLength()
                + (picture.isSigned() && usage != Usage.COMP_X ? 1 : 0)
                + 7)
            / 8;
    int bytes =
        digits <= 2 && storage.dialect() == Storage.Dialect.GNUCOBOL && !storage.wordStorage()
            ? 1
            : digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
    boolean tight =
        usage == Usage.COMP_X
            || (storage.dialect() == Storage.Dialect.MICROFOCUS && !storage.wordStorage());
    if (!tight && digits > ValueType.LONG_DIGITS) {
      throw new EbcdicException("a binary number has at most 18 digits");
    }
    return integer(tight ? fewest : bytes, picture.isSigned(), picture.scale(), little);
  }

  private Sized integer(int bytes, boolean signed, int scale, boolean little) {
    int largest =
        storage.dialect() == Storage.Dialect.GNUCOBOL
                || storage.dialect() == Storage.Dialect.MICROFOCUS
            ? 8
            : 4;
    return new Sized(
        FieldFormat.binary(bytes, signed, scale, 0, little),
        Integer.bitCount(bytes) == 1 ? Math.min(bytes, largest) : 1);
  }

  private static void requireNumber(Picture picture, Usage usage) {
    if (!picture.isPlainNumber()) {
      throw new EbcdicException("the usage " + usage + " needs a picture of 9, S, V and P");
    }
  }

  private FieldFormat text(Entry entry, Picture picture, @Nullable Usage usage) {
    if (picture.hasOnly("1")) {
      return FieldFormat.text(picture.count("1"), Alphabet.PAGE, false);
    }
    String allowed = picture.count("U") > 0 ? "U" : picture.count("NG") > 0 ? "NGB0/" : "AX9B0/";
    if (!picture.hasOnly(allowed)) {
      throw new EbcdicException("it mixes the symbols of text and of numbers");
    }
    long characters = picture.count(allowed);
    if (picture.count("U") > 0) {
      return FieldFormat.text(
          entry.byteLength == null ? 4 * characters : constants.count(entry.byteLength),
          Alphabet.UTF_8,
          entry.justified);
    }
    if (picture.count("NG") == 0) {
      return FieldFormat.text(characters, Alphabet.PAGE, entry.justified);
    }
    Alphabet alphabet =
        picture.count("G") > 0
                || usage == Usage.DISPLAY_1
                || (usage != Usage.NATIONAL && storage.doubleByteN())
            ? Alphabet.DOUBLE_BYTE
            : usage == Usage.NATIONAL ? Alphabet.NATIONAL : Alphabet.NATIONAL_OR_DOUBLE_BYTE;
    return FieldFormat.text(2 * characters, alphabet, entry.justified);
  }

  private static FieldFormat displayNumber(
      Entry entry, Picture picture, boolean national, @Nullable SignPosition sign) {
    if (!picture.isPlainNumber() || (entry.blankWhenZero && !picture.isSigned())) {
      return picture.edited(entry.blankWhenZero, national);
    }
    SignPosition position =
        !picture.isSigned() ? SignPosition.NONE : sign == null ? SignPosition.TRAILING : sign;
    if (national && (position == SignPosition.TRAILING || position == SignPosition.LEADING)) {
      throw new EbcdicException("a signed NATIONAL number needs SIGN ... SEPARATE");
    }
    return FieldFormat.zoned(picture.digits(), picture.scale(), position, national);
  }
}
