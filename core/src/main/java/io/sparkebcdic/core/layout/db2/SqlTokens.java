package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words of SQL or of a utility statement, wherever it stands: alone, in a job, or in a program.
 */
final class SqlTokens {
  private static final int MARGIN = 72;
  private static final Pattern IDENTIFICATION = Pattern.compile("[A-Z0-9]{0,4}\\d{4,8}");
  private static final Pattern HOST_COMMENT =
      Pattern.compile(
          "(?:[^-'\"(]{6}|\\s*+)\\*(?!\\s*+(?:[-+)/]\\s*+(?:\\d|$)|\\)|$)).*|.{6}/(?!\\*).*");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>--.*|\\*>.*|/\\*)|(?<marker>[XxGgNn]|[Bb][Xx])?'(?<text>[^']*+(?:''[^']*+){0,999}+)'?|\"(?<name>[^\"]*+(?:\"\"[^\"]*+){0,999}+)\"?|(?<word>[\\p{L}\\p{N}_#@$]++)|<>|[!^¬]=|\\S");

  enum Kind {
    WORD,
    NAME,
    TEXT,
    HEX,
    SYMBOL,
    END
  }

  /** Words are in capitals. */
  record Token(Kind kind, String text, Place place) {}

  private final List<Token> tokens = new ArrayList<>();
  private int next;

  SqlTokens(LayoutText source) {
    List<Place> lines = source.lines();
    boolean isJob = lines.stream().anyMatch(line -> line.text().startsWith("//"));
    boolean hasSequence =
        lines.stream()
            .map(Place::text)
            .allMatch(line -> line.isEmpty() || line.matches("\\d{6}.*"));
    boolean inComment = false;
    for (Place line : lines) {
      String code = line.text();
      if (code.length() == MARGIN + 8 && IDENTIFICATION.matcher(code.substring(MARGIN)).matches()) {
        code = code.substring(0, MARGIN);
      }
      if (isJob && (code.startsWith("//") || code.strip().equals("/*"))) {
        add(new Token(Kind.SYMBOL, ";", line));
      } else if (inComment || !isHostComment(code)) {
        inComment =
            scan(hasSequence ? code.substring(Math.min(6, code.length())) : code, line, inComment);
      }
    }
    add(new Token(Kind.END, "", lines.get(lines.size() - 1)));
  }

  private static boolean isHostComment(String code) {
    return !code.strip().startsWith("/*")
        && code.indexOf("/*") != 5
        && HOST_COMMENT.matcher(code).matches();
  }

  /** Returns whether the line ends inside a comment. */
  private boolean scan(String code, Place line, boolean startsInComment) {
    Matcher token = TOKEN.matcher(code);
    boolean inComment = startsInComment;
    for (int at = 0; ; at = token.end()) {
      if (inComment) {
        at = code.indexOf("*/", at) + 2;
        if (at < 2) {
          return true;
        }
      }
      if (!token.find(at)) {
        return false;
      }
      inComment = token.group().equals("/*");
      if (token.group("comment") == null) {
        add(
            token.group("text") != null
                ? new Token(
                    Objects.toString(token.group("marker"), "").matches("[Bb]?[Xx]")
                        ? Kind.HEX
                        : Kind.TEXT,
                    token.group("text").replace("''", "'"),
                    line)
                : token.group("name") != null
                    ? new Token(
                        Kind.NAME, token.group("name").replace("\"\"", "\"").stripTrailing(), line)
                    : new Token(
                        token.group("word") != null ? Kind.WORD : Kind.SYMBOL,
                        token.group().toUpperCase(Locale.ROOT),
                        line));
      }
    }
  }

  private void add(Token token) {
    if (tokens.size() == Limits.LAYOUT_TOKENS) {
      throw token.place().error(Limits.exceeded("the number of words", Limits.LAYOUT_TOKENS));
    }
    tokens.add(token);
  }

  void rewind() {
    next = 0;
  }

  Token peek() {
    return tokens.get(next);
  }

  Token take() {
    return tokens.get(atEnd() ? next : next++);
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  /** Whether these keywords or symbols come next. */
  boolean at(String... words) {
    for (int i = 0; i < words.length; i++) {
      Token token = tokens.get(Math.min(next + i, tokens.size() - 1));
      if ((token.kind() != Kind.WORD && token.kind() != Kind.SYMBOL)
          || !token.text().equals(words[i])) {
        return false;
      }
    }
    return true;
  }

  boolean accept(String... words) {
    boolean found = at(words);
    next += found ? words.length : 0;
    return found;
  }

  /** Takes one of these keywords, and returns it or "". */
  String acceptAny(String... choices) {
    return Arrays.stream(choices)
        .filter(this::at)
        .findFirst()
        .map(word -> take().text())
        .orElse("");
  }

  void require(String word) {
    if (!accept(word)) {
      throw expected(word);
    }
  }

  boolean atNumber() {
    return peek().kind() == Kind.WORD && peek().text().matches("\\d+");
  }

  int number() {
    if (!atNumber() || !peek().text().matches("0*\\d{1,9}")) {
      throw expected("a number of up to nine digits");
    }
    return Integer.parseInt(take().text());
  }

  boolean atName() {
    return peek().kind() == Kind.WORD || (peek().kind() == Kind.NAME && !peek().text().isEmpty());
  }

  /** The last part of a name that may be qualified. */
  String name() {
    String name;
    do {
      if (!atName()) {
        throw expected("a name");
      }
      name = take().text();
    } while (accept("."));
    return name;
  }

  /** Passes over a word, or all that a bracket holds. */
  void skip() {
    int depth = 0;
    do {
      depth += at("(") ? 1 : at(")") ? -1 : 0;
      take();
    } while (depth > 0 && !atEnd());
  }

  /** Whether a list's entry ends here. */
  boolean atEntryEnd() {
    return at(",") || at(")") || at(";") || atEnd();
  }

  EbcdicException expected(String what) {
    return peek()
        .place()
        .error(
            "expected "
                + what
                + ", but found "
                + (atEnd() ? "the end" : Messages.quote(peek().text())));
  }

  EbcdicException unsupported(String clause, String advice) {
    return tokens.get(Math.max(0, next - 1)).place().error(clause + " is not supported. " + advice);
  }
}
