package io.sparkebcdic.core.sample;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.SingleBytePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import java.util.HashMap;
import java.util.Map;

/** The bits by which one value is unlike what such a field usually holds. One thread may use it. */
final class ValueCost {
  static final double INVALID = 12;

  private static final double CONTROL = 4;
  private static final double LEADING_BLANK = 6;
  private static final double GAP = 5;

  /** For what programs also write on purpose, such as text that is justified to the right. */
  private static final double UNUSUAL = 2;

  /** For a letter outside ASCII, in a page that nobody chose. */
  private static final double RARE = 0.75;

  private static final double TOO_LARGE = 6;

  /** The traits of a byte of text. */
  private static final int IS_CONTROL = 1;

  private static final int IS_RARE = 2;
  private static final int IS_BLANK = 4;
  private static final int IS_DIGIT = 8;
  private static final int IS_LETTER = 16;
  private static final int IS_IN_WORD = 32;

  /** A blank, a digit or a letter of ASCII, which a quarter of all bytes are. */
  private static final int IS_COMMON = 64;

  private static final int TWO_BLANKS = (IS_BLANK << 8) | IS_BLANK;

  /** A word that starts right after a number. */
  private static final int RUNNING_ON =
      (IS_DIGIT << 24) | (IS_DIGIT << 16) | (IS_LETTER << 8) | IS_IN_WORD;

  private final boolean pageIsChosen;
  private final Map<CodePage, byte[]> traitsByPage = new HashMap<>();
  private final Values scratch = new Values();

  /** Whether a valid value may cost bits too. */
  boolean weighsValid = true;

  /** Of the last value: whether it is a bad value, or a valid one that other bytes would not be. */
  boolean isInvalid;

  boolean isConfirmed;

  /** Of the last value: whether it was odd in a way that shows the field to be in its place. */
  boolean isInPlace;

  ValueCost(boolean pageIsChosen) {
    this.pageIsChosen = pageIsChosen;
  }

  /** The value lies from this index to the end of the field or of its record. */
  double of(Item item, byte[] data, int at, int end) {
    FieldCodec codec = requireNonNull(item.codec());
    FieldCodec stored = item.storedCodec();

    // A number or text that a date's pattern does not take may still be in its place.
    if (stored != null && codec.checksBytes() && isTime(codec) && !isTime(stored)) {
      codec = stored;
    }
    isInvalid = false;
    isConfirmed = false;
    isInPlace = false;

    CodePage textPage = FieldFormat.textPage(codec);
    boolean isNumber = codec.type().isExactNumber();
    if (codec.checksBytes() || isNumber || end - at < codec.length()) {
      scratch.reset(1, false);
      isInvalid = codec.readOne(data, at, end, scratch, 0) != null;
      if (isInvalid || scratch.nulls[0]) {
        return isInvalid ? INVALID : 0;
      }
    }
    if (textPage != null && textPage.unit() == 1) {
      boolean isVarying = codec.page() == null;
      int size = isVarying ? codec.storedSize(data, at, end) : -1;
      isConfirmed = size > 2;
      if (!weighsValid) {
        return 0;
      }
      return isVarying
          ? (size < 0
              ? 0
              : ofText(textPage, data, at + Math.min(2, size), Math.min(end, at + size)))
          : ofText(textPage, data, at, end);
    }
    isConfirmed = isNumber && codec.checksBytes();
    CodePage digitPage = codec.page();
    return !isNumber || !weighsValid
        ? 0
        : !codec.checksBytes()
            ? ofBinary(item.page(), data, at, end)
            : digitPage != null && digitPage.unit() == 1 ? ofDigits(digitPage, data, at, end) : 0;
  }

  private static boolean isTime(FieldCodec codec) {
    return codec.type().kind().compareTo(ValueType.Kind.DATE) >= 0;
  }

