package io.sparkebcdic.core.layout.condition;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.Literal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the conditions of {@code when.<item>}, {@code nullIf.<item>} and {@code where}. */
public final class ConditionParser {
  private static final int UNEQUAL = Comparisons.LESS | Comparisons.GREATER;
  private static final int AT_LEAST = Comparisons.GREATER | Comparisons.EQUAL;
  private static final int AT_MOST = Comparisons.LESS | Comparisons.EQUAL;
  private static final Map<String, Integer> OPERATORS =
      Map.of(
          "=",
          Comparisons.EQUAL,
          "==",
          Comparisons.EQUAL,
          "<",
          Comparisons.LESS,
          ">",
          Comparisons.GREATER,
          "<=",
          AT_MOST,
          ">=",
          AT_LEAST,
          "<>",
          UNEQUAL,
          "!=",
          UNEQUAL,
          "^=",
          UNEQUAL,
          "¬=",
          UNEQUAL);

  /** LENGTH OF RECORD, as a qualified name comes out. */
  private static final String LENGTH = "RECORD.LENGTH";

  private static final String SEGMENT = "RECORD.SEGMENT";
  private static final Pattern CHARACTERS = Pattern.compile("(\\d{1,8}):(\\d{0,8})");

  private final Terms in;
  private final Map<Condition, Item.Marker> markers = new HashMap<>();
  private Item.@Nullable Marker marker;
  private boolean testsLength;

  private final boolean hasSegments;

  private final Tests tests;

  /** Builds the simple tests of a condition. */
  public interface Tests {
    Condition compare(Item field, int operator, Literal literal);

    Condition compare(Item left, int operator, Item right);

    /** The constant that a writer must store for the field to equal this one. */
    default Literal stored(Item field, Literal literal) {
      return literal;
    }

    /** Gets each whole test, just after its fields were named. */
    default Condition finish(Condition test) {
      return test;
    }
  }

  public ConditionParser(Terms in, boolean hasSegments, Tests tests) {
    this.tests = tests;
    this.in = in;
    this.hasSegments = hasSegments;
  }

  public Condition parse() {
    Condition condition = in.whole(this::or, "AND, OR or the end");
    marker = markers.get(condition);
    return condition;
  }

  /** The field and value, if the whole condition is one equality. */
  public Item.@Nullable Marker marker() {
    return marker;
  }

  public boolean testsLength() {
    return testsLength;
  }

  private Condition or() {
    return combine(
        in.separated("OR", () -> combine(in.separated("AND", this::not), Condition.FALSE)),
        Condition.TRUE);
  }

  /** AND where FALSE decides, OR where TRUE does. */
  private static Condition combine(List<Condition> list, int decisive) {
    if (list.size() == 1) {
      return list.get(0);
    }
    Condition[] parts = list.toArray(new Condition[0]);
    return cursor -> {
      int result = Condition.TRUE - decisive;
      for (Condition part : parts) {
        int value = part.evaluate(cursor);
        if (value == decisive) {
          return value;
        }
        result = value == Condition.UNKNOWN ? value : result;
      }
      return result;
    };
  }

  private static Condition negated(Condition condition) {
    return cursor -> Condition.TRUE - condition.evaluate(cursor);
  }

  private Condition not() {
    if (in.accept("NOT")) {
      return negated(in.nested(this::not));
    }
    if (in.accept("(")) {
      return in.closed(in.nested(this::or));
    }
    return tests.finish(test());
  }

  private Condition test() {
    Literal constant = in.literal();
    if (constant != null) {
      int operator = operator();
      int mirrored =
          (operator & Comparisons.EQUAL) | ((operator & Comparisons.LESS) << 2) | (operator >> 2);
      return compare(subject(in.name()), mirrored, constant);
    }
    String name = in.name();
    if (!OPERATORS.containsKey(in.peek())
        && Stream.of("IN", "NOT", "IS", "BETWEEN", "NUMERIC", "(").noneMatch(in::is)) {
      return conditionName(name);
    }
    Item field = subject(name);
    in.accept("IS");
    return in.accept("NOT") ? negated(comparison(field)) : comparison(field);
  }

