package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of SQL or of a utility statement. A word may hold symbols, such as &amp;A or %%A%%. */
final class SqlTokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>--.*|\\*>.*|/\\*)"
              + "|(?<marker>[XxGgNn]|[BbGgUu][Xx])?'(?<text>[^']*+(?:''[^']*+){0,999}+)'?"
              + "|\"(?<name>[^\"]*+(?:\"\"[^\"]*+){0,999}+)\"?"
              + "|(?<word>(?:[\\p{L}\\p{N}_#@$]++|&[\\p{L}\\p{N}_#@$]++\\.?|%%){1,999}+)"
              + "|<>|[!^¬]=|\\S");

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

  SqlTokens(List<SqlLines.Line> lines) {
    boolean inComment = false;
    for (SqlLines.Line line : lines) {
      if (inComment || !line.isHostComment()) {
        inComment = scan(line.code(), line.place(), inComment);
      }
    }
    add(new Token(Kind.END, "", lines.get(lines.size() - 1).place()));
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
        add(tokenOf(token, line));
      }
    }
  }

  private static Token tokenOf(Matcher token, Place line) {
    if (token.group("text") != null) {
      boolean isHex = Objects.toString(token.group("marker"), "").matches(".?[Xx]");
      return new Token(isHex ? Kind.HEX : Kind.TEXT, token.group("text").replace("''", "'"), line);
    }
    if (token.group("name") != null) {
      return new Token(Kind.NAME, token.group("name").replace("\"\"", "\"").stripTrailing(), line);
    }
    return new Token(
        token.group("word") != null ? Kind.WORD : Kind.SYMBOL,
        token.group().toUpperCase(Locale.ROOT),
        line);
  }

  private void add(Token token) {
    if (tokens.size() == Limits.LAYOUT_TOKENS) {
      throw token.place().error(Limits.exceeded("the number of words", Limits.LAYOUT_TOKENS));
    }
    tokens.add(token);
  }

  int position() {
    return next;
  }

  void moveTo(int position) {
    next = position;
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

  boolean atAny(Set<String> words) {
    return words.contains(peek().text()) && at(peek().text());
  }

  boolean atConstant() {
    return peek().kind() == Kind.TEXT || peek().kind() == Kind.HEX;
  }

  /** Takes a constant in quotes, which may not be empty. */
  Literal constant(String wanted) {
    if (!atConstant() || peek().text().isEmpty()) {
      throw expected(wanted);
    }
    Token value = take();
    return new Literal(
        value.kind() == Kind.HEX ? Literal.Kind.HEX : Literal.Kind.TEXT, value.text());
  }

  /** Takes what an option is set to, which may stand in brackets. */
  <T> T operand(Supplier<T> value) {
    boolean isBracketed = accept("(");
    T result = value.get();
    if (isBracketed) {
      require(")");
    }
    return result;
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
    return qualifiedName("").name();
  }

  /** IBM i may part a library from its table with a slash. */
  QualifiedName qualifiedName(String defaultSchema) {
    String schema;
    String name = defaultSchema;
    do {
      if (!atName()) {
        throw expected("a name");
      }
      schema = name;
      name = take().text();
    } while (accept(".") || accept("/"));
    return new QualifiedName(schema, name);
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

  /** The refusal of what comes next, which is not known to leave bytes and values as they are. */
  EbcdicException unknown(String where) {
    Token clause = peek();
    return clause
        .place()
        .error(
            Messages.quote(clause.text())
                + " in "
                + where
                + " is not supported, as it may change the bytes or their values. If it does not,"
                + " remove it; or look for a missing comma or semicolon");
  }
}
