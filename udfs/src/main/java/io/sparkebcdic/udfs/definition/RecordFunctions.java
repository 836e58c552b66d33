package io.sparkebcdic.udfs.definition;

import static io.sparkebcdic.udfs.definition.Parameter.BYTES;
import static io.sparkebcdic.udfs.definition.Parameter.COPYBOOK;
import static io.sparkebcdic.udfs.definition.Parameter.OPTIONS;
import static io.sparkebcdic.udfs.definition.Parameter.PAGE;
import static io.sparkebcdic.udfs.definition.Parameter.PICTURE;
import static io.sparkebcdic.udfs.definition.Parameter.STRUCT;
import static io.sparkebcdic.udfs.definition.Parameter.VALUE;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.encode.RecordEncoder;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.io.LocalFileIO;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.read.SingleRecord;
import io.sparkebcdic.core.read.Slice;
import io.sparkebcdic.core.scan.Scan;
import io.sparkebcdic.core.scan.ScanBuilder;
import io.sparkebcdic.core.scan.ScanReader;
import io.sparkebcdic.core.scan.Schema;
import io.sparkebcdic.core.scan.Selection;
import io.sparkebcdic.core.spec.SingleField;
import io.sparkebcdic.datasource.schema.RowBinder;
import io.sparkebcdic.datasource.schema.Schemas;
import io.sparkebcdic.datasource.schema.SparkVector;
import io.sparkebcdic.udfs.definition.Definition.Bound;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The functions on fields, records and files. Their buffers are reused under a lock, which is free
 * in a task: only the driver can share a call between threads.
 */
final class RecordFunctions {
  private static final String LAYOUT = "'01 R. 05 ID PIC 99. 05 NAME PIC X(3).'";

  static final List<Definition> ALL =
      List.of(
          new Definition(
              "ebcdic_value",
              "(bytes, picture [, page]) - The value of one field.",
              "_FUNC_(X'12345D', 'S9(3)V99 COMP-3')",
              "-123.45",
              List.of(BYTES, PICTURE, PAGE),
              2,
              true,
              RecordFunctions::value),
          new Definition(
              "ebcdic_bytes",
              "(value, picture [, page]) - The bytes of one field. A value that does not fit is an"
                  + " error.",
              "_FUNC_(-123.45, 'S9(3)V99 COMP-3')",
              "X'12345D'",
              List.of(VALUE, PICTURE, PAGE),
              2,
              true,
              RecordFunctions::bytes),
          new Definition(
              "from_ebcdic",
              "(bytes, copybook [, options]) - One record as a struct. The copybook is its text,"
                  + " and the options are the reader's.",
              "_FUNC_(X'F0F7C1C4C1', " + LAYOUT + ")",
              "{7, ADA}",
              List.of(BYTES, COPYBOOK, OPTIONS),
              2,
              true,
              RecordFunctions::fromRecord),
          new Definition(
              "to_ebcdic",
              "(struct, copybook [, options]) - A struct as one record, with no descriptor. Fields"
                  + " match by name.",
              "_FUNC_(named_struct('ID', 7, 'NAME', 'AL'), " + LAYOUT + ")",
              "X'F0F7C1D340'",
              List.of(STRUCT, COPYBOOK, OPTIONS),
              2,
              true,
              RecordFunctions::toRecord),
          new Definition(
              "ebcdic_records",
              "(bytes, copybook [, options]) - An array of all the records in a whole file's"
                  + " bytes.",
              "_FUNC_(X'F0F7C1C4C1F0F8C2D6C2', " + LAYOUT + ", map('recordFormat', 'F'))",
              "[{7, ADA}, {8, BOB}]",
              List.of(BYTES, COPYBOOK, OPTIONS),
              2,
              true,
              RecordFunctions::records));

  private RecordFunctions() {}

  private static Function<@Nullable Object, SingleField> fields(Constants constants) {
    Function<@Nullable Object, CodePage> pages = constants.page(0);
    Map<CodePage, SingleField> byPage = new ConcurrentHashMap<>();
    return name ->
        byPage.computeIfAbsent(
            pages.apply(name), page -> new SingleField(requireNonNull(constants.picture()), page));
  }

