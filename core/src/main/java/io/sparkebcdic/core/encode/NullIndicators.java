package io.sparkebcdic.core.encode;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.condition.Comparisons;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Makes the indicators of a record that is being written agree with its values. */
final class NullIndicators {
  private record Demand(Item indicator, boolean isNull) {}

  private static final byte[] HIGH_VALUES = {-1, -1, -1, -1};

  private final RecordCursor cursor;
  private final Map<Item, Boolean> columns = new LinkedHashMap<>();
  private final List<Demand> demands = new ArrayList<>();
  private final Map<Item, Condition> zeroTests = new HashMap<>();

  NullIndicators(RecordCursor cursor) {
    this.cursor = cursor;
  }

  void clear() {
    demands.clear();
    columns.clear();
  }

  void addColumn(Item column, boolean isNull) {
    if (column.nullFlag() != null) {
      columns.put(column, isNull);
    } else if (isNull && column.nullIf() == null && column.nullIndicator() == null) {
      throw new EbcdicException(
          "Cannot write null to " + column + ": the column has no null byte. Give it a value.");
    }
  }

  /** Sets the null bytes of Db2's columns, which may lie anywhere in the record. */
  void settleFlags() {
    columns.forEach(
        (column, isNull) -> {
          Item.Test flag = requireNonNull(column.nullFlag());
          Item field = requireNonNull(flag.fields()).get(0);
          Literal value =
              flag.marker() != null
                  ? flag.marker().value()
                  : new Literal(Literal.Kind.HEX, field.offset() < column.offset() ? "FF" : "6F");
          if (isNull) {
            System.arraycopy(
                Defaults.stored(field, value),
                0,
                cursor.data(),
                cursor.locate(field),
                field.length());
          }
        });
    columns.forEach(
        (column, isNull) -> {
          if (requireNonNull(column.nullFlag()).condition().holds(cursor) != isNull) {
            throw new EbcdicException(
                "Cannot write "
                    + column
                    + ": by its NULLIF, it would read back as "
                    + (isNull ? "a value" : "null")
                    + ". Check the fields that the condition tests.");
          }
        });
  }

  int size() {
    return demands.size();
  }

  void add(Item indicator, boolean isNull) {
    demands.add(new Demand(indicator, isNull));
  }

  /**
   * Meets the demands from this index on, and keeps those on indicators of an outer frame for it.
   */
  void settle(int first, Item frame) {
    if (first == demands.size()) {
      return;
    }
    List<Demand> open = demands.subList(first, demands.size());
    Predicate<Demand> isHere = demand -> demand.indicator().isWithin(frame);
    // Where items share an indicator, a value outweighs a null: it must not be lost.
    open.stream()
        .filter(isHere)
        .sorted(Comparator.comparing(demand -> !demand.isNull()))
        .forEach(this::meet);
    open.removeIf(isHere);
  }

  private void meet(Demand demand) {
    Item indicator = demand.indicator();
    int at = cursor.locateValue(indicator);
    int end = at + indicator.length();
    FieldCodec codec = indicator.storedCodec();
    boolean hasDigits = codec != null && codec.type().isExactNumber() && codec.checksBytes();
    // Low-values read as zero here, but they are no zoned or packed number to a COBOL program.
    boolean unset =
        indicator.page().isBlank(cursor.data(), at, end)
            || (hasDigits && Words.allEqual(cursor.data(), at, end, 0));
    if (!unset
        && zeroTests.computeIfAbsent(indicator, Comparisons::isZero).holds(cursor)
            != demand.isNull()) {
      return;
    }
    CodePage text = codec == null ? null : FieldFormat.textPage(codec);
    if (codec != null && hasDigits) {
      codec.write(demand.isNull() ? 1L : 0L, cursor.data(), at);
    } else if (demand.isNull()
        && text != null
        && text.textOf(HIGH_VALUES, 0, text.unit()) == null) {
      // All bits set would not read back in this code page.
      requireNonNull(codec).write(new byte[] {'1'}, cursor.data(), at);
    } else {
      // Db2's convention: minus one for null.
      Arrays.fill(cursor.data(), at, end, (byte) (demand.isNull() ? 0xFF : 0));
    }
  }
}
