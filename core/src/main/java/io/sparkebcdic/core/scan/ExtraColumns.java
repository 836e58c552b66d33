package io.sparkebcdic.core.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.framing.Occurrences;
import io.sparkebcdic.core.framing.SavedRecord;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FolderColumn;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.read.RowReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fills the columns that are not the layout's: a table's keys, folder values and the hidden ones.
 */
final class ExtraColumns {
  private final RowReader reader;
  private final Scan scan;
  private final List<Table.Key> keys;
  private @Nullable String member;
  private final List<Consumer<FileSlice>> onSlice = new ArrayList<>();
  private final List<Runnable> onBatch = new ArrayList<>();

  ExtraColumns(RowReader reader, Scan scan, List<Table.Key> keys) {
    this.keys = keys;
    this.reader = reader;
    this.scan = scan;
  }

  void start(FileSlice slice, @Nullable String itsMember) {
    member = itsMember;
    onSlice.forEach(action -> action.accept(slice));
  }

  void fill() {
    onBatch.forEach(Runnable::run);
  }

  Vector add(Field field) {
    for (Table.Key key : keys) {
      if (key.name().equalsIgnoreCase(field.name())) {
        return Vector.value(field.valueType(), valuesOf(key));
      }
    }
    for (FolderColumn folder : scan.folderColumns()) {
      if (folder.name().equals(field.name())) {
        return Vector.value(
            folder.type(),
            constant(
                (slice, out) -> folder.parse(slice.file(), scan.spec().options().timeZone(), out)));
      }
    }
    return switch (HiddenColumn.named(field.name()).orElseThrow()) {
      case METADATA ->
          Vector.struct(
              perRecord((out, row, record) -> {}),
              field.children().stream()
                  .map(part -> Vector.value(part.valueType(), metadata(part.name())))
                  .toList());
      case RECORD -> Vector.value(field.valueType(), records());
      case RECORD_NUMBER ->
          Vector.value(
              field.valueType(),
              perRecord((out, row, record) -> out.longs[row] = reader.records().numberOf(record)));
      case MEMBER ->
          Vector.value(
              field.valueType(),
              constant(
                  (slice, out) -> {
                    out.reset(1, member == null);
                    if (member != null) {
                      putText(out, 0, member);
                    }
                  }));
      case ERRORS -> errors(field.element());
    };
  }

  private Values valuesOf(Table.Key key) {
    Occurrences rows = requireNonNull(reader.records().occurrences);
    return switch (key.kind()) {
      case FILE -> files();
      case OFFSET ->
          perRecord((out, row, record) -> out.longs[row] = reader.records().offsetOf(record));
      case PARENT_OFFSET ->
          perRecord(
              (out, row, record) -> {
                out.longs[row] = rows.parentOffsets[record];
                if (out.longs[row] < 0) {
                  out.setNull(row);
                }
              });
      case INDEX ->
          perRecord((out, row, record) -> out.longs[row] = rows.numbers[key.level()][record]);
      case RECORD -> records();
    };
  }

  private Values files() {
    Values values = new Values();
    String[] path = {""};
    onSlice.add(slice -> path[0] = slice.file().path(member));
    onBatch.add(
        () -> {
          SavedRecord[] origins = reader.records().origins;
          values.reset(reader.size(), false);
          for (int row = 0; row < (origins == null ? 1 : reader.size()); row++) {
            putText(values, row, origins == null ? path[0] : origins[reader.recordOf(row)].file());
          }
          if (origins == null) {
            values.repeatFirst(reader.size());
          }
        });
    return values;
  }

  private Values records() {
    return perRecord(
        (out, row, record) -> {
          byte[] stored = reader.records().copyOf(record);
          byte[] bytes = scan.spec().layout().width() == 1 ? stored : LineStyle.narrowed(stored);
          out.putBytes(row, bytes, 0, bytes.length);
        });
  }

  private Values metadata(String name) {
    return switch (name) {
      case "record_offset" ->
          perRecord((out, row, record) -> out.longs[row] = reader.records().offsets[record]);
      case "record_length" ->
          perRecord(
              (out, row, record) ->
                  out.longs[row] = reader.records().length(record) / scan.spec().layout().width());
      default -> constant((slice, out) -> putFileValue(name, slice, out));
    };
  }

  private static void putFileValue(String name, FileSlice slice, Values out) {
    DataFile file = slice.file();
    out.reset(1, false);
    switch (name) {
      case "file_path" -> putText(out, 0, file.path(null));
      case "file_name" -> putText(out, 0, file.uri().substring(file.uri().lastIndexOf('/') + 1));
      case "file_size" -> out.longs[0] = file.size();
      case "file_block_start" -> out.longs[0] = slice.slice().start();
      case "file_block_length" -> out.longs[0] = slice.size();
      default -> out.longs[0] = file.modified() * 1000;
    }
  }

  private static void putText(Values out, int slot, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    out.putBytes(slot, utf8, 0, utf8.length);
  }

  private Values constant(BiConsumer<FileSlice, Values> intoFirstSlot) {
    Values values = new Values();
    onSlice.add(slice -> intoFirstSlot.accept(slice, values));
    onBatch.add(() -> values.repeatFirst(reader.size()));
    return values;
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

  private Vector errors(Field element) {
    List<BadValue> listed = new ArrayList<>();
    Map<Integer, List<BadValue>> byRecord = new HashMap<>();
    onBatch.add(
        () -> {
          listed.clear();
          byRecord.clear();
          byRecord.putAll(reader.badValuesByRow());
        });
    Values spans =
        perRecord(
            (out, row, record) -> {
              List<BadValue> own =
                  byRecord.isEmpty() ? List.of() : byRecord.getOrDefault(record, List.of());
              out.longs[row] = Values.span(listed.size(), own.size());
              listed.addAll(own);
            });
    List<Vector> members =
        element.children().stream()
            .map(field -> Vector.value(field.valueType(), perError(listed, field.name())))
            .toList();
    return Vector.array(spans, Vector.struct(perError(listed, ""), members));
  }

  private Values perError(List<BadValue> listed, String member) {
    Values values = new Values();
    onBatch.add(
        () -> {
          values.reset(listed.size(), false);
          for (int slot = 0; slot < listed.size(); slot++) {
            BadValue bad = listed.get(slot);
            switch (member) {
              case "field" -> putText(values, slot, bad.field());
              case "bytes" -> values.putBytes(slot, bad.bytes(), 0, bad.bytes().length);
              case "reason" -> putText(values, slot, bad.reason());
              default -> values.longs[slot] = bad.offset();
            }
          }
        });
    return values;
  }
}
