package io.sparkebcdic.core.field;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.EditedPicture.Position;
import io.sparkebcdic.core.field.EditedPicture.Role;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A number laid out for print, such as {@code $1,234.50CR}. */
final class EditedCodec extends FieldCodec {
  private static final String MISMATCH = "the characters do not match the edited picture";

  private final EditedPicture picture;
  private final List<Position> positions;
  private final Scaling scaling;
  private final CodecSettings settings;
  private final CodePage page;
  private final @Nullable Position floating;
  private final char fill;
  private final int digits;
  private final boolean signed;
  private final boolean zeroIsBlank;
  private final LooseNumber loose;

  /** What the compiler's currency byte is in this page: a pound in 285, say. */
  private final String nationalCurrency;

  EditedCodec(EditedPicture picture, Scaling scaling, CodecSettings settings) {
    super(picture.positions().size() * settings.page().unit(), scaling.type());
    this.picture = picture;
    this.scaling = scaling;
    this.settings = settings;
    positions = picture.positions();
    page = settings.page();
    floating =
        positions.stream().filter(p -> p.role() == Role.FLOATING_START).findFirst().orElse(null);
    fill = positions.contains(Position.of(Role.SUPPRESSED, '*')) ? '*' : ' ';
    digits = picture.digits();
    signed = positions.stream().anyMatch(Position::isSign);
    nationalCurrency =
        page.family() == CodePage.Family.EBCDIC
            ? Objects.toString(page.textOf(new byte[] {0x5B}, 0, 1), "")
            : "";
    zeroIsBlank =
        picture.blankWhenZero() || format(new Scaling.Digits("0", digits, false)).isBlank();
    loose = new LooseNumber(picture, nationalCurrency, signed || settings.lenientSigns());
  }

  @Override
  public CodePage page() {
    return page;
  }

  @Override
  @Nullable String read(byte[] data, int at, Values out, int slot) {
    if (page.isBlank(data, at, at + length)) {
      out.longs[slot] = 0;
      return zeroIsBlank ? null : putNull(out, slot);
    }
    String text = page.textOf(data, at, at + length);
    Parser parser = new Parser();
    boolean matches = text != null && text.length() == positions.size();
    for (int i = 0; text != null && matches && i < positions.size(); i++) {
      matches =
          parser.accept(
              positions.get(i),
              text.charAt(i),
              data[at + (i + 1) * page.unit() - 1] & 0xFF,
              i >= picture.point());
    }
    if (!matches || !(parser.started || fill == '*' || picture.blankWhenZero())) {
      BigInteger stored = text == null ? null : loose.parse(text);
      if (stored == null) {
        return nullOr(MISMATCH, page, data, at, out, slot);
      }
      scaling.put(stored, out, slot);
      return null;
    }
    parser.run.put(parser.isNegative(), scaling, out, slot);
    return null;
  }

  /** Reads one value, a position at a time. */
  private final class Parser {
    final DigitRun run = new DigitRun();
    boolean started;
    private char floated = ' ';
    private @Nullable Boolean minus;

    boolean accept(Position position, char shown, int code, boolean inFraction) {
      Role role = position.role();
      if (role == Role.SYMBOL) {
        return acceptSymbol(position, shown);
      }
      if (role == Role.PUNCHED) {
        int zoned = Signs.zoned(code, page);
        minus =
            Signs.isMinus((zoned >> 4) & 0xF)
                || (zoned >> 4 == Signs.NONE && position.negative() == ' ');
        return zoned >= 0 && addDigit(zoned & 0xF);
      }
      if (role.holdsDigit() && shown >= '0' && shown <= '9') {
        return addDigit(shown - '0');
      }
      if (role == Role.BLANK_IF_ZERO) {
        return shown == ' ' && addDigit(0);
      }
      if (role == Role.INSERTED && shown == position.positive()) {
        return true;
      }
      if (role.holdsDigit()) {
        run.add(0);
      }
      return !started && acceptLeading(shown, inFraction && role.holdsDigit());
    }

    private boolean addDigit(int digit) {
      run.add(digit);
      started = true;
      return true;
    }

    private boolean acceptLeading(char shown, boolean fractionDigit) {
      if (floating != null
          && floated == ' '
          && shown != ' '
          && !fractionDigit
          && shows(floating, shown)) {
        floated = shown;
        return true;
      }
      return fractionDigit ? shown == '*' && fill == '*' : shown == fill || shown == ' ';
    }

    private boolean acceptSymbol(Position position, char shown) {
      if (!position.isSign()) {
        return shows(position, shown) || shown == fill || shown == ' ';
      }
      boolean negative = shown == position.negative() || shown == '-';
      // Both letters of CR or DB must agree.
      boolean agrees = minus == null || minus == negative;
      minus = negative;
      return agrees && (shows(position, shown) || shown == ' ' || shown == fill);
    }

    private boolean shows(Position position, char shown) {
      return shown == position.positive()
          || shown == position.negative()
          || (position.isSign()
              ? !Character.isLetter(position.negative()) && (shown == '+' || shown == '-')
              : nationalCurrency.indexOf(shown) >= 0);
    }

    boolean isNegative() {
      if (floating != null && floating.isSign()) {
        return floated == floating.negative() || floated == '-';
      }
      return minus != null && minus;
    }
  }

  @Override
  public void write(Object value, byte[] data, int at) {
    Scaling.Digits number = scaling.toDigits(value, digits, signed);
    if (number.significant().equals("0") && picture.blankWhenZero()) {
      page.fillBlank(data, at, at + length);
      return;
    }
    System.arraycopy(page.bytesOf(format(number)), 0, data, at, length);
    for (int i = 0, digit = 0; i < positions.size(); i++) {
      Position position = positions.get(i);
      if (position.role() == Role.PUNCHED) {
        char sign = number.negative() ? position.negative() : position.positive();
        data[at + (i + 1) * page.unit() - 1] =
            Signs.punch(
                number.at(digit),
                sign == '-' ? Signs.MINUS : sign == '+' ? Signs.PLUS : Signs.NONE,
                settings);
      }
      digit += position.role().holdsDigit() ? 1 : 0;
    }
  }

  private String format(Scaling.Digits number) {
    char[] text = new char[positions.size()];
    boolean allSuppressed =
        number.significant().equals("0")
            && positions.stream().allMatch(p -> p.role().suppresses() || !p.role().holdsDigit());
    boolean significant = false;
    int lastFilled = -1;
    for (int i = 0, digit = 0; i < text.length; i++) {
      Position position = positions.get(i);
      Role role = position.role();
      int shown = role.holdsDigit() ? number.at(digit++) : -1;
      significant |=
          !allSuppressed
              && (shown > 0 || i >= picture.point() || (shown == 0 && !role.suppresses()));
      if (allSuppressed) {
        text[i] =
            fill == '*' && i == picture.point() && role == Role.INSERTED
                ? position.positive()
                : fill;
      } else if (!significant
          && (role.suppresses() || (role == Role.INSERTED && lastFilled >= 0))) {
        text[i] = fill;
        lastFilled = i;
      } else if (shown >= 0) {
        text[i] = shown == 0 && role == Role.BLANK_IF_ZERO ? ' ' : (char) ('0' + shown);
      } else {
        text[i] = number.negative() ? position.negative() : position.positive();
      }
    }
    if (floating != null && lastFilled >= 0) {
      text[lastFilled] = number.negative() ? floating.negative() : floating.positive();
    }
    return new String(text);
  }
}
