package io.sparkebcdic.core.layout;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Words;
import java.util.List;
import java.util.Objects;

/**
 * Tells whether a record is of any known type. Types mostly depend on a few bytes that have a few
 * values, so the answer is remembered by those bytes. One thread may use it.
 */
public final class RecordTypes {
  private static final int SLOT_BITS = 10;
  private static final byte TYPED = 1;
  private static final byte OTHER = 2;

  private final Condition[] conditions;
  private final RecordCursor cursor;
  private final int keyStart;

  /** Above 8 where the answer cannot be remembered. */
  private final int keyLength;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final byte[] answers = new byte[1 << SLOT_BITS];

  public RecordTypes(Layout layout) {
    List<Item.Test> tests =
        layout.recordTypes().stream().map(type -> requireNonNull(type.whenTest())).toList();
    conditions = tests.stream().map(Item.Test::condition).toArray(Condition[]::new);
    cursor = new RecordCursor(layout, (item, at, reason) -> {});
    List<Item> fields =
        tests.stream()
            .flatMap(test -> Objects.requireNonNullElse(test.fields(), List.<Item>of()).stream())
            .toList();
    keyStart = fields.stream().mapToInt(Item::offset).min().orElse(0);
    keyLength =
        tests.stream().anyMatch(test -> test.fields() == null)
                || fields.stream().anyMatch(field -> field.anchor() != null)
            ? Integer.MAX_VALUE
            : fields.stream().mapToInt(Item::end).max().orElse(0) - keyStart;
  }

  /** True also where the layout has no types. */
  public boolean isTyped(byte[] data, int start, int end) {
    if (keyLength > Math.min(Long.BYTES, end - start - keyStart)) {
      return evaluate(data, start, end);
    }
    long key = Words.unsigned(data, start + keyStart, keyLength, false);
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    if (answers[slot] == 0 || keys[slot] != key) {
      keys[slot] = key;
      answers[slot] = evaluate(data, start, end) ? TYPED : OTHER;
    }
    return answers[slot] == TYPED;
  }

  private boolean evaluate(byte[] data, int start, int end) {
    cursor.setData(data);
    cursor.enterRecord(start, end);
    for (Condition condition : conditions) {
      if (condition.holds(cursor)) {
        return true;
      }
    }
    return conditions.length == 0;
  }
}
