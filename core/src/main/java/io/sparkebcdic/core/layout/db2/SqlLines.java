package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of SQL or utility statements, wherever they stand: alone, in a job, or in a program.
 */
final class SqlLines {
  /** What is code in a line. A line of JCL ends a statement, so its code is a semicolon. */
  record Line(String code, Place place, boolean isHostComment) {}

  private static final int MARGIN = 72;
  private static final int CARD = 80;
  private static final int SEQUENCE = 6;
  private static final Pattern IDENTIFICATION = Pattern.compile("[A-Z0-9]{0,4}\\d{4,8}");
  private static final Pattern TERMINATOR =
      Pattern.compile("(?i)\\s*--#SET\\s+TERMINATOR\\s+(\\S).*");
  private static final Pattern HOST_COMMENT =
      Pattern.compile(
          "(?:[^-'\"(]{6}|\\s*+)\\*(?!\\s*+(?:[-+)/]\\s*+(?:\\d|$)|\\)|$)).*|.{6}/(?!\\*).*");

  private final List<Place> lines;
  private final boolean isJob;
  private final boolean hasSequence;

  SqlLines(LayoutText text) {
    lines = text.lines();
    isJob = lines.stream().anyMatch(line -> line.text().startsWith("//"));
    hasSequence =
        lines.stream()
            .map(Place::text)
            .allMatch(line -> line.isEmpty() || line.matches("\\d{6}.*"));
  }

  List<Place> all() {
    return lines;
  }

  /** Whether the lines could be cards, and would then say something else. */
  boolean mayBeCards() {
    int longest =
        lines.stream()
            .map(Place::text)
            .filter(line -> !isJcl(line) && !line.strip().startsWith("--"))
            .mapToInt(String::length)
            .max()
            .orElse(0);
    return longest >= MARGIN && longest <= CARD;
  }

  /**
   * Db2 reads a card up to column 72, and goes straight on in column 1 of the next. Other lines
   * lose only what is plainly a sequence number.
   */
  List<Line> code(boolean asCards) {
    List<Line> code = new ArrayList<>();
    String terminator = ";";
    for (int i = 0; i < lines.size(); i++) {
      Place place = lines.get(i);
      String last = cut(place.text(), asCards);
      if (isJcl(last)) {
        code.add(new Line(";", place, false));
        continue;
      }
      boolean isComment = isHostComment(last);
      StringBuilder text = new StringBuilder(last);
      while (asCards && !isComment && i + 1 < lines.size() && runsOn(last, lines.get(i + 1))) {
        last = cut(lines.get(++i).text(), true);
        text.append(last);
      }
      String line =
          text.substring(hasSequence ? Math.min(SEQUENCE, text.length()) : 0).stripTrailing();
      Matcher directive = TERMINATOR.matcher(line);
      if (directive.matches()) {
        terminator = directive.group(1);
      } else if (line.endsWith(terminator)) {
        line = line.substring(0, line.length() - terminator.length()) + ";";
      }
      code.add(new Line(line, place, isComment));
    }
    return code;
  }

  private static String cut(String line, boolean asCard) {
    boolean isNumbered =
        line.length() == CARD && IDENTIFICATION.matcher(line.substring(MARGIN)).matches();
    return line.length() > MARGIN && (asCard || isNumbered) ? line.substring(0, MARGIN) : line;
  }

  private boolean runsOn(String card, Place next) {
    return card.length() == MARGIN
        && !card.endsWith(" ")
        && !card.contains("--")
        && !hasSequence
        && !next.text().startsWith(" ")
        && !isJcl(cut(next.text(), true));
  }

  private boolean isJcl(String line) {
    return isJob && (line.startsWith("//") || line.strip().equals("/*"));
  }

  private static boolean isHostComment(String code) {
    return !code.strip().startsWith("/*")
        && code.indexOf("/*") != 5
        && HOST_COMMENT.matcher(code).matches();
  }
}
