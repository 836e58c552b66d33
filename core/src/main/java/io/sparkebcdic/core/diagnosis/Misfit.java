package io.sparkebcdic.core.diagnosis;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.RecordCursor;
import io.sparkebcdic.core.layout.RecordTypes;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Measures how badly records fit one layout, in bits. One thread may use it. */
public final class Misfit {
  /** For each byte of data that no field holds, or that only a filler does. */
  static final double UNHELD = 1.5;

  private static final double IN_FILLER = 0.25;
  private static final double BLANK_RECORD = 16;
  private static final double NO_TYPE = 4;
  private static final int ODD_BY_CHANCE = 3;

  /** For a record that stops before its layout does, as many do on purpose. */
  private static final double SHORT_RECORD = 0.25;

  /** The fields from one on, taken to lie some bytes later than the layout has them. */
  record Shift(Item from, int bytes) {}

  /** What some records gave. */
  static final class Tally {
    final double[] byRecord;
    double bits;
    int records;
    int badRecords;
    int blankRecords;
    int untypedRecords;
    long unheldBytes;

    /**
     * Those of the bits that right layouts have too: for fillers, large binary numbers, and packed
     * bytes in text fields.
     */
    double harmlessBits;

    /** By the item's id. */
    final double[] fieldBits;

    final int[] values;
    final int[] oddValues;
    final int[] badValues;
    final int[] confirmedValues;

    Tally(int records, int items) {
      byRecord = new double[records];
      fieldBits = new double[items];
      values = new int[items];
      oddValues = new int[items];
      badValues = new int[items];
      confirmedValues = new int[items];
    }

    double bitsOfFields() {
      return Arrays.stream(fieldBits).sum();
    }

    /** Whether too many of a field's values are odd for chance to explain. */
    boolean isSuspect(int id) {
      return oddValues[id] > 0 && 4 * oddValues[id] >= values[id];
    }

    /** In a type that few records have, a few values that are odd but valid are chance. */
    boolean hasSuspect() {
      return count(
              id ->
                  isSuspect(id)
                      && (badValues[id] > 0
                          || oddValues[id] > ODD_BY_CHANCE
                          || 4 * values[id] >= records))
          > 0;
    }

    int count(IntPredicate field) {
      int count = 0;
      for (int id = 0; id < values.length; id++) {
        count += field.test(id) ? 1 : 0;
      }
      return count;
    }
  }

  final Layout layout;
  private final RecordCursor cursor;
  private final ValueCost valueCost;
  private final RecordTypes types;
  private final boolean expectsAllTyped;

  /** By the item's id: its index among the record types, or -1. */
  private final int[] typeNumbers;

  /** By a group's id: its members, with the views of one area together. */
  private final Item[][] @Nullable [] areas;

  private int @Nullable [] matchingTypes;
  private final byte blank;
  private @Nullable Shift shift;
  private @Nullable Tally tally;
  private double blankBits;
  private boolean isBad;
  private int held;
  private int reach;

  /** Of the last view that was tried: its fields with a valid number, less its blank ones. */
  private int support;

  public Misfit(Layout layout, Options options) {
    this.layout = layout;
    cursor = new RecordCursor(layout, (item, at, reason) -> isBad = true);
    valueCost =
        new ValueCost(
            options.has(Option.CODE_PAGE)
                || options.has(Option.ITEM_CODE_PAGE)
                || !layout.isDescribed());
    types = new RecordTypes(layout);
    areas = new Item[layout.items().size()][][];
    typeNumbers = new int[layout.items().size()];
    Arrays.fill(typeNumbers, -1);
    for (int type = 0; type < layout.recordTypes().size(); type++) {
      typeNumbers[layout.recordTypes().get(type).id()] = type;
    }
    expectsAllTyped = !options.has(Option.OTHER_RECORDS);
    CodePage page = layout.root().page();
    blank = page.blankAt(page.unit() - 1);
  }

