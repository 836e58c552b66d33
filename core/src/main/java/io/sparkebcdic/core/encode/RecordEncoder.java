package io.sparkebcdic.core.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays values out as a record, in a reused buffer. One thread may use it. */
public final class RecordEncoder {
  private final Layout layout;
  private final boolean flattened;
  private final CodePage page;
  private final RecordCursor cursor;
  private final NullIndicators indicators;
  private final Defaults defaults;
  private final Overlays overlays;
  private final OverlayCheck overlayCheck;
  private final boolean hasRdw;

  /** The length that every record is padded to, or 0. */
  private final int fixedLength;

  /** The counts that arrays have put in their counters, by position. */
  private final Map<Integer, Integer> counts = new HashMap<>();

  /** Overlays whose conditions may read fields that come after them. */
  private final List<Item> postponed = new ArrayList<>();

  private byte[] data;
  private int touched;
  private int end;

  public RecordEncoder(Layout layout, Options options, GivenFields.Gaps gaps) {
    this.layout = layout;
    flattened = options.flag(Option.FLATTEN, false);
    page = layout.root().page();
    data =
        new byte
            [layout.isDescribed()
                ? layout.items().stream().mapToInt(Item::end).max().orElseThrow()
                : 0];
    touched = data.length;
    cursor = new RecordCursor(layout, (item, at, reason) -> {});
    cursor.setData(data);
    indicators = new NullIndicators(cursor);
    defaults = new Defaults(layout, options);
    overlays = new Overlays(layout, cursor);
    overlayCheck = new OverlayCheck(layout, cursor, gaps, flattened);
    hasRdw = options.records().recordStart() < 0;
    fixedLength =
        options.records().format() == RecordFormat.F ? Framings.fixedLength(options, layout) : 0;
  }

  /** Refuses the options that show only a part of the records. */
  public static void requireNoSelection(Options options) {
    if (options.has(Option.SELECT) || options.has(Option.WHERE) || options.has(Option.ROWS_OF)) {
      throw new EbcdicException(
          "The options select, where and rowsOf only apply to reading, and what is written could"
              + " not be read back whole. Leave them out.");
    }
  }

  /** Refuses the options that describe what no record's values can give. */
  public static void requireWritable(Options options, Layout layout) {
    layout.requireDb2Format();
    requireNoSelection(options);
    Option refused =
        layout.isHierarchy()
            ? Option.PARENT
            : !isWritable(layout.header())
                ? Option.HEADER
                : !isWritable(layout.trailer())
                    ? Option.TRAILER
                    : options.records().recordStart() > 0
                        ? Option.RECORD_START_OFFSET
                        : layout.lead() > 0 ? Option.RECORD_FORMAT : null;
    if (refused != null) {
      throw unwritable(refused.toString());
    }
  }

  private static boolean isWritable(Layout.Edge edge) {
    Item group = edge.group();
    return edge.records() == 0 || (group != null && group.anchor() == null);
  }

  static EbcdicException unwritable(String option) {
    return new EbcdicException(
        "The option "
            + option
            + " cannot be written. Leave it out: writing gives one record for each row, and a"
            + " header or trailer only from a group, with a lengthPrefix or with recordFormat F, V,"
            + " VB, VBS, lines, lseq, zowe or gnucobol.");
  }

  /** Holds the last record, until the next is encoded. */
  public byte[] data() {
    return data;
  }

  /** Returns the record's length. */
  public int encode(RecordValues values) {
    if (!layout.isDescribed()) {
      Item value = layout.root().children().get(0);
      byte[] bytes = values.get(value) instanceof byte[] given ? given : new byte[0];
      data =
          requireNonNull(value.codec()).type().kind() == ValueType.Kind.STRING
              ? value.page().fromUtf8(bytes)
              : bytes;
      return data.length;
    }
    begin();
    writeFrame(layout.root(), values, 0);
    indicators.settleFlags();
    return finish(layout.root(), values);
  }

