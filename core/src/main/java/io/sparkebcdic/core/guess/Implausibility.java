package io.sparkebcdic.core.guess;

import java.util.HashMap;
import java.util.Map;

/**
 * A cost for each thing that people and programs seldom write. Plain letters, digits and blanks are
 * free.
 */
final class Implausibility {
  /**
   * Among the commonest in Chinese, Japanese and Korean, whose pages all make some ideograph of
   * most pairs.
   */
  private static final String COMMON_IDEOGRAPHS =
      "的一是不了在人有我他这個个们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而子那得于於着著下自之年过過发發后後作里用道行所然家种事成方多经經法学學如都同现現当當没沒动動面起看定天分还還进進好小部其些主样樣理心本前开開但因只从從想实實日月無无使名文入数數"
          + "이다는의에을를가하고지기사한서로리자시대도수있인정어없습니합용일";

  private static final String VOWELS = "aeiouyäöüåæøéèàùòì";
  private static final int ODD = 40;
  private static final int RARE = 70;
  private static final int CONTROL = 100;

  private final String text;

  private Implausibility(String text) {
    this.text = text;
  }

  static long of(String text) {
    return new Implausibility(text).total();
  }

  private long total() {
    long cost = bracketCost('[', ']') + bracketCost('{', '}');
    Map<Character, Integer> letters = new HashMap<>();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isLetter(c)) {
        cost += letterCost(i);
        if (c >= 0x80 && c < 0x2E80) {
          letters.merge(c == 'İ' ? c : Character.toLowerCase(c), 1, Integer::sum);
        }
      } else {
        cost += symbolCost(i);
      }
    }
    return cost
        + (text.chars().filter(c -> c == '`').count() % 2) * ODD
        + (letters.isEmpty() ? 0 : Language.cost(text, letters));
  }

  private char at(int index) {
    return index < 0 || index >= text.length() ? '\n' : text.charAt(index);
  }

  private static boolean isLetter(char c) {
    return (Character.isLetter(c) && "ªºµ".indexOf(c) < 0)
        || (c >= 0xE31 && c <= 0xE4E && c != 0xE3F);
  }

  /** Latin is 0; each other script of the pages has a number of its own. */
  private static int script(char c) {
    return c < 0x370
        ? 0
        : c >= 0x2E80 && c < 0xFB50 ? 1 : c >= 0xFF00 ? 2 : c >= 0xFB50 ? 6 : c >> 8;
  }

  private int letterCost(int i) {
    char c = at(i);
    char before = at(i - 1);
    char after = at(i + 1);
    boolean upper = Character.isUpperCase(c);
    if (c < 0x80) {
      boolean amongCapitals =
          Character.isUpperCase(before)
              && Character.isUpperCase(after)
              && Character.isUpperCase(at(i - 2));
      return upper ? (Character.isLowerCase(before) ? 5 : 0) : amongCapitals ? ODD : 0;
    }
    if (c >= 0x2E80) {
      boolean common = COMMON_IDEOGRAPHS.indexOf(c) >= 0 || (c >= 0x3041 && c <= 0x30FC);
      boolean alone = script(before) != script(c) && script(after) != script(c);
      boolean touchesLatin =
          (isLetter(before) && script(before) == 0) || (isLetter(after) && script(after) == 0);
      return (common ? 1 : script(c) == 1 ? 20 : touchesLatin ? ODD : 12)
          + (alone && script(c) != 1 ? ODD : 0);
    }
    int cost =
        isLetter(before) || isLetter(after) ? 0 : loneLetterCost(c, before == ' ' && after == ' ');
    boolean inCapitals = Character.isUpperCase(before) && Character.isUpperCase(at(i - 2));
    cost +=
        (upper && Character.isLowerCase(before))
                || (upper && isLetter(before) && Character.isLowerCase(after))
                || (!upper && inCapitals && c != 'ß')
            ? ODD
            : 0;
    cost +=
        (isLetter(before) && script(before) != script(c))
                || (isLetter(after) && script(after) != script(c))
            ? ODD
            : 0;
    cost += script(c) == 0 && before >= 0x80 && after >= 0x80 ? 20 : 0;
    cost +=
        VOWELS.indexOf(c) >= 0 && VOWELS.indexOf(before) >= 0 && VOWELS.indexOf(after) >= 0
            ? 20
            : 0;
    return cost + (Character.isDigit(before) || Character.isDigit(after) ? 20 : 0);
  }

  private static int loneLetterCost(char c, boolean spaced) {
    boolean isWord = script(c) != 0 || "àèéåíáįÈÀÉ".indexOf(c) >= 0;
    return !isWord ? ODD : spaced ? 10 : 25;
  }

  private int symbolCost(int i) {
    char c = at(i);
    char before = at(i - 1);
    char after = at(i + 1);
    boolean inWord = isLetter(before) && isLetter(after);
    boolean spaced = before == ' ' && after == ' ';
    boolean starts = !Character.isLetterOrDigit(before);
    boolean usual =
        switch (c) {
          case '!' ->
              (!starts && !Character.isLetterOrDigit(after))
                  || after == '='
                  || before == '#'
                  || before == '<'
                  || (before == ' ' && after == '\n')
                  || (before == '(' && isLetter(after));
          case '#' ->
              starts
                  && (Character.isLetterOrDigit(after)
                      || before == '\n'
                      || after == '!'
                      || after == ' ');
          case '$' -> starts && (Character.isLetterOrDigit(after) || "{(_".indexOf(after) >= 0);
          case '£', '€' ->
              Character.isDigit(after)
                  || Character.isDigit(before)
                  || (before == ' ' && Character.isDigit(at(i - 2)));
          case '@' ->
              starts
                  ? isLetter(after)
                  : Character.isLetterOrDigit(after)
                      && text.substring(i, Math.min(text.length(), i + 24))
                          .matches("(?s)@[\\w-]+\\.\\w.*");
          case '|' -> spaced || after == '|' || before == '|' || after == '=';
          case '\\' ->
              (starts && "ntrdwsb0\"'\\.\n".indexOf(after) >= 0)
                  || before == ':'
                  || before == '\\'
                  || (after == 'n' && !isLetter(at(i + 2)));
          case '^' ->
              spaced
                  || "['\"/".indexOf(before) >= 0
                  || after == '='
                  || (!starts && Character.isDigit(after));
          case '~' -> starts && (after == '/' || before == '=' || before == '/' || before == ' ');
          case '`' -> starts != !Character.isLetterOrDigit(after) || before == '`' || after == '`';
          case '¿', '¡', '«' -> starts;
          case '»' -> !isLetter(after);
          case '°', 'º', 'ª' ->
              Character.isDigit(before) || (!starts && !isLetter(at(i - 2)) && !isLetter(after));
          case '§' -> Character.isDigit(after) || Character.isDigit(at(i + 2));
          default -> false;
        };
    if (usual) {
      return c < 0x80 ? 15 : 20;
    }
    if (c == ' ' || (c >= '0' && c <= '9') || c == '\n' || c == '\r' || c == '\t') {
      return 0;
    }
    if (Character.isISOControl(c)) {
      return c == 0 ? 10 : c == 0x85 ? 20 : CONTROL;
    }
    if (Character.isDigit(c)) {
      return Character.isDigit(before) || Character.isDigit(after) ? 10 : RARE;
    }
    int glued = (inWord && "'-._/[".indexOf(c) < 0) || (c == '{' && isLetter(before)) ? ODD : 0;
    return glued
        + (".,-'():;/\"?、。，：（）「」".indexOf(c) >= 0
            ? 3
            : "*+=<>&%_[]{}".indexOf(c) >= 0
                ? 10
                : c < 0x80 || c == 0xA0 || c > 0x2000 ? ODD : RARE);
  }

  private long bracketCost(char open, char close) {
    long unmatched = 0;
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += at(i) == open ? 1 : at(i) == close ? -1 : 0;
      unmatched += depth < 0 ? 1 : 0;
      depth = Math.max(depth, 0);
    }
    return (unmatched + depth) * ODD;
  }
}
