package io.sparkebcdic.core.layout.cobol;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Literal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The condition or value of a directive. A value is a whole number, or a literal in its quotes. */
final class ConstantExpression {
  private static final Pattern WORD =
      Pattern.compile("(?i)B?'[^']*+'|B?\"[^\"]*+\"|\\w[\\w-]*+|[<>]=|<>|\\S");
  private static final Map<String, String> SPELT =
      Map.of("EQUAL", "=", "EQUALS", "=", "GREATER", ">", "LESS", "<");

  private final Deque<String> words = new ArrayDeque<>();
  private final Map<String, String> variables;
  private int depth;
  private boolean skipping;

  ConstantExpression(String text, Map<String, String> variables) {
    this.variables = variables;
    String plain =
        text.replaceAll("(?i)\\bGREATER\\s+(THAN\\s+)?OR\\s+EQUAL\\b", ">=")
            .replaceAll("(?i)\\bLESS\\s+(THAN\\s+)?OR\\s+EQUAL\\b", "<=");
    WORD.matcher(plain)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.matches("(?i)IS|THAN|TO|THEN|\\."))
        .forEach(word -> words.add(SPELT.getOrDefault(word.toUpperCase(Locale.ROOT), word)));
  }

  boolean holds() {
    return isTrue(value());
  }

  String value() {
    String value = or();
    if (!words.isEmpty()) {
      throw new EbcdicException(
          "cannot read " + Messages.quote(words.getFirst()) + " in this directive");
    }
    return value;
  }

  private static boolean isTrue(String value) {
    return !value.equals("0");
  }

  private static String truth(boolean holds) {
    return holds ? "1" : "0";
  }

  private boolean accept(String word) {
    return word.equalsIgnoreCase(words.peekFirst()) && words.removeFirst() != null;
  }

  private String or() {
    String value = and();
    while (accept("OR")) {
      boolean other = isTrue(and());
      value = truth(isTrue(value) || other);
    }
    return value;
  }

  private String and() {
    String value = relation();
    while (accept("AND")) {
      // After a false IS DEFINED, the rest may name what has no value.
      boolean wasSkipping = skipping;
      skipping |= !isTrue(value);
      boolean other = isTrue(relation());
      skipping = wasSkipping;
      value = truth(isTrue(value) && other);
    }
    return value;
  }

  private String relation() {
    boolean negated = false;
    while (accept("NOT")) {
      negated = !negated;
    }
    String test = words.stream().skip(1).limit(2).collect(joining(" ")).toUpperCase(Locale.ROOT);
    if (test.matches("(NOT )?(DEFINED|SET)( .*)?")) {
      boolean defined = variables.containsKey(words.removeFirst()) != accept("NOT");
      words.removeFirst();
      return truth(defined != negated);
    }
    String left = arithmetic("+-");
    negated ^= accept("NOT");
    if (words.isEmpty() || !words.getFirst().matches("[<=>]+")) {
      return negated ? truth(!isTrue(left)) : left;
    }
    String operator = words.removeFirst();
    String right = arithmetic("+-");
    int order =
        isNumber(left) && isNumber(right)
            ? Long.compare(Long.parseLong(left), Long.parseLong(right))
            : left.replaceAll("^['\"]|['\"]$", "").compareTo(right.replaceAll("^['\"]|['\"]$", ""));
    return truth(operator.contains(order < 0 ? "<" : order == 0 ? "=" : ">") != negated);
  }

  private static boolean isNumber(String value) {
    return value.matches("-?\\d{1,9}");
  }

  private String arithmetic(String operators) {
    Supplier<String> operand = operators.equals("+-") ? () -> arithmetic("*/") : this::operand;
    String value = operand.get();
    while (!words.isEmpty()
        && words.getFirst().length() == 1
        && operators.contains(words.getFirst())) {
      Literal result = NamedValues.apply(value, words.removeFirst(), operand.get());
      if (result == null && !skipping) {
        throw new EbcdicException("this arithmetic gives no whole number of 0 or more");
      }
      value = result == null ? "0" : result.text();
    }
    return value;
  }

  private String operand() {
    if (words.isEmpty() || ++depth > Limits.NESTING) {
      throw new EbcdicException(
          words.isEmpty()
              ? "the directive lacks a value"
              : Limits.exceeded("the nesting", Limits.NESTING));
    }
    String word = words.removeFirst();
    String value =
        word.equals("(")
            ? or()
            : word.equals("-")
                ? "-" + operand()
                : word.matches("(?i)B['\"][01].")
                    ? word.substring(2, 3)
                    : word.matches("\\d+|['\"].*")
                        ? word
                        : variables.getOrDefault(word, skipping ? "0" : null);
    if (value == null || (word.equals("(") && !accept(")"))) {
      throw new EbcdicException(
          value != null
              ? "a bracket is not closed"
              : "the compiler was given the value of "
                  + word
                  + ", and the layout does not have it. Put >>DEFINE "
                  + word
                  + " AS <value> on a line before this");
    }
    depth--;
    return value;
  }
}
