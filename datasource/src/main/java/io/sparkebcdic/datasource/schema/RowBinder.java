package io.sparkebcdic.datasource.schema;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.encode.GivenFields;
import io.sparkebcdic.core.encode.RecordEncoder;
import io.sparkebcdic.core.encode.RecordValues;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.scan.Schema;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Takes the values of Spark's rows for a layout's columns, which match by name. */
public final class RowBinder {
  private interface Setter {
    /** The value at this ordinal is not null. */
    void set(SpecializedGetters source, int ordinal, RecordValues target);
  }

  private interface Getter {
    Object get(SpecializedGetters source, int ordinal);
  }

  private final Layout layout;
  private final Options options;
  private final GivenFields givenFields;
  private final GivenFields.Gaps gaps;
  private final BiConsumer<InternalRow, RecordValues> fields;

  /**
   * @param elsewhere the columns that need no place in the layout
   * @param writesEdges whether the rows also give a file's header and trailer
   */
  public RowBinder(
      RecordSpec spec, StructType schema, Collection<String> elsewhere, boolean writesEdges) {
    layout = spec.layout();
    options = spec.options();
    givenFields = new GivenFields(layout, options, writesEdges);
    fields = struct(layout.columns(), schema, "", elsewhere);
    gaps = givenFields.gaps();
  }

  /** An encoder for the values of these rows. */
  public RecordEncoder newEncoder() {
    return new RecordEncoder(layout, options, gaps);
  }

  public RecordValues valuesOf(InternalRow row) {
    RecordValues values = new RecordValues(layout.root());
    fields.accept(row, values);
    return values;
  }

  private BiConsumer<InternalRow, RecordValues> struct(
      List<Column> columns, StructType schema, String above, Collection<String> elsewhere) {
    Map<String, Column> unmatched = Column.byName(columns);
    StructField[] given = schema.fields();
    @Nullable Setter[] setters = new Setter[given.length];
    @Nullable Item[] fields = new Item[given.length];
    for (int i = 0; i < given.length; i++) {
      String name = given[i].name();
      Column column = unmatched.remove(name);
      if (column == null && !elsewhere.contains(name)) {
        boolean repeated = Column.byName(columns).containsKey(name);
        throw new EbcdicException(
            "Cannot write the column "
                + above
                + name
                + ": "
                + (repeated
                    ? "it is given twice"
                    : "the layout has no such field"
                        + Messages.nearest(name, columns.stream().map(Column::name).toList())
                            .map(near -> " (the nearest is " + near + ")")
                            .orElse(""))
                + ". Rename it or drop it.");
      }
      // A null column is a view that is absent. In a struct, it is a value that was taken out.
      fields[i] =
          column != null && !above.isEmpty() && column.shape() == Column.Shape.VALUE
              ? column.item()
              : null;
      setters[i] = column == null ? null : setter(column, given[i].dataType(), above + name);
    }
    unmatched.values().forEach(column -> givenFields.addMissing(column, above + column.name()));

    return (row, target) -> {
      for (int i = 0; i < setters.length; i++) {
        Setter setter = setters[i];
        if (setter != null && !row.isNullAt(i)) {
          setter.set(row, i, target);
        } else if (fields[i] != null) {
          target.setNull(requireNonNull(fields[i]));
        }
      }
    };
  }

  private Setter setter(Column column, DataType type, String path) {
    if (type instanceof NullType || column.shape() == Column.Shape.VALUE) {
      givenFields.add(column);
    }
    if (type instanceof NullType) {
      return (source, ordinal, target) -> {};
    }

    Item item = column.item();
    if (column.shape() == Column.Shape.STRUCT && type instanceof StructType struct) {
      BiConsumer<InternalRow, RecordValues> members =
          struct(column.children(), struct, path + ".", List.of());
      int size = struct.size();
      return (source, ordinal, target) -> members.accept(source.getStruct(ordinal, size), target);
    }
    if (column.shape() == Column.Shape.TABLE && type instanceof ArrayType array) {
      Setter element = setter(column.element(), array.elementType(), path);
      return (source, ordinal, target) -> {
        ArrayData data = source.getArray(ordinal);
        List<RecordValues> entries = target.entries(item, data.numElements());
        for (int i = 0; i < data.numElements(); i++) {
          if (!data.isNullAt(i)) {
            element.set(data, i, entries.get(i));
          }
        }
      };
    }
    Getter getter =
        column.shape() == Column.Shape.VALUE ? getter(type, column.codec().type()) : null;
    if (getter == null) {
      throw new EbcdicException(
          "Cannot write "
              + path
              + ": the column is "
              + type.simpleString()
              + ", and the field is "
              + Schemas.typeOf(Schema.fieldOf(column)).simpleString()
              + ". Cast the column.");
    }
    Deque<Integer> subscripts = new ArrayDeque<>(column.subscripts());
    UnaryOperator<RecordValues> entry =
        subscripts.isEmpty()
            ? UnaryOperator.identity()
            : entryOf(item.isTable() ? item : item.frame(), subscripts);
    return (source, ordinal, target) -> entry.apply(target).set(item, getter.get(source, ordinal));
  }

  /** The way from a record to the entry that a flattened column names. */
  private static UnaryOperator<RecordValues> entryOf(
      @Nullable Item table, Deque<Integer> subscripts) {
    if (table == null) {
      return UnaryOperator.identity();
    }
    int index = subscripts.removeLast();
    UnaryOperator<RecordValues> outer = entryOf(table.frame(), subscripts);
    return record -> outer.apply(record).entries(table, index + 1).get(index);
  }

  private static @Nullable Getter getter(DataType type, ValueType field) {
    if (field.isExactNumber() || field.kind() == ValueType.Kind.DOUBLE) {
      return numberGetter(type);
    }
    return switch (field.kind()) {
      case STRING ->
          type instanceof StringType ? (source, i) -> source.getUTF8String(i).getBytes() : null;
      case BINARY -> type instanceof BinaryType ? SpecializedGetters::getBinary : null;
      case BOOLEAN ->
          type instanceof BooleanType ? (source, i) -> source.getBoolean(i) ? 1L : 0L : null;
      case DATE -> type instanceof DateType ? (source, i) -> (long) source.getInt(i) : null;
      default -> type.equals(Schemas.typeOf(field)) ? SpecializedGetters::getLong : null;
    };
  }

  private static @Nullable Getter numberGetter(DataType type) {
    if (type instanceof DecimalType decimal) {
      return (source, i) ->
          source.getDecimal(i, decimal.precision(), decimal.scale()).toJavaBigDecimal();
    }
    return switch (type.typeName()) {
      case "byte" -> (source, i) -> (long) source.getByte(i);
      case "short" -> (source, i) -> (long) source.getShort(i);
      case "integer" -> (source, i) -> (long) source.getInt(i);
      case "long" -> SpecializedGetters::getLong;
      // By way of its digits, so that 0.1f is 0.1.
      case "float" -> (source, i) -> Double.valueOf(Float.toString(source.getFloat(i)));
      case "double" -> SpecializedGetters::getDouble;
      default -> null;
    };
  }
}