  /** Real text starts at the left, has single blanks between its words, and ends in blanks. */
  private double ofText(CodePage page, byte[] data, int at, int fieldEnd) {
    int blank = page.blankAt(0);
    int end = fieldEnd;
    while (end > at && (data[end - 1] == blank || data[end - 1] == 0)) {
      end--;
    }
    int start = at;
    while (start < end && data[start] == blank) {
      start++;
    }
    byte[] traits = traitsByPage.computeIfAbsent(page, this::traitsOf);
    int controls = 0;
    int rare = 0;
    int signs = 0;
    // The traits of the last few bytes, the latest in the lowest bits.
    long recent = 0;
    for (int i = start; i < end; i++) {
      int own = traits[data[i] & 0xFF];
      controls += own & IS_CONTROL;
      rare += own & IS_RARE;
      recent = (recent << Byte.SIZE) | own;
      signs |=
          (Words.oneIfAny(~recent & TWO_BLANKS) ^ 1)
              | ((Words.oneIfAny(~recent & RUNNING_ON) ^ 1) << 1);
    }
    boolean hasGap = (signs & 1) != 0;
    boolean runsOn = (signs & 2) != 0;
    isInPlace =
        controls > 0 ? isPacked(data, at, fieldEnd) : start > at && end == fieldEnd && !hasGap;
    if (isInPlace) {
      return UNUSUAL;
    }
    return Math.min(CONTROL * controls, 3 * CONTROL + (end - at) / 4.0)
        + (start > at && start < end ? LEADING_BLANK : 0)
        + (hasGap ? GAP : 0)
        + (runsOn ? UNUSUAL : 0)
        + RARE * rare / IS_RARE;
  }

  private byte[] traitsOf(CodePage page) {
    int blank = page.blankAt(0);
    int zero = blank == ' ' ? '0' : 0xF0;
    byte[] traits = new byte[256];
    for (int code = 0; code < traits.length; code++) {
      int character = page instanceof SingleBytePage singles ? singles.codePoint(code) : 0;
      boolean isShift = (code & 0xFE) == 0x0E && page.doubleByteHalf().isPresent();
      boolean isCommon =
          character == 0
              ? code >= blank
              : code == blank || (character < 0x80 && Character.isLetterOrDigit(character));
      traits[code] =
          (byte)
              ((code < blank && !isShift ? IS_CONTROL : 0)
                  | (character >= 0xA0 && !pageIsChosen ? IS_RARE : 0)
                  | (code == blank ? IS_BLANK : 0)
                  | (code >= zero && code <= zero + 9 ? IS_DIGIT : 0)
                  | (Character.isLetter(character) ? IS_LETTER : 0)
                  | (isCommon ? IS_COMMON : 0)
                  | (code != blank && (code & 0xF0) != zero ? IS_IN_WORD : 0));
    }
    return traits;
  }

  private static boolean isPacked(byte[] data, int at, int end) {
    for (int i = at; i < end; i++) {
      if ((data[i] & 0xF0) > 0x90 || ((data[i] & 0xF) > 9) != (i == end - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Where a run of zeros follows other digits, the next number may have begun. */
  private double ofDigits(CodePage page, byte[] data, int at, int end) {
    boolean started = false;
    boolean afterBlank = false;
    for (int i = at, zeros = 0; i < end; i++) {
      boolean isZero = data[i] == (byte) (page.blankAt(0) == ' ' ? '0' : 0xF0);
      // Whoever blanks leading zeros blanks them all.
      if (isZero && afterBlank && i + 1 < end) {
        return LEADING_BLANK;
      }
      afterBlank = data[i] == page.blankAt(0);
      if (!isZero && started && zeros >= 3) {
        isInPlace = true;
        return UNUSUAL;
      }
      zeros = isZero ? zeros + 1 : 0;
      started |= !isZero && data[i] != page.blankAt(0);
    }
    return 0;
  }

  /** Real binary numbers are small, and their bytes are seldom all characters. */
  private double ofBinary(CodePage page, byte[] data, int at, int end) {
    int bytes = end - at;
    long magnitude = scratch.isWide(0) ? Long.MAX_VALUE : Math.abs(scratch.longs[0]);
    if (bytes < 2
        || bytes > Long.BYTES
        || magnitude >>> (8 * bytes - 8) == 0
        || page.isBlank(data, at, end)
        || Words.allEqual(data, at, end, 0xFF)) {
      return 0;
    }
    byte[] traits = traitsByPage.computeIfAbsent(page, this::traitsOf);
    boolean isText = true;
    for (int i = at; i < end; i++) {
      isText &= (traits[data[i] & 0xFF] & IS_COMMON) != 0;
    }
    boolean tooLarge =
        magnitude >= (bytes == 2 ? 10_000 : bytes == 4 ? 1_000_000_000 : 1L << (8 * bytes - 4));
    isInPlace = !isText;

    return UNUSUAL + (tooLarge ? TOO_LARGE : 0) + (isText ? UNUSUAL : 0);
  }
}
