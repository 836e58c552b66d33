package io.sparkebcdic.core.layout.cursor;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.layout.Condition;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a record is of any known type. Types mostly depend on a few bytes that have a few
 * values, so the answer is remembered by those bytes. One thread may use it.
 */
public final class RecordTypes {
  private static final int SLOT_BITS = 10;

  private final Condition[] conditions;
  private final RecordCursor cursor;
  private final int keyStart;

  /** Above 8 where the answer cannot be remembered. */
  private final int keyLength;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final int[] @Nullable [] answers = new int[1 << SLOT_BITS][];
  private boolean isFaulty;

  public RecordTypes(Layout layout) {
    List<Item.Test> tests =
        layout.recordTypes().stream().map(type -> requireNonNull(type.whenTest())).toList();
    conditions = tests.stream().map(Item.Test::condition).toArray(Condition[]::new);
    cursor = new RecordCursor(layout, (item, at, reason) -> isFaulty = true);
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
    int[] matching = conditions.length == 0 ? null : remembered(data, start, end);
    return matching == null ? evaluate(data, start, end) : matching.length > 0;
  }

  /** The indexes of the record's types. The array must not be changed. */
  public int[] of(byte[] data, int start, int end) {
    int[] matching = remembered(data, start, end);
    return matching != null ? matching : matching(data, start, end);
  }

  private int[] matching(byte[] data, int start, int end) {
    cursor.setData(data);
    cursor.enterRecord(start, end);
    int[] matching = new int[conditions.length];
    int count = 0;
    for (int type = 0; type < conditions.length; type++) {
      matching[count] = type;
      count += conditions[type].holds(cursor) ? 1 : 0;
    }
    return Arrays.copyOf(matching, count);
  }

  /**
   * The indexes of the record's types, or null where its conditions must be tested, as for a bad
   * value.
   */
  public int @Nullable [] remembered(byte[] data, int start, int end) {
    if (keyLength > Math.min(Long.BYTES, end - start - keyStart)) {
      return null;
    }
    long key = Words.unsigned(data, start + keyStart, keyLength, false);
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    // Two keys that are both common must not keep replacing each other.
    slot ^= answers[slot] != null && keys[slot] != key ? 1 : 0;
    return answers[slot] != null && keys[slot] == key
        ? answers[slot]
        : learn(slot, key, data, start, end);
  }

  private int @Nullable [] learn(int slot, long key, byte[] data, int start, int end) {
    isFaulty = false;
    int[] matching = matching(data, start, end);
    keys[slot] = key;
    answers[slot] = isFaulty ? null : matching;
    return answers[slot];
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