  /** The layout starts this far into each record. */
  Tally measure(Cut cut, int from, int to, int recordStart, @Nullable Shift moved) {
    Records records = cut.first;
    // A descriptor or a line end vouches for a blank record, and a short one is blank by chance.
    blankBits = cut.framing instanceof FixedFraming ? Math.min(BLANK_RECORD, cut.longest / 4.0) : 0;
    Tally result = new Tally(records.count, layout.items().size());
    shift = moved;
    for (int record = from; record < to; record++) {
      tally = result;
      int end = records.ends[record];
      double bits =
          ofRecord(
              records.data,
              records.starts[record],
              Math.min(end, records.starts[record] + recordStart),
              end);
      result.byRecord[record] = bits;
      result.bits += bits;
      result.records++;
      result.badRecords += isBad ? 1 : 0;
    }
    tally = null;
    shift = null;
    return result;
  }

  private double ofRecord(byte[] data, int recordStart, int start, int end) {
    Tally result = requireNonNull(tally);
    enter(data, start, end);
    int ink = ink(recordStart, end);
    if (ink == 0 && layout.isDescribed()) {
      result.blankRecords += blankBits > 1 ? 1 : 0;
      return blankBits;
    }
    double bits = ofContent(layout.root(), start);
    if (!types.isTyped(data, start, end)) {

      result.untypedRecords++;
      bits += expectsAllTyped ? NO_TYPE : 0;
    }
    result.unheldBytes += Math.max(0, ink - held);
    return bits
        + UNHELD * Math.max(0, ink - held)
        + (reach > end && layout.isDescribed() ? SHORT_RECORD : 0);
  }

  private void enter(byte[] data, int start, int end) {
    cursor.setData(data);
    cursor.enterRecord(start, end);
    matchingTypes = types.remembered(data, start, end);
    isBad = false;
    held = 0;
    reach = 0;
    support = 0;
  }

  boolean hasBadValue(byte[] record, int recordStart) {
    enter(record, Math.min(record.length, recordStart), record.length);
    ofContent(layout.root(), cursor.start());
    return isBad;
  }

  /** The bits of a record's bytes in the area of this view, if the view is the one that it has. */
  public double ofView(Item view, byte[] record) {
    enter(record, 0, record.length);
    int at = cursor.locate(view);
    if (at == RecordCursor.UNKNOWN) {
      return 0;
    }
    double bits = ofItem(view);
    int areaEnd = at - view.offset() + view.area().stream().mapToInt(Item::end).max().orElseThrow();
    boolean isLast = areaEnd >= layout.length();
    // Where records vary in length, their own is a witness too.
    int surplus = isLast && record.length < layout.length() ? Math.abs(record.length - reach) : 0;
    return bits
        + UNHELD * Math.max(0, ink(at, areaEnd) - held)
        - 0.5 * support
        + Math.min(surplus, 4);
  }

  /** Whether a record has a bad value in this view. */
  public boolean isBadIn(Item view, byte[] record) {
    ofView(view, record);
    return isBad;
  }

  /** The bytes that are not padding. */
  private int ink(int from, int to) {
    return Words.countOthers(cursor.data(), from, Math.min(to, cursor.end()), blank);
  }

  private double ofItem(Item item) {
    int at = cursor.locate(item);
    if (at == RecordCursor.UNKNOWN) {
      return 0;
    }
    double flagBits =
        item.nullFlag() == null ? 0 : ofFlag(requireNonNull(item.nullFlag().fields()).get(0));
    if (!cursor.passes(item.guard())) {
      // A value that is null by its indicator may be anything.
      int ink = item.when() == null ? ink(at, cursor.endOfValue(item, at)) : 0;
      held += ink;
      return flagBits + (item.nullFlag() == null ? 0 : ink);
    }
    if (!item.isTable()) {
      return flagBits + ofContent(item, at);
    }
    double[] bits = {0};
    if (cursor.count(item) == RecordCursor.UNKNOWN) {
      return isBad ? ValueCost.INVALID : 0;
    }
    cursor.forEachEntry(item, entry -> bits[0] += ofContent(item, cursor.locateValue(item)));
    return bits[0];
  }

  /** Db2's null bytes have one of three values. */
  private double ofFlag(Item flag) {
    int at = cursor.locate(flag);
    int code =
        at == RecordCursor.UNKNOWN || at >= cursor.end() || !flag.name().isEmpty()
            ? 0
            : cursor.data()[at] & 0xFF;
    return code == 0 || code == 0xFF || code == 0x6F ? 0 : ValueCost.INVALID / 2;
  }

