package io.sparkebcdic.core.diagnosis;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.failure.DamagedFileException;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One reading of a sample: the user's options with a few changes, and how well they explain it. */
final class Trial {
  /** Those of a block and of a record. */
  private static final int DESCRIPTOR_BYTES = 8;

  /** Simpler readings are likelier. Going against an option that the user set costs twice. */
  static final double CHANGE = 10;

  private static final double BREAK = 32;
  private static final double ODD_EDGE = 80;

  /** For each record, where a shift does not account for the difference in length. */
  private static final double LOOSE_SHIFT = 3;

  private static final String NEEDS_DB2_FORMAT =
      "a table's DDL does not say where its null bytes are, which db2Format (unload or dsntiaul)"
          + " does.";

  /** The bits that right files have too, for values that are merely unusual. */
  private static final double USUAL_FOR_A_RECORD = 1.75;

  private static final double USUAL_FOR_A_VALUE = 0.25;

  private static final int FIRST_GLANCE_RECORDS = 12;
  private static final int GLANCE_RECORDS = 48;
  private static final int FEWEST_PROOFS = 4;
  static final int FEWEST_TO_CONDEMN = 8;

  final Hearing hearing;

  /** With the framing settled, also where the user left it to {@code auto}. */
  final Variant variant;

  final Options options;

  final List<Change> changes;
  final Cut cut;
  final Misfit misfit;
  private Misfit.@Nullable Tally glance;
  private Misfit.@Nullable Tally tally;
  private @Nullable OddEdges edges;
  private @Nullable Boolean isInDoubt;
  private double bits = Double.NaN;

  Trial(Hearing hearing, Variant variant, List<Change> changes) {
    this.hearing = hearing;
    this.variant = variant;
    this.changes = changes;
    options = variant.options;
    misfit = variant.misfit;
    cut = hearing.cut(requireNonNull(variant.framing), options.records());
  }

  Sample sample() {
    return hearing.sample;
  }

  Layout layout() {
    return misfit.layout;
  }

  Framing framing() {
    return cut.framing;
  }

  /** The options that differ from the user's. */
  Map<String, String> cure() {
    Map<String, String> all = new LinkedHashMap<>();
    changes.forEach(change -> all.putAll(change.options()));
    all.entrySet().removeAll(hearing.asGiven.asMap.entrySet());
    all.remove(
        Option.RECORD_FORMAT.toString(), hearing.given.has(Option.RECORD_FORMAT) ? "" : "auto");
    return all;
  }

  Misfit.@Nullable Shift shift() {
    return changes.isEmpty() ? null : changes.get(changes.size() - 1).shift();
  }

  boolean hasChanged(Option option) {
    return changes.stream().anyMatch(change -> change.options().containsKey(option.toString()));
  }

  int recordStart() {
    return Math.max(0, options.records().recordStart());
  }

  int headerRecords() {
    return edgeRecords(Option.HEADER, layout().header());
  }

  int trailerRecords() {
    return edgeRecords(Option.TRAILER, layout().trailer());
  }

  private int edgeRecords(Option option, Layout.Edge edge) {
    return hasChanged(option)
        ? Integer.parseInt(options.text(option).orElseThrow())
        : edge.records();
  }

  /** The end of the window's records that are rows. */
  int bodyEnd() {
    return (int)
        Math.max(
            0,
            cut.countsAll() && cut.failure == null
                ? Math.min(cut.first.count, cut.count - trailerRecords())
                : cut.first.count);
  }

  /** The first few rows, with the layout starting here in each. */
  Misfit.Tally probe(int records, int recordStart, Misfit.@Nullable Shift shift) {
    return misfit.measure(
        cut,
        headerRecords(),
        (int) Math.min(bodyEnd(), (long) headerRecords() + records),
        recordStart,
        shift);
  }

  /** Enough of the rows to see whether anything is amiss. */
  Misfit.Tally glance() {
    if (glance == null) {
      Misfit.Tally first = probe(FIRST_GLANCE_RECORDS, recordStart(), shift());
      boolean isEnough =
          first.records < FIRST_GLANCE_RECORDS
              || (first.badRecords + first.blankRecords + first.count(id -> first.oddValues[id] > 0)
                      == 0
                  && !isDoubtful(first));
      glance = isEnough ? first : probe(GLANCE_RECORDS, recordStart(), shift());
    }
    return glance;
  }