  /** A field or some of its characters, or null for the record's length. */
  private @Nullable Item subject(String name) {
    if (name.equalsIgnoreCase(LENGTH) && !in.isField(name)) {
      testsLength = true;
      return null;
    }
    boolean isSegment = name.equalsIgnoreCase(SEGMENT) && !in.isField(name);
    if (isSegment && !hasSegments) {
      throw new EbcdicException("SEGMENT OF RECORD needs recordFormat=ims");
    }
    testsLength |= isSegment;
    Item field = isSegment ? Comparisons.segmentName() : in.field(name);
    if (!in.accept("(")) {
      return field;
    }
    StringBuilder range = new StringBuilder();
    while (in.peek().matches("[\\d:]+")) {
      range.append(in.take());
    }
    Matcher parts = CHARACTERS.matcher(range);
    if (!parts.matches()) {
      throw in.expected("(start:length)");
    }
    return in.closed(
        Comparisons.charactersOf(
            field,
            Integer.parseInt(parts.group(1)),
            parts.group(2).isEmpty() ? -1 : Integer.parseInt(parts.group(2))));
  }

  private Condition comparison(@Nullable Item field) {
    if (field != null && in.accept("NUMERIC")) {
      return Comparisons.isNumeric(field);
    }
    if (in.accept("IN")) {
      in.require("(");
      return in.closed(
          combine(in.separated(",", () -> operand(field, Comparisons.EQUAL)), Condition.TRUE));
    }
    if (in.accept("BETWEEN")) {
      Condition low = operand(field, AT_LEAST);
      in.require("AND");
      return combine(List.of(low, operand(field, AT_MOST)), Condition.FALSE);
    }
    return operand(field, operator());
  }

  private Condition operand(@Nullable Item field, int operator) {
    Literal literal = in.literal();
    if (literal != null) {
      return compare(field, operator, literal);
    }
    Item other = subject(in.name());
    return field != null && other != null
        ? tests.compare(field, operator, other)
        : Comparisons.ofNumbers(
            Comparisons.numberOrLength(field), operator, Comparisons.numberOrLength(other));
  }

  private Condition compare(@Nullable Item field, int operator, Literal literal) {
    if (field == null) {
      if (!Literal.isNumber(literal.text())) {
        throw in.expected("a number beside LENGTH OF RECORD");
      }
      BigDecimal constant = new BigDecimal(literal.text());
      return Comparisons.ofNumbers(Comparisons.numberOrLength(null), operator, cursor -> constant);
    }
    Condition condition = tests.compare(field, operator, literal);
    if (operator == Comparisons.EQUAL) {
      markers.put(condition, new Item.Marker(field, tests.stored(field, literal)));
    }
    return condition;
  }

  private Condition conditionName(String name) {
    Item owner = in.conditionOwner(name).orElse(null);
    if (owner == null && name.matches("(?i)TRUE|FALSE")) {
      int value = name.equalsIgnoreCase("TRUE") ? Condition.TRUE : Condition.FALSE;
      return cursor -> value;
    }
    if (owner == null) {
      throw in.expected(
          "a comparison after " + Messages.quote(name) + ", which is not a level-88 name,");
    }
    String last = ItemIndex.normalize(name.substring(name.lastIndexOf('.') + 1));
    List<Condition> ranges = new ArrayList<>();
    for (Declaration.ConditionName declared : owner.declaration().conditionNames) {
      for (int i = 0;
          ItemIndex.normalize(declared.name()).equals(last) && i < declared.lows().size();
          i++) {
        Literal low = declared.lows().get(i);
        Literal high = declared.highs().get(i);
        ranges.add(
            low.equals(high)
                ? compare(owner, Comparisons.EQUAL, low)
                : combine(
                    List.of(compare(owner, AT_LEAST, low), compare(owner, AT_MOST, high)),
                    Condition.FALSE));
      }
    }
    return combine(ranges, Condition.TRUE);
  }

  private int operator() {
    Integer operator = OPERATORS.get(in.peek());
    if (operator == null) {
      throw in.expected("=, <>, <, <=, >, >=, IN, BETWEEN or IS NUMERIC");
    }
    in.take();
    return operator;
  }
}
