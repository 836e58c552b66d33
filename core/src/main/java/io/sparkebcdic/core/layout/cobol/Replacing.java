package io.sparkebcdic.core.layout.cobol;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** A REPLACING phrase: pairs are tried in order, on whole text words, and never rescanned. */
final class Replacing {
  private enum Match {
    WHOLE,
    LEADING,
    TRAILING
  }

  private record Pair(Match match, List<Token> from, List<Token> to) {}

  private final List<Pair> pairs = new ArrayList<>();

  /** Reads pairs up to a period or the end. */
  Replacing(TokenStream in) {
    while (!in.at(Token.Kind.PERIOD) && !in.at(Token.Kind.END)) {
      Match match =
          in.accept("LEADING")
              ? Match.LEADING
              : in.accept("TRAILING") ? Match.TRAILING : Match.WHOLE;
      List<Token> from = operand(in);
      if (from.isEmpty() || !in.accept("BY")) {
        throw in.expected("==text== BY ==text==");
      }
      pairs.add(new Pair(from.size() == 1 ? match : Match.WHOLE, from, operand(in)));
      requireFewPairs(in);
    }
  }

  /** Obeys the REPLACE statements among the words. Each holds until the next. */
  static List<Token> applyStatements(List<Token> tokens, Token end) {
    if (tokens.stream().noneMatch(token -> token.is("REPLACE"))) {
      return tokens;
    }
    TokenStream in = new TokenStream(Stream.concat(tokens.stream(), Stream.of(end)).toList());
    Deque<Replacing> active = new ArrayDeque<>();
    List<Token> result = new ArrayList<>();
    while (!in.at(Token.Kind.END)) {
      List<Token> stretch = new ArrayList<>();
      while (!in.at(Token.Kind.END) && !startsStatement(in)) {
        stretch.add(in.take());
      }
      result.addAll(active.isEmpty() ? stretch : active.getFirst().apply(stretch));
      if (result.size() > Limits.LAYOUT_TOKENS) {
        throw in.peek()
            .place()
            .error(Limits.exceeded("the number of words after REPLACE", Limits.LAYOUT_TOKENS));
      }
      if (in.accept("REPLACE")) {
        statement(in, active);
      }
    }
    return result;
  }

  private static boolean startsStatement(TokenStream in) {
    return in.peek().is("REPLACE")
        && (in.peek(1).kind() == Token.Kind.PSEUDO_TEXT
            || in.peek(1).word().matches("OFF|ALSO|LAST|LEADING|TRAILING"));
  }

  private static void statement(TokenStream in, Deque<Replacing> active) {
    boolean stacks = in.accept("ALSO", "LAST");
    if (!stacks) {
      active.clear();
    }
    if (in.accept("OFF")) {
      active.pollFirst();
    } else {
      Replacing replacing = new Replacing(in);
      replacing.pairs.addAll(active.isEmpty() ? List.of() : active.getFirst().pairs);
      replacing.requireFewPairs(in);
      active.push(replacing);
    }
    in.skipSentence();
  }

  private void requireFewPairs(TokenStream in) {
    if (pairs.size() > Limits.REPLACING_PAIRS) {
      throw in.peek()
          .place()
          .error(Limits.exceeded("the number of replacements", Limits.REPLACING_PAIRS));
    }
  }

  private static List<Token> operand(TokenStream in) {
    List<Token> words = new ArrayList<>();
    if (in.at(Token.Kind.PSEUDO_TEXT)) {
      for (in.take(); !in.at(Token.Kind.PSEUDO_TEXT); words.add(in.take())) {
        if (in.at(Token.Kind.END)) {
          throw in.expected("the closing ==");
        }
      }
      in.take();
      return words;
    }
    if (!in.at(Token.Kind.WORD) && !in.at(Token.Kind.LITERAL)) {
      throw in.expected("==text==, a word or a literal");
    }
    do {
      words.add(in.take());
    } while (in.peek().glued() && in.at(Token.Kind.WORD));
    return words;
  }

  List<Token> apply(List<Token> tokens) {
    List<Token> result = new ArrayList<>();
    int at = 0;
    while (at < tokens.size()) {
      at += replaceAt(tokens, at, result);
      if (result.size() > Limits.LAYOUT_TOKENS) {
        throw tokens
            .get(at - 1)
            .place()
            .error(Limits.exceeded("the number of words after REPLACING", Limits.LAYOUT_TOKENS));
      }
    }
    return result;
  }

  /** Appends what stands for the words at this index, and returns how many they were. */
  private int replaceAt(List<Token> tokens, int at, List<Token> result) {
    Token first = tokens.get(at);
    for (Pair pair : pairs) {
      String part = pair.from().get(0).word();
      if (pair.match() == Match.WHOLE && matches(pair.from(), tokens, at)) {
        for (int i = 0; i < pair.to().size(); i++) {
          Token word = pair.to().get(i);
          result.add(
              word.at(first, i == 0 ? first.glued() : word.glued(), i == 0 && first.firstOnLine()));
        }
        if (pair.to().isEmpty()) {
          // An empty word keeps the gap before it, so that its neighbours do not join.
          result.add(
              new Token(
                  Token.Kind.WORD, "", "", first.place(), first.glued(), first.firstOnLine()));
        }
        return pair.from().size();
      }
      int rest = first.text().length() - part.length();
      boolean leading = pair.match() == Match.LEADING;
      if (pair.match() != Match.WHOLE
          && first.kind() == Token.Kind.WORD
          && !part.isEmpty()
          && first.text().regionMatches(true, leading ? 0 : rest, part, 0, part.length())) {
        String by = pair.to().stream().map(Token::text).collect(joining());
        result.add(
            first.withText(
                leading
                    ? by + first.text().substring(part.length())
                    : first.text().substring(0, rest) + by));
        return 1;
      }
    }
    result.add(first);
    return 1;
  }

  private static boolean matches(List<Token> from, List<Token> tokens, int at) {
    for (int i = 0; i < from.size(); i++) {
      Token wanted = from.get(i);
      Token found = at + i < tokens.size() ? tokens.get(at + i) : null;
      if (found == null
          || found.kind() != wanted.kind()
          || !(wanted.kind() == Token.Kind.WORD
              ? found.is(wanted.text())
              : found.text().equals(wanted.text()))) {
        return false;
      }
    }
    return true;
  }
}