  private static Bound value(Constants constants) {
    Function<@Nullable Object, SingleField> fields = fields(constants);
    ValueType type = fields.apply(UTF8String.fromString("037")).type();
    Values values = new Values();
    SparkVector vector = new SparkVector(Schemas.typeOf(type), values, type);
    return new Bound(
        vector.dataType(),
        (bytes, page, unused) -> {
          synchronized (values) {
            fields.apply(page).read((byte[]) bytes, values);
            vector.refresh();
            return vector.copyOf(0);
          }
        });
  }

  private static Bound bytes(Constants constants) {
    Function<@Nullable Object, SingleField> fields = fields(constants);
    return new Bound(
        DataTypes.BinaryType,
        (value, page, unused) ->
            fields
                .apply(page)
                .write(
                    value instanceof Decimal decimal
                        ? decimal.toJavaBigDecimal()
                        : value instanceof UTF8String text ? text.getBytes() : value));
  }

  private static InternalRow copyOf(SparkVector[] columns, int row) {
    Object[] values = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      if (row == 0) {
        columns[i].refresh();
      }
      values[i] = columns[i].copyOf(row);
    }
    return new GenericInternalRow(values);
  }

  private static Bound fromRecord(Constants constants) {
    SingleRecord record = new SingleRecord(constants.layout());
    List<Field> all = Schema.of(constants.layout().layout(), List.of());
    List<Field> chosen = Selection.of(constants.layout().options(), all, List.of());
    List<String> names = all.stream().map(Field::name).toList();
    StructType schema = Schemas.of(chosen);
    SparkVector[] columns =
        SparkVector.of(
            chosen.stream()
                .map(field -> record.vectors().get(names.indexOf(field.name())))
                .toList(),
            schema);
    return new Bound(
        schema,
        (bytes, b, c) -> {
          synchronized (record) {
            return record.decode((byte[]) bytes) ? copyOf(columns, 0) : null;
          }
        });
  }

  private static Bound toRecord(Constants constants) {
    Layout layout = constants.layout().layout();
    Options options = constants.layout().options();
    RecordEncoder.requireWritable(options, layout);
    RowBinder binder =
        new RowBinder(
            constants.layout(), (StructType) constants.inputTypes().get(0), List.of(), false);
    RecordEncoder encoder = binder.newEncoder();
    int fixedLength =
        options.records().format() == RecordFormat.F ? Framings.fixedLength(options, layout) : 0;
    return new Bound(
        DataTypes.BinaryType,
        (row, b, c) -> {
          synchronized (encoder) {
            int length = encoder.encode(binder.valuesOf((InternalRow) row));
            byte[] record =
                NativeOrder.padded(
                    Arrays.copyOf(encoder.data(), length),
                    fixedLength == 0 ? length : fixedLength,
                    layout.root().page());
            return layout.width() == 1 ? record : LineStyle.narrowed(record);
          }
        });
  }

  private static Bound records(Constants constants) {
    Scan scan = new ScanBuilder(constants.layout(), List.of()).build();
    StructType schema = Schemas.of(scan.columns());
    ScanReader reader =
        new ScanReader(
            scan, new LocalFileIO(), LoggerFactory.getLogger(RecordFunctions.class)::warn);
    return new Bound(
        DataTypes.createArrayType(schema),
        (bytes, b, c) -> {
          synchronized (reader) {
            return readAll(reader, (byte[]) bytes, schema);
          }
        });
  }

  private static GenericArrayData readAll(ScanReader reader, byte[] file, StructType schema) {
    List<InternalRow> rows = new ArrayList<>();
    try {
      reader.start("the bytes", ByteSource.of(file), Slice.WHOLE);
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        SparkVector[] columns = SparkVector.of(batch.vectors(), schema);
        for (int row = 0; row < batch.size(); row++) {
          rows.add(copyOf(columns, row));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new GenericArrayData(rows.toArray());
  }
}