  private double ofContent(Item item, int at) {
    if (item.codec() != null) {
      return ofField(item, at);
    }
    double bits = 0;
    for (Item[] views : areasOf(item)) {
      bits += views.length == 1 ? ofItem(views[0]) : ofArea(views);
    }
    return bits;
  }

  private Item[][] areasOf(Item group) {
    Item[][] known = areas[group.id()];
    if (known == null) {
      known =
          group.children().stream()
              .filter(child -> child.part() == group.part() && child.views().get(0).equals(child))
              .map(child -> child.views().toArray(Item[]::new))
              .toArray(Item[][]::new);
      areas[group.id()] = known;
    }
    return known;
  }

  /** The views whose conditions hold must fit. Where there are none, any one view may. */
  private double ofArea(Item[] views) {
    int heldBefore = held;
    double bits = 0;
    boolean isChosen = false;
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (Item view : views) {
      int at = cursor.locate(view);
      if (at == RecordCursor.UNKNOWN) {
        return 0;
      }
      from = Math.min(from, at);
      to = Math.max(to, at + view.end() - view.offset());
      if (view.when() != null && !view.whenIsPerEntry() && holds(view)) {
        isChosen = true;
        bits += ofItem(view);
      }
    }
    if (!isChosen) {
      bits = ofBestView(views);
    }
    held = heldBefore + ink(from, to);
    return bits;
  }

  private boolean holds(Item view) {
    int type = typeNumbers[view.id()];
    int[] known = matchingTypes;
    return (type < 0 || known == null)
        ? cursor.passes(view.when())
        : Arrays.binarySearch(known, type) >= 0;
  }

  private double ofBestView(Item[] views) {
    Tally outer = tally;
    boolean wasBad = isBad;
    tally = null;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < views.length && least > 0; i++) {
      least = views[i].when() == null ? Math.min(least, ofItem(views[i])) : least;
    }
    tally = outer;
    isBad = wasBad;
    return least == Double.MAX_VALUE ? 0 : least;
  }

  private double ofField(Item field, int declared) {
    int fieldEnd =
        field.isMeasured() || field.isCompact()
            ? cursor.endOfValue(field, declared)
            : declared + field.length();
    int moved = shift != null && field.id() >= shift.from().id() ? shift.bytes() : 0;
    int at = Math.max(cursor.start(), declared + moved);
    fieldEnd = (fieldEnd == RecordCursor.UNKNOWN ? declared + field.length() : fieldEnd) + moved;
    int end = Math.min(cursor.end(), fieldEnd);
    reach = Math.max(reach, fieldEnd);
    if (at >= end) {
      return 0;
    }
    FieldCodec codec = requireNonNull(field.codec());
    int used = codec.storedSize(cursor.data(), at, end);
    int ink = ink(at, used < 0 ? end : Math.min(end, at + used));
    held += ink;
    Tally result = tally;
    if (field.name().isEmpty()) {
      double bits = (field.parent() != null && field.parent().isSql()) ? 0 : IN_FILLER * ink;
      if (result != null) {
        result.harmlessBits += bits;
      }
      return bits;
    }
    double bits =
        layout.isDescribed()
            ? valueCost.of(field, cursor.data(), at, end)
            : ofWholeRecord(field, at, end);
    isBad |= valueCost.isInvalid;
    support += valueCost.isConfirmed ? 1 + Math.min(end - at, 12) / 2 : ink == 0 ? -1 : 0;
    if (result != null) {
      int id = field.id();
      result.harmlessBits += valueCost.isHarmless ? bits : 0;
      result.fieldBits[id] += bits;
      result.values[id] += ink > 0 || bits > 0 ? 1 : 0;
      result.oddValues[id] += bits >= 4 && !valueCost.isInPlace ? 1 : 0;
      result.badValues[id] += valueCost.isInvalid ? 1 : 0;
      result.confirmedValues[id] += valueCost.isConfirmed ? 1 : 0;
    }
    return bits;
  }

  /** With no layout, all that is known of a record is that a descriptor in it would be odd. */
  private double ofWholeRecord(Item value, int at, int end) {
    return value.page().isPlainText(cursor.data(), at, Math.min(end, at + Integer.BYTES)) ? 0 : 4;
  }
}