  /** Refuses the row that was last encoded if a reader would take it for a header or trailer. */
  void requireNoEdge() {
    for (Item edge : layout.conditionalEdges()) {
      if (cursor.passes(edge.when())) {
        throw new EbcdicException(
            "Cannot write a row for which "
                + Option.WHEN.forItem(edge.path())
                + " holds, since that marks the file's own header or trailer. Leave out the row,"
                + " or change the fields that the condition tests.");
      }
    }
  }

  /** Encodes a header or trailer, and returns its length. */
  int encodeEdge(Item group, RecordValues values) {
    begin();
    writeFrame(group, values, group.offset());
    indicators.settle(0, layout.root());
    Item.Test when = group.whenTest();
    Item.Marker marker = when == null ? null : when.marker();
    // The field that tells the types apart may lie outside the group, where no column gives it.
    if (marker != null
        && !holds(group)
        && (!marker.field().isWithin(group) || values.get(marker.field()) == null)) {
      put(Defaults.stored(marker.field(), marker.value()), cursor.locate(marker.field()));
    }
    if (when != null && !holds(group)) {
      throw new EbcdicException(
          "Cannot write "
              + group
              + ": "
              + Option.WHEN.forItem(group.path())
              + " does not hold for its values in the file's first row. Set the fields that the"
              + " condition tests.");
    }
    return finish(group, values);
  }

  private void begin() {
    page.fillBlank(data, 0, touched);
    touched = 0;
    end = 0;
    counts.clear();
    postponed.clear();
    indicators.clear();
    cursor.enterRecord(0, data.length);
  }

  private int finish(Item record, RecordValues values) {
    cursor.assumeLength(Math.max(fixedLength, end));
    end = Math.max(end, overlays.reconcile(record, values));
    touched = Math.max(touched, end);
    if (hasRdw) {
      Words.put(data, 0, RecordOptions.RDW_BYTES, false, (long) end << 16);
    }
    cursor.assumeLength(Math.max(fixedLength, end));
    overlayCheck.checkMembers(record, values);
    return end;
  }

  private void put(byte[] bytes, int at) {
    System.arraycopy(bytes, 0, data, at, bytes.length);
    touched = Math.max(touched, at + bytes.length);
    end = Math.max(end, at + bytes.length);
  }

  /**
   * A record or an entry: its plain items, then its conditional overlays, then its null indicators.
   */
  private void writeFrame(Item frame, RecordValues values, int at) {
    int firstPostponed = postponed.size();
    int firstIndicator = indicators.size();
    writeContent(frame, values, at);
    while (postponed.size() > firstPostponed) {
      writeConditional(postponed.remove(firstPostponed).overlays(), values);
    }
    indicators.settle(firstIndicator, frame);
  }

  private void writeContent(Item item, RecordValues values, int at) {
    if (item.codec() != null) {
      if (item.isMeasured() || (item.isCompact() && !item.isArray())) {
        writeMeasured(item, values.get(item), at);
      } else {
        writeField(item, values.get(item), at);
      }
      return;
    }
    for (Item child : item.children()) {
      if (child.part() != item.part()) {
        continue;
      }
      if (child.overlays().size() == 1 && !child.isConditional()) {
        write(child, values);
      } else if (child.overlays().get(0).equals(child)) {
        writeArea(child.overlays(), values);
      }
    }
  }

  /** A string or group whose size varies. What follows it starts at its real end. */
  private void writeMeasured(Item item, @Nullable Object value, int at) {
    FieldCodec codec = requireNonNull(item.codec());
    int before = end;
    writeField(item, value, at);
    // A VARCHAR has stored its own length.
    int content = value instanceof byte[] && item.isMeasured() ? codec.content(value).length : 0;
    if (item.isCountedText()) {
      setCount(item, content / item.stride());
    }
    int reach = cursor.endOfValue(item, at);
    if (reach == RecordCursor.UNKNOWN || at + content > reach) {
      throw new EbcdicException(
          "Cannot write "
              + item
              + ": its "
              + content
              + " bytes do not fit the size that its counters give it. Set them to match.");
    }
    if (!item.isCountedText() || item.isCompact()) {
      page.fillBlank(data, reach, at + codec.length());
      end = Math.max(before, reach);
    }
  }

