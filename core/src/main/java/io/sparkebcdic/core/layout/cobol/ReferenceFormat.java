package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A reading of a member's columns. */
enum ReferenceFormat {
  /** Every column is code. */
  FREE,
  /** Columns 1 to 6 are a sequence area. */
  NUMBERED,
  /** As well, what stands after column 72 is dropped, unless it could be code. */
  FIXED,
  /** As the compiler has it: what stands in columns 73 to 80 is dropped. */
  CARDS;

  private static final int INDICATOR = 6;
  private static final int MARGIN = 72;
  private static final int CARD = 80;
  private static final String NO_SEQUENCE = " ".repeat(INDICATOR);

  /** IBM i puts a sequence number and a date before each line. */
  private static final Pattern DATED = Pattern.compile("\\d{4}\\.?\\d\\d ?\\d\\d[01]\\d[0-3]\\d");

  private static final Pattern FREE_BY_DIRECTIVE =
      Pattern.compile("(?i)(>>|\\$).*SOURCE.*(FREE|VARIABLE)");
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "(?i)(>>\\s*\\p{L}|\\$\\s*(SET|IF|ELSE|ELIF|END|DISPLAY|REGION)\\b|(CBL|PROCESS)\\s(?!.*\\bPIC)).*");
  private static final Pattern LISTING =
      Pattern.compile("(?i)(EJECT|SKIP[123]|TITLE\\s+['\"].*['\"])\\s*\\.?");
  private static final Pattern ENTRY_START =
      Pattern.compile("\\s{0,5}+\\d{1,2}\\s++([\\p{L}:][^\\s.]*+).*");
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{7,8}(?=[*/]|\\s++\\d|\\s{4}|$)");
  private static final Pattern SHIFTED_ID =
      Pattern.compile("(?<=\\.|\\s\\s)\\s?(?=\\w{8}$)\\w{0,4}\\d{4,8}$");
  private static final Pattern WANTS_PICTURE = Pattern.compile("(?i)\\bPIC(TURE)?(\\s+IS)?$");

  /** Librarian's include, which starts in column 1. The rest of its card is not code. */
  private static final Pattern INCLUDE_CARD = Pattern.compile("(?i)^(-INC\\s+[\\w#@$-]+).*");

  private static final Pattern INCLUDE_RANGE =
      Pattern.compile("(?i)[\\d\\s]*+-INC\\s++[\\w#@$-]++,++\\d");

  /** The code of one line. A continuation carries on the word or literal before it. */
  record Line(String code, Place place, boolean continues) {
    boolean isDirective() {
      return DIRECTIVE.matcher(code.strip()).matches();
    }
  }

  /** The member's lines, without IBM i's dates if every line has one. */
  static List<Place> undated(List<Place> lines) {
    if (!lines.stream()
        .allMatch(line -> line.text().isEmpty() || DATED.matcher(line.text()).lookingAt())) {
      return lines;
    }
    return lines.stream()
        .map(
            line ->
                new Place(line.source(), line.line(), DATED.matcher(line.text()).replaceFirst("")))
        .toList();
  }

  /**
   * The formats to try, likeliest first. A member is a deck of cards if none of its lines has code
   * in the sequence area. Then the margins hold for every line, also for one that would parse
   * without.
   */
  static List<ReferenceFormat> candidates(List<Place> lines) {
    boolean keepsMargins =
        lines.stream().map(ReferenceFormat::textOf).allMatch(ReferenceFormat::keepsMargin);
    if (!keepsMargins) {
      return List.of(FREE, NUMBERED, FIXED);
    }
    boolean fitsCards =
        NUMBERED.lines(lines).stream()
            .map(line -> line.code().stripTrailing())
            .allMatch(
                code ->
                    code.length() <= CARD
                        && !(code.length() > MARGIN
                            && cutsPicture(code.substring(0, MARGIN), code.substring(MARGIN))));
    return fitsCards ? List.of(CARDS, FIXED, NUMBERED, FREE) : List.of(FIXED, NUMBERED, FREE);
  }

  /** Moves an include card to the code's columns, where its dash is not a continuation mark. */
  private static String textOf(Place line) {
    if (INCLUDE_RANGE.matcher(line.text()).lookingAt()) {
      throw line.error(
          "-INC with sequence numbers takes only a part of its member, which is not supported. Put"
              + " those lines in its place");
    }
    return line.text().startsWith("-")
        ? INCLUDE_CARD.matcher(line.text()).replaceFirst(NO_SEQUENCE + " $1")
        : line.text();
  }

  private static boolean keepsMargin(String text) {
    String rest = withoutSequence(text);
    int column = rest.length() - rest.stripLeading().length();
    return !FREE_BY_DIRECTIVE.matcher(text).find()
        && (rest.isBlank()
            || rest.strip().startsWith("*")
            || column > INDICATOR
            || (column == INDICATOR && "/-Dd$>".indexOf(rest.charAt(column)) >= 0));
  }

  private boolean hasMargin() {
    return this == FIXED || this == CARDS;
  }

  List<Line> lines(List<Place> source) {
    List<Line> lines = new ArrayList<>();
    for (Place place : source) {
      String text = this == FREE ? textOf(place) : withoutSequence(textOf(place));
      String code = text.strip();
      int column = text.length() - text.stripLeading().length();
      boolean atIndicator = column == INDICATOR || column == 0;
      boolean debugging = column == INDICATOR && code.matches("(?i)D([ \\d].*|COPY .*)?");
      if (code.isEmpty()
          || debugging
          || (code.startsWith("/") && column <= INDICATOR)
          || (code.startsWith("*")
              && (atIndicator || code.startsWith("*>") || !wantsPicture(lines)))) {
        continue;
      }
      boolean continues =
          atIndicator && code.startsWith("-") && !(this == FREE && code.matches("-+[\\dZz,.$-].*"));
      lines.add(
          new Line(
              continues ? " ".repeat(column + 1) + code.substring(1) : text, place, continues));
    }
    List<Line> kept = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean continued = i + 1 < lines.size() && lines.get(i + 1).continues();
      String code =
          !hasMargin()
              ? line.code()
              : this == CARDS && line.code().length() > MARGIN
                  ? line.code().substring(0, MARGIN)
                  : withoutIdentification(line.code(), continued);
      if (!LISTING.matcher(code.strip()).matches()) {
        // A continued literal runs through the margin, blanks and all.
        kept.add(
            new Line(
                continued ? code + " ".repeat(Math.max(0, MARGIN - code.length())) : code,
                line.place(),
                line.continues()));
      }
    }
    return kept;
  }

  private static boolean wantsPicture(List<Line> lines) {
    String before = lines.isEmpty() ? "" : lines.get(lines.size() - 1).code();
    return WANTS_PICTURE.matcher(before.substring(Math.max(0, before.length() - MARGIN))).find();
  }

  /** Blanks the sequence area, unless this line's code starts there. */
  private static String withoutSequence(String text) {
    if (text.startsWith(NO_SEQUENCE)) {
      return text;
    }
    Matcher longNumber = LONG_NUMBER.matcher(text);
    if (longNumber.lookingAt()) {
      return NO_SEQUENCE + text.substring(longNumber.end());
    }
    String area = text.substring(0, Math.min(INDICATOR, text.length()));
    String rest = text.substring(area.length());
    Matcher entry = ENTRY_START.matcher(text);
    boolean commented = rest.startsWith("*") || rest.startsWith("/");
    boolean isCode =
        !commented
            && ((entry.matches() && !Keywords.startsClause(entry.group(1)))
                || area.strip().equalsIgnoreCase("COPY")
                || Keywords.startsClause(area.strip().split("[\\s.]", 2)[0]));
    boolean hasIndicator =
        rest.isEmpty() || " */-Dd$>".indexOf(rest.charAt(0)) >= 0 || area.matches("\\d{6}");
    String firstWord = rest.strip().split("[\\s.]", 2)[0];
    // A star in the sequence area starts a comment, unless it starts a change tag before code.
    boolean earlyComment =
        area.strip().startsWith("*")
            && (area.strip().matches("\\*+ ?\\d{0,2}|\\*>.*")
                || !(rest.strip().matches("\\d{1,2}\\s.*")
                    || (rest.startsWith("- ") && !area.contains("-"))
                    || (rest.startsWith("     ")
                        && (Keywords.startsClause(firstWord)
                            || firstWord.equalsIgnoreCase("COPY")
                            || rest.strip().matches("['\"].*")))));
    return isCode || !hasIndicator || earlyComment ? text : " ".repeat(area.length()) + rest;
  }

  private static String withoutIdentification(String code, boolean continued) {
    if (code.length() < MARGIN + 8 && !continued && !code.endsWith(".")) {
      // Tabs, or a margin that was cut off, move the eight characters to the left.
      Matcher id = SHIFTED_ID.matcher(code);
      if (id.find()
          && (id.start() > MARGIN - 16 || code.substring(0, id.start()).strip().endsWith("."))) {
        return code.substring(0, id.start());
      }
    }
    if (code.length() <= MARGIN) {
      return code;
    }
    String head = code.substring(0, MARGIN);
    String tail = code.substring(MARGIN);
    if (continued || !couldBeCode(head, tail)) {
      return head;
    }
    Matcher id = SHIFTED_ID.matcher(code).region(MARGIN, code.length()).useTransparentBounds(true);
    return id.find() ? code.substring(0, id.start()) : code;
  }

  /** Whether the margin falls just after a picture's decimal point. */
  private static boolean cutsPicture(String head, String tail) {
    return head.endsWith(".") && tail.matches("[9Z][9Z*()\\dCRDB+-]{0,6}\\.?( .*)?");
  }

  private static boolean couldBeCode(String head, String tail) {
    if (Lexer.endsInLiteral(head)) {
      return true;
    }
    boolean closed = head.strip().endsWith(".");
    boolean hasClause = Arrays.stream(tail.split("[\\s.]+")).anyMatch(Keywords::startsClause);
    boolean splitsWord = head.charAt(MARGIN - 1) != ' ' && tail.charAt(0) != ' ';
    if (closed) {
      return tail.matches("(?i)\\s*(\\d{1,2}|COPY)\\s+\\p{L}.*\\.(\\s.*)?")
          || cutsPicture(head, tail);
    }
    boolean isIdentification = tail.matches("[\\w*#@$-]{8}") && !tail.matches("9+");
    return hasClause
        || tail.matches(".*\\.(\\s.*)?")
        || tail.strip().matches("['\"].*")
        || (!isIdentification && (splitsWord || Keywords.isLevel(head.strip())));
  }
}
