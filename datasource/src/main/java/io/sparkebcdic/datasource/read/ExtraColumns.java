package io.sparkebcdic.datasource.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.read.RowReader;
import io.sparkebcdic.datasource.files.DataFile;
import io.sparkebcdic.datasource.files.FolderValues;
import io.sparkebcdic.datasource.schema.SparkVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Fills the columns that are not the layout's: folder values and the hidden ones. */
final class ExtraColumns {
  private final RowReader reader;
  private final ReadRequest request;
  private @Nullable String member;
  private final List<Consumer<FileSlice>> onSlice = new ArrayList<>();
  private final List<Runnable> onBatch = new ArrayList<>();

  ExtraColumns(RowReader reader, ReadRequest request) {
    this.reader = reader;
    this.request = request;
  }

  void start(FileSlice slice, @Nullable String itsMember) {
    member = itsMember;
    onSlice.forEach(action -> action.accept(slice));
  }

  void fill() {
    onBatch.forEach(Runnable::run);
  }

  SparkVector add(StructField field) {
    DataType type = field.dataType();
    if (request.folderColumns().contains(field.name())) {
      return constant(
          type,
          FolderValues.valueType(field),
          (slice, out) ->
              FolderValues.parse(slice.file(), field, request.spec().options().timeZone(), out));
    }
    return switch (HiddenColumn.named(field.name()).orElseThrow()) {
      case METADATA ->
          new SparkVector(
              type,
              perRecord((out, row, record) -> {}),
              null,
              Arrays.stream(((StructType) type).fields())
                  .map(this::metadata)
                  .toArray(SparkVector[]::new));
      case RECORD ->
          new SparkVector(
              type,
              perRecord(
                  (out, row, record) -> {
                    byte[] bytes = recordBytes(record);
                    out.putBytes(row, bytes, 0, bytes.length);
                  }),
              null);
      case MEMBER ->
          constant(
              type,
              null,
              (slice, out) -> {
                out.reset(1, member == null);
                if (member != null) {
                  putText(out, 0, member);
                }
              });
      case ERRORS -> errors((ArrayType) type);
    };
  }

  private byte[] recordBytes(int record) {
    byte[] bytes = reader.records().copyOf(record);
    return request.spec().layout().width() == 1 ? bytes : LineStyle.narrowed(bytes);
  }

  private SparkVector metadata(StructField field) {
    DataType type = field.dataType();
    return switch (field.name()) {
      case "record_offset" ->
          new SparkVector(
              type,
              perRecord((out, row, record) -> out.longs[row] = reader.records().offsets[record]),
              null);
      case "record_length" ->
          new SparkVector(
              type,
              perRecord(
                  (out, row, record) ->
                      out.longs[row] =
                          reader.records().length(record) / request.spec().layout().width()),
              null);
      default ->
          constant(
              type,
              null,
              (slice, out) -> {
                DataFile file = slice.file();
                out.reset(1, false);
                switch (field.name()) {
                  case "file_path" ->
                      putText(out, 0, new Path(file.path().toString()).toUri().toString());
                  case "file_name" ->
                      putText(out, 0, file.uri().substring(file.uri().lastIndexOf('/') + 1));
                  case "file_size" -> out.longs[0] = file.size();
                  case "file_block_start" -> out.longs[0] = slice.slice().start();
                  case "file_block_length" -> out.longs[0] = slice.size();
                  default -> out.longs[0] = file.modified() * 1000;
                }
              });
    };
  }

  private static void putText(Values out, int slot, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    out.putBytes(slot, utf8, 0, utf8.length);
  }

  private SparkVector constant(
      DataType type, @Nullable ValueType stored, BiConsumer<FileSlice, Values> intoFirstSlot) {
    Values values = new Values();
    onSlice.add(slice -> intoFirstSlot.accept(slice, values));
    onBatch.add(() -> values.repeatFirst(reader.size()));
    return new SparkVector(type, values, stored);
  }

  private interface RecordValue {
    void put(Values out, int row, int record);
  }

  private Values perRecord(RecordValue value) {
    Values values = new Values();
    onBatch.add(
        () -> {
          values.reset(reader.size(), false);
          for (int row = 0; row < reader.size(); row++) {
            value.put(values, row, reader.recordOf(row));
          }
        });
    return values;
  }

  private SparkVector errors(ArrayType type) {
    List<BadValue> listed = new ArrayList<>();
    Map<Integer, List<BadValue>> byRecord = new HashMap<>();
    onBatch.add(
        () -> {
          listed.clear();
          byRecord.clear();
          byRecord.putAll(reader.badValues());
        });
    Values spans =
        perRecord(
            (out, row, record) -> {
              List<BadValue> own =
                  byRecord.isEmpty() ? List.of() : byRecord.getOrDefault(record, List.of());
              out.longs[row] = Values.span(listed.size(), own.size());
              listed.addAll(own);
            });
    StructType element = (StructType) type.elementType();
    SparkVector[] members =
        Arrays.stream(element.fields())
            .map(field -> new SparkVector(field.dataType(), perError(listed, field.name()), null))
            .toArray(SparkVector[]::new);
    return new SparkVector(
        type, spans, null, new SparkVector(element, perError(listed, ""), null, members));
  }

  private Values perError(List<BadValue> listed, String member) {
    Values values = new Values();
    onBatch.add(
        () -> {
          values.reset(listed.size(), false);
          for (int slot = 0; slot < listed.size(); slot++) {
            BadValue bad = listed.get(slot);
            switch (member) {
              case "field" ->
                  putText(values, slot, bad.isWholeRecord() ? "_record" : bad.item().toString());
              case "bytes" -> values.putBytes(slot, bad.bytes(), 0, bad.bytes().length);
              case "reason" -> putText(values, slot, bad.reason());
              default -> values.longs[slot] = bad.offset();
            }
          }
        });
    return values;
  }
}