  private void writeArea(List<Item> area, RecordValues values) {
    List<Item> written = new ArrayList<>();
    int before = end;
    for (Item overlay : area) {
      if (!overlay.isConditional()
          && values.hasValue(overlay)
          && written.stream()
              .allMatch(
                  other -> other.end() <= overlay.offset() || overlay.end() <= other.offset())) {
        write(overlay, values);
        written.add(overlay);
      }
    }
    Item first = area.get(0);
    if (area.stream().noneMatch(Item::isConditional)) {
      if (written.isEmpty()) {
        write(first, values);
      }
    } else if (area.size() == 1 && !first.isRigid()) {
      // Later offsets depend on this item's size, so it must be written now.
      write(first, values);

    } else {
      // A conditional overlay decides the length, unless a plain one has data beyond it.
      while (end > before
          && data[end - 1] == page.blankAt(end - 1)
          && area.stream()
              .anyMatch(overlay -> overlay.isConditional() && values.hasValue(overlay))) {
        end--;
      }
      postponed.add(first);
    }
  }

  private void writeConditional(List<Item> area, RecordValues values) {
    Item holding = null;
    List<Item> candidates = new ArrayList<>();
    for (Item overlay : area) {
      boolean holds = overlay.isConditional() && holds(overlay);
      holding = holding == null && holds ? overlay : holding;
      if (overlay.isConditional() && values.hasValue(overlay)) {
        candidates.add(
            holds && (candidates.isEmpty() || !holds(candidates.get(0))) ? 0 : candidates.size(),
            overlay);
      }
    }
    // An overlay may hold the very field that its condition tests, so it is tried before it is
    // judged.
    for (Item overlay : candidates) {
      byte[] before = candidates.size() > 1 ? data.clone() : data;
      int endBefore = end;
      write(overlay, values);
      if (holds(overlay)) {
        return;
      }
      System.arraycopy(before, 0, data, 0, data.length);
      end = endBefore;
    }
    if (!candidates.isEmpty()) {
      throw OverlayCheck.contradicted(candidates.get(0));
    }
    if (holding != null && area.stream().noneMatch(values::hasValue)) {
      write(holding, values);
    }
  }

  private boolean holds(Item overlay) {
    cursor.assumeLength(Math.max(fixedLength, end));
    return requireNonNull(overlay.when()).holds(cursor);
  }

  private void write(Item item, RecordValues values) {
    int at = cursor.locate(item);
    if (item.nullIndicator() != null) {
      touched = data.length;
      indicators.add(item.nullIndicator(), !values.hasValue(item));
    }
    if (item.isSql() && item.codec() != null) {
      touched = data.length;
      indicators.addColumn(item, !values.hasValue(item));
    }
    if (item.isArray()) {
      writeArray(item, values, at);
    } else {
      writeContent(item, values, at);
    }
  }

  private void writeArray(Item array, RecordValues values, int start) {
    Declaration.Occurs occurs = array.occurs();
    boolean isNull = values.get(array) == null;
    int given = isNull ? 0 : values.entries(array, 0).size();
    Item counter = array.counter();
    // Flattened columns cannot show null entries at the end, and an array of fillers has no column.
    BigDecimal stated =
        counter != null && (flattened || (isNull && hasOnlyFillers(array)))
            ? cursor.decimalIn(counter)
            : null;
    int count =
        counter == null && !array.isCountedByLength()
            ? Math.max(given, occurs.max())
            : isNull || flattened ? Math.max(given, occurs.min()) : given;
    count =
        stated == null
            ? count
            : (int) Math.max(count, Math.min(stated.longValue() + occurs.bias(), occurs.max()));
    if (count > occurs.max() || (count < occurs.min() && count > 0)) {
      throw new EbcdicException(
          "Cannot write "
              + array
              + ": it has "
              + count
              + " entries, but occurs "
              + occurs.min()
              + " to "
              + occurs.max()
              + " times.");
    }
    setCount(array, count);
    List<RecordValues> entries = given == 0 ? List.of() : values.entries(array, 0);
    int at = start;
    for (int index = 0; index < count; index++) {
      RecordValues entry = index < given ? entries.get(index) : new RecordValues(array);
      cursor.enterEntry(array, at);
      writeFrame(array, entry, at);

      at = cursor.endOfEntry(array);
    }
    end =
        Math.max(
            end,
            array.isCompact() || array.isCountedByLength() || !array.hasEqualEntries()
                ? at
                : start + array.end() - array.offset());
  }