  Misfit.Tally tally() {
    if (tally == null) {
      tally =
          glance != null && glance.records >= bodyEnd() - headerRecords()
              ? glance
              : probe(cut.first.count, recordStart(), shift());
    }
    return tally;
  }

  OddEdges edges() {
    if (edges == null) {
      edges = OddEdges.of(this);
    }
    return edges;
  }

  /** Why its records cannot be cut, or null. */
  @Nullable String failure() {
    if (layout().db2Table() == Declaration.Db2Table.NEEDS_FORMAT) {
      return NEEDS_DB2_FORMAT;
    }
    if (cut.failure != null) {
      return cut.failure.getMessage();
    }
    byte[] bytes = sample().bytes;
    boolean endless =
        framing() instanceof LineFraming lines
            && layout().isDescribed()
            && lines.findEnd(bytes, 0, bytes.length, lines.style().endBytes()) == bytes.length
            && (cut.count == 0 || glance().unheldBytes > 0);
    return endless ? "it has no line end, and is longer than one record." : null;
  }

  /**
   * Whether the break can be damage. Wrong options break at the first record or the second, so that
   * early it counts only in a file that ends before the layout does.
   */
  boolean mayBeDamaged() {
    return cut.failure instanceof DamagedFileException damage
        && layout().db2Table() != Declaration.Db2Table.NEEDS_FORMAT
        && !mayHaveShorterRecords()
        && (cut.count >= 2
            || (damage.endsEarly()
                && sample().bytes.length
                    < (cut.count + 1) * (layout().length() + DESCRIPTOR_BYTES)));
  }

  /** Whether the layout's own length divides the file, and the longer one skips bytes of data. */
  private boolean mayHaveShorterRecords() {
    return cut.leftOver > 0
        && layout().isDescribed()
        && cut.longest > layout().length() + recordStart()
        && sample().size % layout().length() == 0
        && glance().unheldBytes > 0;
  }

  /** Whether the file ends inside a record, and the records before it give no cause for doubt. */
  boolean isCutShort() {
    return mayBeDamaged() && requireNonNull(cut.failure).endsEarly() && !isDoubtful(glance());
  }

  /** Whether there is a sign of a mistake, which makes a search for it worth its time. */
  boolean isInDoubt() {
    if (isInDoubt == null) {
      isInDoubt = failure() != null || isDoubtful(glance());
    }
    return isInDoubt;
  }

  /**
   * Where so many numbers are valid, and none bad, that a record must start wherever ours do: the
   * end of the last of them. Otherwise 0.
   */
  int provenLength() {
    Misfit.Tally first = glance();
    if (failure() != null
        || surplus() != 0
        || first.records < FEWEST_PROOFS
        || first.badRecords + first.blankRecords > 0) {
      return 0;
    }
    IntSummaryStatistics ends =
        layout().items().stream()
            .filter(item -> 3 * first.confirmedValues[item.id()] > 2 * first.records)
            .mapToInt(Item::end)
            .summaryStatistics();
    return ends.getCount() < FEWEST_PROOFS ? 0 : ends.getMax();
  }

  private static boolean isDoubtful(Misfit.Tally first) {
    return first.hasSuspect()
        || 8 * (first.badRecords + first.blankRecords) > first.records
        || first.bits - first.harmlessBits - Misfit.UNHELD * first.unheldBytes
            > Math.max(
                USUAL_FOR_A_RECORD * first.records,
                USUAL_FOR_A_VALUE * Arrays.stream(first.values).sum());
  }

  /** The most that a change could save, if it left the records where they are. */
  double curableBits() {
    return tally().bits + ODD_EDGE * (edges().first() + edges().last());
  }

  /** The score: the sample's bits under this reading, from a zero that all readings share. */
  double bits() {
    if (Double.isNaN(bits)) {
      bits = score();
    }
    return bits;
  }

