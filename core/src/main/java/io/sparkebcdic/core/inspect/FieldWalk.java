package io.sparkebcdic.core.inspect;

import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Visits the fields that one record has. It is slow and simple, unlike the reader's plan. */
final class FieldWalk {
  /**
   * A field in a record.
   *
   * @param problem why its bytes are invalid, or null
   */
  record Found(
      Item item, int offset, byte[] bytes, @Nullable Object value, @Nullable String problem) {}

  private final RecordCursor cursor;
  private final List<Found> found = new ArrayList<>();
  private final Map<Integer, String> counterProblems = new HashMap<>();
  private final Values values = new Values();

  private FieldWalk(Layout layout, byte[] lead, byte[] record) {
    cursor =
        new RecordCursor(
            layout, (item, at, reason) -> counterProblems.putIfAbsent(at - lead.length, reason));
    cursor.setData(ByteBuffer.allocate(lead.length + record.length).put(lead).put(record).array());
    cursor.enterRecord(lead.length, lead.length + record.length);
  }

  /** See {@link Layout#lead}. */
  static List<Found> of(Layout layout, byte[] lead, byte[] record) {
    FieldWalk walk = new FieldWalk(layout, lead, record);
    walk.visit(layout.root());
    return walk.found.stream()
        .map(
            field ->
                field.problem() == null && field.item().isCounter()
                    ? new Found(
                        field.item(),
                        field.offset(),
                        field.bytes(),
                        field.value(),
                        walk.counterProblems.get(field.offset()))
                    : field)
        .toList();
  }

  private void visit(Item item) {
    int at = cursor.locate(item);
    if (at == RecordCursor.UNKNOWN || item.part() != Item.Part.BODY) {
      return;
    }
    if (!cursor.passes(item.guard())) {
      if (item.codec() != null && item.nullFlag() != null && item.when() == null) {
        found.add(new Found(item, at - cursor.start(), bytesOf(item, at), null, null));
      }
    } else if (item.isTable()) {
      cursor.forEachEntry(
          item,
          entry -> {
            if (cursor.locateValue(item) < cursor.end()) {
              visitContent(item, cursor.locateValue(item));
            }
          });
    } else {
      visitContent(item, at);
    }
  }

  private void visitContent(Item item, int at) {
    FieldCodec codec = item.codec();
    if (codec == null) {
      item.children().forEach(this::visit);
    } else if (!item.name().isEmpty()) {
      values.reset(1, false);
      String problem = codec.readOne(cursor.data(), at, endOf(item, at), values, 0);
      if (problem == null) {
        problem =
            item.unsetNumbers()
                .settle(codec, item.page(), cursor.data(), at, endOf(item, at), values, 0);
      }
      found.add(
          new Found(
              item,
              at - cursor.start(),
              bytesOf(item, at),
              values.boxed(0, codec.type()),
              problem));
    }
  }

  private int endOf(Item field, int at) {
    return Math.min(
        cursor.end(),
        field.isMeasured() ? Math.max(at, cursor.endOfValue(field, at)) : at + field.length());
  }

  private byte[] bytesOf(Item field, int at) {
    int end = endOf(field, at);
    return at < end ? Arrays.copyOfRange(cursor.data(), at, end) : new byte[0];
  }
}
