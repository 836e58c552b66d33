package io.sparkebcdic.core.layout.comment;

import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a language marks its comments. */
public enum CommentSyntax {
  COBOL("\\.(\\s|$)", null, "*>"),
  PLI("[,;]$", "/*", "//"),
  SQL("[,;)]$", "/*", "--");

  private static final int MARGIN = 72;

  /** A comment that starts here is too far right to be about the entry below it. */
  private static final int FAR_RIGHT = 30;

  /** A star or slash in column 7, or a star before all else. IBM i puts a date before the line. */
  private static final Pattern COMMENT_LINE =
      Pattern.compile(
          "(?:\\d{12}|\\d{4}\\.\\d\\d"
              + " \\d{6})?(?:\\s*+\\*>?|(?!\\s*\\d\\d?\\s)(?:\\d{8}|.{6})(?:\\*>?|/))");

  private static final Pattern SEQUENCE_AREA = Pattern.compile("^\\d{6,14}");
  private static final Pattern IDENTIFICATION = Pattern.compile("\\s*[A-Z0-9#@$.-]{1,8}");

  /**
   * The code and the comment of a line. It continues a comment that is open, or that it stands just
   * under.
   */
  record Line(String code, @Nullable String comment, boolean continuesComment) {}

  @SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
  private final Pattern entryEnd;

  private final @Nullable String blockStart;
  private final String lineStart;

  CommentSyntax(String entryEnd, @Nullable String blockStart, String lineStart) {
    this.entryEnd = Pattern.compile(entryEnd);
    this.blockStart = blockStart;
    this.lineStart = lineStart;
  }

  boolean endsEntry(String code) {
    return entryEnd.matcher(code).find();
  }

  List<Line> split(List<Place> source) {
    // A comment's last word may pass the margin, but that of most lines does not.
    boolean hasIdentification =
        2 * source.stream().filter(line -> isIdentified(line.text())).count()
            > source.stream().filter(line -> !line.text().isEmpty()).count();
    List<Line> lines = new ArrayList<>();
    boolean inBlock = false;
    // The column of the comment that stands after the code of the line before.
    int trailing = -1;
    for (Place place : source) {
      String text = place.text();
      if (isIdentified(text)
          && (hasIdentification || text.substring(MARGIN).matches("\\w*\\d{4}"))) {
        text = text.substring(0, MARGIN);
      }
      Matcher whole = COMMENT_LINE.matcher(text);
      if (this == COBOL && whole.lookingAt()) {
        lines.add(new Line("", text.substring(whole.end()), false));
      } else {
        inBlock = scan(SEQUENCE_AREA.matcher(text).replaceFirst(""), inBlock, lines);
      }
      Line line = lines.get(lines.size() - 1);
      int column =
          Math.max(text.indexOf(lineStart), blockStart == null ? -1 : text.indexOf(blockStart));
      boolean isUnder =
          line.code().isEmpty() && trailing >= 0 && column >= Math.min(trailing, FAR_RIGHT);
      if (isUnder) {
        lines.set(lines.size() - 1, new Line("", line.comment(), true));
      }
      trailing = isUnder ? trailing : line.code().isEmpty() || line.comment() == null ? -1 : column;
    }
    return lines;
  }

  private static boolean isIdentified(String text) {
    return text.length() > MARGIN
        && text.length() <= MARGIN + 8
        && IDENTIFICATION.matcher(text.substring(MARGIN)).matches();
  }

  /** Adds the line, and returns whether a block is open at its end. */
  private boolean scan(String text, boolean startsInBlock, List<Line> lines) {
    StringBuilder code = new StringBuilder();
    List<String> comments = new ArrayList<>();
    boolean inBlock = startsInBlock;
    char quote = 0;
    for (int at = 0; at < text.length(); ) {
      if (inBlock) {
        int close = text.indexOf("*/", at);
        inBlock = close < 0;
        comments.add(text.substring(at, inBlock ? text.length() : close));
        at = inBlock ? text.length() : close + 2;
      } else if (quote == 0 && text.startsWith(lineStart, at)) {
        comments.add(text.substring(at + lineStart.length()));
        at = text.length();
      } else if (quote == 0 && blockStart != null && text.startsWith(blockStart, at)) {
        inBlock = true;
        at += blockStart.length();
      } else {
        char c = text.charAt(at++);
        quote = c == quote ? 0 : quote == 0 && (c == '\'' || c == '"') ? c : quote;
        code.append(c);
      }
    }
    boolean hasComment = !comments.isEmpty() || inBlock;
    lines.add(
        new Line(
            code.toString().strip(),
            hasComment ? String.join(" ", comments) : null,
            startsInBlock));
    return inBlock;
  }
}