  private double score() {
    double bits = curableBits() - cut.saving();
    if (failure() != null) {
      bits += BREAK + hearing.inkBetween(cut.reach, sample().window);
    }
    RecordOptions given = hearing.given.records();
    bits +=
        Misfit.UNHELD
            * hearing.inkBetween(0, (int) (options.records().fileStart() - given.fileStart()));
    for (String key : cure().keySet()) {
      boolean wasOpen =
          key.equals(Option.RECORD_FORMAT.toString())
              && given.format() == RecordFormat.AUTO
              && cure().size() > 1;
      bits += wasOpen ? 0 : hearing.asGiven.asMap.containsKey(key) ? 2 * CHANGE : CHANGE;
    }
    bits -= Misfit.UNHELD * constantInkOfPrefix() * tally().records;
    Misfit.Shift shift = shift();
    if (shift == null) {
      return bits;
    }
    // Bytes that no field holds are as likely in a record's middle as at its end.
    Misfit.Tally still = probe(cut.first.count, recordStart(), null);
    long moreUnheld =
        shift.bytes() == surplus() && still.count(still::isSuspect) > 0
            ? tally().unheldBytes - still.unheldBytes
            : 0;
    return bits
        - Misfit.UNHELD * Math.max(0, moreUnheld)
        + 2 * CHANGE
        + (shift.bytes() == surplus() ? 0.25 : LOOSE_SHIFT) * tally().records;
  }

  /**
   * Bytes that every record starts with are no data that is lost, unless they are a number's zeros.
   */
  private long constantInkOfPrefix() {
    Records records = cut.first;
    int last = bodyEnd() - 1;
    return IntStream.range(
            0,
            last > headerRecords()
                ? Math.min(
                    recordStart(),
                    cut.shortest == cut.longest ? cut.longest - layout().length() : cut.shortest)
                : 0)
        .filter(
            at -> {
              byte code = records.data[records.starts[last] + at];
              return code != 0
                  && code != layout().root().page().blankAt(0)
                  && code != '0'
                  && code != (byte) 0xF0
                  && IntStream.range(headerRecords(), last)
                      .allMatch(record -> records.data[records.starts[record] + at] == code);
            })
        .count();
  }

  /** By how much the records are longer than the layout, if all have one length. */
  int surplus() {
    return cut.shortest == cut.longest ? cut.longest - recordStart() - layout().length() : 0;
  }

  /** Whether the layout holds every byte of every record, and no value is bad. */
  boolean fitsExactly() {
    Misfit.Tally all = tally();
    return failure() == null
        && layout().isDescribed()
        && surplus() == 0
        && all.badRecords + all.blankRecords + all.unheldBytes == 0;
  }

  /** Whether the sample is read with next to no bad value, and with its fields in their places. */
  boolean readsWell() {
    Misfit.Tally all = tally();
    int suspects = all.count(all::isSuspect);
    int confirmed =
        all.count(id -> 2 * all.confirmedValues[id] > all.records && !all.isSuspect(id));
    return failure() == null
        && shift() == null
        && all.records > all.blankRecords * 3
        && 10 * all.badRecords <= all.records
        && all.untypedRecords < all.records
        && (!layout().isDescribed() || 2 * suspects <= confirmed);
  }

  /** Whether so many fields are out of place that this cannot be the file's layout. */
  boolean isPlainlyBad(boolean framingIsGuessed) {
    Misfit.Tally all = tally();
    int fields = all.count(id -> all.values[id] > 0);
    int suspects = all.count(all::isSuspect);
    int confirmed =
        all.count(id -> 2 * all.confirmedValues[id] > all.records && !all.isSuspect(id));
    int mostlyBad = all.count(id -> 2 * all.badValues[id] > all.records);
    if (all.records < FEWEST_TO_CONDEMN || !layout().isDescribed() || suspects <= confirmed) {
      return false;
    }
    return (mostlyBad > 0 && (framingIsGuessed || mostlyBad > 1) && 2 * suspects >= fields)
        || (suspects >= 2 && surplus() != 0 && 4 * suspects >= fields)
        || (surplus() < 0
            && !RecordLengths.possibleEnds(layout()).get(layout().length() + surplus()));
  }

  /** Whether both give the same rows from the window. */
  boolean readsAs(Trial other) {
    Records mine = cut.first;
    Records theirs = other.cut.first;
    int rows = Math.min(bodyEnd() - headerRecords(), other.bodyEnd() - other.headerRecords());
    return variant.valueOptions.equals(other.variant.valueOptions)
        && Objects.equals(shift(), other.shift())
        && trailerRecords() == other.trailerRecords()
        && Math.abs(mine.count - theirs.count) <= (sample().window < sample().size ? 1 : 0)
        && IntStream.range(0, rows)
            .allMatch(row -> Arrays.equals(content(row), other.content(row)));
  }

  private byte[] content(int row) {
    Records records = cut.first;
    int record = headerRecords() + row;
    int start = Math.min(records.ends[record], records.starts[record] + recordStart());
    return Arrays.copyOfRange(
        records.data,
        start,
        (int) Math.min(records.ends[record], (long) start + layout().length()));
  }
}
