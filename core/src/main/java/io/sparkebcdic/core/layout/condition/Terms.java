package io.sparkebcdic.core.layout.condition;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words of a condition or of arithmetic, and the fields that they name. */
public final class Terms {
  private static final int MOST_TOKENS = 20_000;
  private static final String NAME_PART = "\\p{L}\\p{N}_:#@$";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G\\s*+(?:(?<before>[XxNnGg]|[Nn][Xx])?(?<quoted>(?:'[^']*+')++|(?:\"[^\"]*+\")++)(?<after>[EeAaXxBb](?!["
              + NAME_PART
              + "]))?"
              + "|(?<word>`[^`]*+`|["
              + NAME_PART
              + "][-."
              + NAME_PART
              + "]*+|\\.\\d++)|<=|>=|<>|[!^¬=]=|\\S)");

  private record Token(String text, boolean isWord, @Nullable Literal literal, int position) {}

  private final String text;
  private final ItemIndex index;
  private final @Nullable Item from;
  private final UnaryOperator<Item> onField;
  private final List<Token> tokens = new ArrayList<>();
  private int next;
  private int depth;

  /** Every field that the text names goes through {@code onField}, which may refuse it. */
  public Terms(String text, ItemIndex index, @Nullable Item from, UnaryOperator<Item> onField) {
    this.text = text;
    this.index = index;
    this.from = from;
    this.onField = onField;
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      String quoted = token.group("quoted");
      String word = token.group("word");
      Literal literal = word == null ? null : Literal.ofWord(word).orElse(null);
      if (quoted != null) {
        String quote = quoted.substring(0, 1);
        String marker =
            Objects.toString(token.group("before"), Objects.toString(token.group("after"), ""));
        literal =
            Literal.quoted(
                marker, quoted.substring(1, quoted.length() - 1).replace(quote + quote, quote));
      }
      String spelling = token.group().strip();
      tokens.add(new Token(spelling, word != null, literal, token.end() - spelling.length()));
      if (tokens.size() > MOST_TOKENS) {
        throw new EbcdicException(Limits.exceeded("the number of words", MOST_TOKENS));
      }
    }
    tokens.add(new Token("", false, null, text.length()));
  }

  /** What a rule makes of all the words. */
  <T> T whole(Supplier<T> rule, String follows) {
    T result = rule.get();
    if (next < tokens.size() - 1) {
      throw expected(follows);
    }
    return result;
  }

  <T> T nested(Supplier<T> rule) {
    if (++depth > Limits.NESTING) {
      throw new EbcdicException(Limits.exceeded("the nesting", Limits.NESTING));
    }
    T result = rule.get();
    depth--;
    return result;
  }

  <T> T closed(T inside) {
    require(")");
    return inside;
  }

  <T> List<T> separated(String separator, Supplier<T> rule) {
    List<T> parts = new ArrayList<>();
    do {
      parts.add(rule.get());
    } while (accept(separator));
    return parts;
  }

  @Nullable Literal literal() {
    Literal after = is("-") || is("+") ? tokens.get(next + 1).literal() : null;
    if (after != null && after.kind() == Literal.Kind.NUMBER) {
      next += 2;
      return new Literal(Literal.Kind.NUMBER, tokens.get(next - 2).text() + after.text());
    }
    Literal unit = is("ALL") ? tokens.get(next + 1).literal() : null;
    if (unit != null && (unit.kind() == Literal.Kind.TEXT || unit.kind() == Literal.Kind.HEX)) {
      next += 2;
      return unit.repeated();
    }
    return tokens.get(next).literal() == null ? null : tokens.get(next++).literal();
  }

  String name() {
    if (!tokens.get(next).isWord()) {
      throw expected("a field or a value");
    }
    String name = take();
    while (is("OF") && tokens.get(next + 1).isWord()) {
      name = tokens.get(next + 1).text() + "." + name;
      next += 2;
    }
    return name;
  }

  Item field(String name) {
    return onField.apply(index.find(name, from));
  }

  boolean isField(String name) {
    return index.has(name);
  }

  Optional<Item> conditionOwner(String name) {
    return index.findConditionOwner(name, from).map(onField);
  }

  String peek() {
    return tokens.get(next).text();
  }

  String take() {
    return tokens.get(next == tokens.size() - 1 ? next : next++).text();
  }

  boolean is(String word) {
    return peek().equalsIgnoreCase(word);
  }

  boolean accept(String word) {
    boolean found = is(word);
    next += found ? 1 : 0;
    return found;
  }

  void require(String word) {
    if (!accept(word)) {
      throw expected(word);
    }
  }

  EbcdicException expected(String what) {
    return new EbcdicException(
        "expected "
            + what
            + " at position "
            + (tokens.get(next).position() + 1)
            + " of "
            + Messages.abbreviate(text));
  }
}