  private static boolean hasOnlyFillers(Item item) {
    return item.codec() != null
        ? item.name().isEmpty()
        : item.children().stream().allMatch(RecordEncoder::hasOnlyFillers);
  }

  private void setCount(Item array, int count) {
    if (array.isCountedByLength()) {
      cursor.assumeCount(count);
    }
    Item counter = array.counter();
    if (counter != null) {
      int at = cursor.locateValue(counter);
      int value = count - array.occurs().bias();
      Integer earlier = counts.put(at, value);
      if (earlier != null && earlier != value) {
        throw new EbcdicException(
            "Cannot write "
                + array
                + ": it needs "
                + counter
                + " to be "
                + value
                + ", and another array of this row needs it to be "
                + earlier
                + ". Give them the same size.");
      }
      storeNumber(counter, BigDecimal.valueOf(value), at);
    }
  }

  private void storeNumber(Item field, BigDecimal number, int at) {
    FieldCodec codec = requireNonNull(field.storedCodec());
    store(field, codec, asValue(codec, number), at);
  }

  /** A count or total as a field takes it. Text gets leading zeros. */
  static Object asValue(FieldCodec codec, BigDecimal number) {
    CodePage textPage = FieldFormat.textPage(codec);
    if (codec.type().kind() != ValueType.Kind.STRING) {
      return number;
    }
    String digits = number.abs().toPlainString();
    String sign = number.signum() < 0 ? "-" : "";
    int width = textPage == null ? 0 : codec.length() / textPage.unit();
    return (sign + "0".repeat(Math.max(0, width - sign.length() - digits.length())) + digits)
        .getBytes(UTF_8);
  }

  private void writeField(Item field, @Nullable Object value, int at) {
    FieldCodec codec = requireNonNull(field.codec());
    end = Math.max(end, at + codec.length());
    Integer count = field.isCounter() ? counts.get(at) : null;
    byte[] otherwise = value == null ? defaults.of(field) : null;
    if (count != null) {
      storeNumber(field, BigDecimal.valueOf(count), at);
    } else if (otherwise != null) {
      put(otherwise, at);
    } else if (value != null || !field.name().isEmpty()) {
      store(field, codec, value, at);
    } else if (field.page().blankAt(0) != page.blankAt(0)) {
      // Otherwise a filler is blank already, or holds what an overlaid overlay wrote.
      touched = Math.max(touched, at + codec.length());
      field.page().fillBlank(data, at, at + codec.length());
    }
  }

  private void store(Item field, FieldCodec codec, @Nullable Object value, int at) {
    touched = Math.max(touched, at + codec.length());
    try {
      if (value == null) {
        codec.writeNull(data, at);
      } else {
        codec.write(value, data, at);
      }
    } catch (EbcdicException e) {
      throw inField(field, e);
    }
  }

  static void explaining(Item field, Runnable step) {
    try {
      step.run();
    } catch (EbcdicException e) {
      throw inField(field, e);
    }
  }

  private static EbcdicException inField(Item field, EbcdicException cause) {
    return new EbcdicException(
        "Cannot write "
            + field
            + (field.picture().isEmpty() ? "" : " (" + field.picture() + ")")
            + ". "
            + cause.getMessage());
  }
}
