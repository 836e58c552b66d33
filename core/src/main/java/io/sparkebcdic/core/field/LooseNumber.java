package io.sparkebcdic.core.field;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an edited number that strays from its picture, where its value is beyond doubt: its decimal
 * point is there to see, or its last digit is in its place.
 */
final class LooseNumber {
  private final @Nullable Pattern form;
  private final int digits;
  private final int lastDigit;
  private final boolean signed;

  /** The digits after a point that is shown, or -1 if the picture shows none. */
  private final int places;

  LooseNumber(EditedPicture picture, String nationalCurrency, boolean signed) {
    this.signed = signed;
    List<EditedPicture.Position> positions = picture.positions();
    digits = picture.digits();
    int[] digitsAt =
        IntStream.range(0, positions.size())
            .filter(i -> positions.get(i).role().holdsDigit())
            .toArray();
    lastDigit = digitsAt[digitsAt.length - 1];
    char point =
        picture.point() < positions.size() && isPunctuation(positions.get(picture.point()))
            ? positions.get(picture.point()).positive()
            : 0;
    places =
        point == 0 ? -1 : (int) Arrays.stream(digitsAt).filter(i -> i > picture.point()).count();
    String separators =
        positions.stream()
            .filter(LooseNumber::isPunctuation)
            .map(position -> "" + position.positive())
            .filter(symbol -> symbol.charAt(0) != point)
            .distinct()
            .collect(joining());
    String separator =
        !separators.isEmpty() ? separators : point == 0 ? "" : point == '.' ? "," : ".";
    // Slashes, zeros and blanks among the digits make a date or a code, and not an amount.
    boolean isAmount =
        separator.length() <= 1
            && IntStream.rangeClosed(digitsAt[0], lastDigit)
                .mapToObj(positions::get)
                .allMatch(
                    position ->
                        position.role() == EditedPicture.Role.INSERTED
                            ? isPunctuation(position)
                            : position.role() != EditedPicture.Role.PUNCHED);
    String currency =
        "[$£€¥" + (nationalCurrency.isEmpty() ? "" : Pattern.quote(nationalCurrency)) + "]?+[ *]*+";
    // CR and DB mean a minus only where the picture has that very word.
    String word =
        positions.stream()
            .map(position -> "" + position.negative())
            .filter(shown -> shown.matches("[A-Z]"))
            .collect(joining());
    form =
        !isAmount
            ? null
            : Pattern.compile(
                "[ *]*+"
                    + currency
                    + "(?:(?<before>[-+])[ *]*+"
                    + currency
                    + ")?"
                    + "(?<whole>"
                    + (separator.isEmpty() ? "" : "\\d{1,3}(?:\\" + separator + "\\d{3})+|")
                    + "\\d*)"
                    + "(?<fraction>"
                    + (point == 0 ? "" : "\\" + point + "\\d*|")
                    + ") *+(?<after>[-+]|"
                    + word
                    + "|) *");
  }

  private static boolean isPunctuation(EditedPicture.Position position) {
    return position.role() == EditedPicture.Role.INSERTED
        && (position.positive() == '.' || position.positive() == ',');
  }

  /** The integer that the picture's digits would hold, or null. */
  @Nullable BigInteger parse(String text) {
    Matcher number = form == null ? null : form.matcher(text);
    if (number == null
        || !number.matches()
        || (number.group("before") != null && !number.group("after").isEmpty())) {
      return null;
    }
    String fraction = number.group("fraction").replaceAll("\\D", "");
    String all = number.group("whole").replaceAll("\\D", "") + fraction;
    if (all.isEmpty() || fraction.length() > Math.max(places, 0)) {
      return null;
    }
    BigInteger stored = new BigInteger(all + "0".repeat(Math.max(places, 0) - fraction.length()));
    boolean isPlaced =
        !number.group("fraction").isEmpty()
            || stored.signum() == 0
            || (places <= 0 && number.end("whole") == lastDigit + 1);
    boolean negative =
        Objects.toString(number.group("before"), number.group("after")).matches("-|CR|DB");
    return !isPlaced || stored.toString().length() > digits || (negative && !signed)
        ? null
        : negative ? stored.negate() : stored;
  }
}
