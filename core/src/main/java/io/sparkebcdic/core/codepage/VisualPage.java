package io.sparkebcdic.core.codepage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.ibm.icu.text.ArabicShaping;
import com.ibm.icu.text.ArabicShapingException;
import com.ibm.icu.text.Bidi;
import io.sparkebcdic.core.ByteSink;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A page whose text is stored as it is shown, from left to right and with Arabic shaped. Strings
 * are in reading order, with all padding at their end.
 */
final class VisualPage extends CodePage {
  private static final ArabicShaping SHAPE = new ArabicShaping(ArabicShaping.LETTERS_SHAPE);
  private static final ArabicShaping UNSHAPE = new ArabicShaping(ArabicShaping.LETTERS_UNSHAPE);

  /** The second cell of a wide letter. */
  private static final String TAIL = "\u200B";

  private final SingleBytePage stored;

  VisualPage(String name, SingleBytePage stored) {
    super(name, stored.family(), new byte[] {stored.blankAt(0)});
    this.stored = stored;
  }

  @Override
  CodePage with(String itsName, Map<Integer, Integer> singles, Map<Integer, Integer> pairs) {
    return new VisualPage(itsName, stored.with(itsName, singles, pairs));
  }

  @Override
  public int decode(byte[] bytes, int from, int to, ByteSink out) {
    int mark = out.size;
    int bad = stored.decode(bytes, from, to, out);
    String shown = new String(out.array, mark, out.size - mark, UTF_8);
    if (bad == OK && isRightToLeft(shown)) {
      int end = endOfText(shown);
      String text = shown.substring(0, end).replaceFirst("^ ++", "");
      String read =
          shaped(UNSHAPE, reordered(text.replace(TAIL, ""), Bidi.REORDER_INVERSE_LIKE_DIRECT));
      out.size = mark;
      out.add((read + " ".repeat(end - text.length()) + shown.substring(end)).getBytes(UTF_8));
    }
    return bad;
  }

  @Override
  public int encode(byte[] utf8, int from, int to, ByteSink out) {
    String text = new String(utf8, from, to - from, UTF_8);
    if (!isRightToLeft(text)) {
      return stored.encode(utf8, from, to, out);
    }
    int end = endOfText(text);
    String forms =
        shaped(SHAPE, text.substring(0, end)).chars().mapToObj(this::storedForm).collect(joining());
    byte[] shown = (reordered(forms, Bidi.REORDER_DEFAULT) + text.substring(end)).getBytes(UTF_8);
    return stored.encode(shown, 0, shown.length, out) == OK
        ? OK
        : Math.max(from, stored.encode(utf8, from, to, new ByteSink(0)));
  }

  /**
   * Unicode has isolated, final, initial and medial forms, in that order. The pages have one for
   * each two.
   */
  private String storedForm(int form) {
    if (stored.code(form) != SingleBytePage.UNMAPPED) {
      return Character.toString(form);
    }
    String letter = shaped(UNSHAPE, Character.toString(form));
    long before =
        IntStream.rangeClosed(1, 3)
            .takeWhile(
                back ->
                    form >= 0xFE80 + back
                        && shaped(UNSHAPE, Character.toString(form - back)).equals(letter))
            .count();
    return before % 2 == 1 && stored.code(form - 1) != SingleBytePage.UNMAPPED
        ? Character.toString(form - 1)
        : letter;
  }

  private static int endOfText(String text) {
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == 0)) {
      end--;
    }
    return end;
  }

  private static boolean isRightToLeft(String text) {
    return text.chars()
        .map(Character::getDirectionality)
        .anyMatch(
            way ->
                way == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                    || way == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC);
  }

  private static String reordered(String text, int mode) {
    Bidi bidi = new Bidi();
    bidi.setReorderingMode(mode);
    bidi.setPara(text, Bidi.RTL, null);
    return bidi.writeReordered(Bidi.DO_MIRRORING | Bidi.KEEP_BASE_COMBINING);
  }

  private static String shaped(ArabicShaping shaping, String text) {
    try {
      return shaping.shape(text);
    } catch (ArabicShapingException e) {
      throw new IllegalStateException("Only shaping to a fixed length can fail.", e);
    }
  }
}
