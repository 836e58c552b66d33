package io.sparkebcdic.core.function;

import static io.sparkebcdic.core.function.Definition.page;
import static io.sparkebcdic.core.function.Parameter.BYTES;
import static io.sparkebcdic.core.function.Parameter.COPYBOOK;
import static io.sparkebcdic.core.function.Parameter.OPTIONS;
import static io.sparkebcdic.core.function.Parameter.PAGE;
import static io.sparkebcdic.core.function.Parameter.PICTURE;
import static io.sparkebcdic.core.function.Parameter.STRUCT;
import static io.sparkebcdic.core.function.Parameter.VALUE;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.codepage.NativeOrder;
import io.sparkebcdic.core.encode.RecordEncoder;
import io.sparkebcdic.core.encode.RowBinder;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.function.Definition.Bound;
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
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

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
              (constants, engine) -> value(constants)),
          new Definition(
              "ebcdic_bytes",
              "(value, picture [, page]) - The bytes of one field. A value that does not fit is an"
                  + " error.",
              "_FUNC_(-123.45, 'S9(3)V99 COMP-3')",
              "X'12345D'",
              List.of(VALUE, PICTURE, PAGE),
              2,
              true,
              (constants, engine) -> bytes(constants)),
          new Definition(
              "from_ebcdic",
              "(bytes, copybook [, options]) - One record as a struct. The copybook is its text,"
                  + " and the options are the reader's.",
              "_FUNC_(X'F0F7C1C4C1', " + LAYOUT + ")",
              "{7, ADA}",
              List.of(BYTES, COPYBOOK, OPTIONS),
              2,
              true,
              (constants, engine) -> fromRecord(constants)),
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

  private static Function<CodePage, SingleField> fields(Constants constants) {
    Map<CodePage, SingleField> byPage = new ConcurrentHashMap<>();
    Function<CodePage, SingleField> parser =
        page -> new SingleField(requireNonNull(constants.picture()), page);
    return page -> byPage.computeIfAbsent(page, parser);
  }

  private static Bound value(Constants constants) {
    Function<CodePage, SingleField> fields = fields(constants);
    ValueType type = fields.apply(CodePages.ebcdic()).type();
    Vector vector = Vector.value(type, new Values());
    return new Bound(
        Field.value("result", type),
        (bytes, page, unused) -> {
          synchronized (vector) {
            fields.apply(page(page)).read((byte[]) bytes, vector.values());
            return vector.copy(0);
          }
        });
  }

  private static Bound bytes(Constants constants) {
    Function<CodePage, SingleField> fields = fields(constants);
    return new Bound(
        ValueType.Kind.BINARY,
        (value, page, unused) ->
            fields.apply(page(page)).write(value instanceof Text text ? text.bytes() : value));
  }

  private static Bound fromRecord(Constants constants) {
    SingleRecord record = new SingleRecord(constants.layout());
    List<Field> all = Schema.of(constants.layout().layout(), List.of());
    List<Field> chosen = Selection.of(constants.layout().options(), all, List.of());
    List<String> names = all.stream().map(Field::name).toList();
    List<Vector> columns =
        chosen.stream().map(field -> record.vectors().get(names.indexOf(field.name()))).toList();
    return new Bound(
        Field.struct("result", chosen),
        (bytes, b, c) -> {
          synchronized (record) {
            return record.decode((byte[]) bytes) ? Vector.copies(columns, 0) : null;
          }
        });
  }

  private static Bound toRecord(Constants constants, Engine engine) {
    Layout layout = constants.layout().layout();
    Options options = constants.layout().options();
    RecordEncoder.requireWritable(options, layout);
    RowBinder binder =
        new RowBinder(
            constants.layout(),
            requireNonNull(constants.struct()),
            engine.rows(),
            List.of(),
            false);
    RecordEncoder encoder = binder.newEncoder();
    int fixedLength =
        options.records().format() == RecordFormat.F ? Framings.fixedLength(options, layout) : 0;
    return new Bound(
        ValueType.Kind.BINARY,
        (row, b, c) -> {
          synchronized (encoder) {
            int length = encoder.encode(binder.valuesOf(row));
            byte[] record =
                NativeOrder.padded(
                    Arrays.copyOf(encoder.data(), length),
                    fixedLength == 0 ? length : fixedLength,
                    layout.root().page());
            return layout.width() == 1 ? record : LineStyle.narrowed(record);
          }
        });
  }

  private static Bound records(Constants constants, Engine engine) {
    Scan scan = new ScanBuilder(constants.layout(), List.of()).build();
    ScanReader reader = new ScanReader(scan, new LocalFileIO(), engine::warn);
    return new Bound(
        Field.array("result", Field.struct("element", scan.columns())),
        (bytes, b, c) -> {
          synchronized (reader) {
            return readAll(reader, (byte[]) bytes);
          }
        });
  }

  private static Object[] readAll(ScanReader reader, byte[] file) {
    List<Object> rows = new ArrayList<>();
    try {
      reader.start("the bytes", ByteSource.of(file), Slice.WHOLE);
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        for (int row = 0; row < batch.size(); row++) {
          rows.add(Vector.copies(batch.vectors(), row));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows.toArray();
  }
}
