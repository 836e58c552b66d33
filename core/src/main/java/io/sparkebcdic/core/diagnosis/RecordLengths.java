package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The records are fixed, but of another length: one at which the bytes repeat their pattern. */
final class RecordLengths implements Proposer {
  private static final int LONGEST = 32_760;
  private static final int MOST_PROPOSED = 4;
  private static final double SHARE_OF_A_PART = 0.65;
  private static final double SHARE_OF_A_PART_THAT_FITS = 0.1;
  private static final int BYTES_COMPARED = 8 << 10;

  /** Below this size a file has too few records to show a pattern, so every divisor is tried. */
  private static final int TINY = 256;

  @Override
  public Stream<Change> propose(Trial trial) {
    int own = trial.framing() instanceof FixedFraming fixed ? fixed.length() : 0;
    boolean inDoubt =
        trial.isInDoubt()
            || (!trial.layout().isDescribed()
                && trial.framing() instanceof LineFraming
                && !isPlainText(trial));
    if (trial.options.records().recordStart() < 0
        || trial.hasChanged(Option.RECORD_FORMAT)
        || trial.hasChanged(Option.LENGTH_PREFIX)
        || trial.hasChanged(Option.FILE_START_OFFSET)
        || trial.hasChanged(Option.RECORD_LENGTH)
        || (own == 0
            && (!inDoubt
                || (trial.framing() instanceof IbmFraming
                    && (trial.cut.count > 8 || trial.failure() == null))))) {
      return Stream.empty();
    }
    Sample sample = trial.sample();
    ColumnModel columns = sample.columns();
    int expected = trial.layout().isDescribed() ? trial.layout().length() + trial.recordStart() : 0;
    int longest = Math.min(sample.window / 2, Math.max(LONGEST, 2 * expected));
    boolean anyLength = sample.size < 0 || (inDoubt && trial.failure() != null);
    long size =
        sample.size - (trial.options.records().fileEnd() - trial.hearing.given.records().fileEnd());
    Map<Integer, Double> likeness = new HashMap<>();
    BitSet ends = possibleEnds(trial.layout());
    int proven = own > 0 ? trial.provenLength() : 0;
    IntStream.rangeClosed(2, longest)
        .filter(
            length ->
                length != own
                    && (size % length == 0
                        || (anyLength && length <= Math.max(4 * expected, 2048))))
        .filter(length -> proven == 0 || (length >= proven && own % length == 0))
        // Where nothing is amiss, a multiple would only skip records, and a part only split them.
        .filter(
            length ->
                (inDoubt || (length % own != 0 && own % length != 0))
                    && (length >= expected || ends.get(Math.max(0, length - trial.recordStart()))))
        .forEach(
            length ->
                likeness.put(
                    length,
                    columns.likeness(length, BYTES_COMPARED) + (size % length == 0 ? 0 : -0.02)));
    double toBeat =
        sample.window < TINY && inDoubt
            ? -1
            : own == 0 || trial.failure() != null
                ? 0
                : columns.likeness(own, BYTES_COMPARED) + (inDoubt ? -0.05 : 0.05);
    List<Integer> best =
        likeness.keySet().stream()
            .filter(length -> likeness.getOrDefault(length, 0.0) > toBeat)
            .sorted(
                Comparator.<Integer>comparingDouble(length -> -likeness.getOrDefault(length, 0.0))
                    .thenComparing(length -> length))
            .limit(sample.window < TINY ? TINY : MOST_PROPOSED)
            .toList();
    // Twice the true length repeats as well as the true length does.
    Stream<Integer> shares =
        IntStream.rangeClosed(2, MOST_PROPOSED)
            .filter(count -> own % count == 0 && likeness.containsKey(own / count))
            .mapToObj(count -> own / count);
    Stream<Integer> parts =
        best.stream()
            .limit(2)
            .flatMap(
                length ->
                    likeness.keySet().stream()
                        .sorted()
                        .filter(
                            part ->
                                length % part == 0
                                    && likeness.getOrDefault(part, 0.0)
                                        > likeness.getOrDefault(length, 0.0) - 0.08)
                        .limit(3));
    List<Integer> proposed =
        Stream.of(
                own == 0 && expected > 0 ? Stream.of(expected) : Stream.<Integer>empty(),
                parts,
                best.stream(),
                shares)
            .flatMap(lengths -> lengths)
            .distinct()
            .toList();
    Map<Integer, Double> misfits = new HashMap<>();
    IntToDoubleFunction misfit =
        length -> misfits.computeIfAbsent(length, unused -> misfitAt(trial, length));
    return proposed.stream()
        .map(length -> partOf(trial, length, expected, proposed, misfit))
        .filter(length -> length != own)
        .distinct()
        .map(
            length ->
                length == expected
                    ? Change.of(
                        "The records are fixed, or their descriptors (RDWs) were stripped in"
                            + " transfer.",
                        Option.RECORD_FORMAT,
                        "F")
                    : Change.of(
                        "The records have "
                            + length
                            + " bytes"
                            + (expected == 0 ? "." : ", and the layout " + expected + "."),
                        Option.RECORD_FORMAT,
                        "F",
                        Option.RECORD_LENGTH,
                        length));
  }

  /** Records that take turns repeat best at a multiple of their length, which would skip some. */
  private static int partOf(
      Trial trial, int length, int expected, List<Integer> proposed, IntToDoubleFunction misfit) {
    IntToDoubleFunction saving =
        each -> trial.hearing.cut(new FixedFraming(each), trial.options.records()).saving();
    long size = trial.sample().size;
    IntStream parts =
        expected == 0
            ? proposed.stream().mapToInt(part -> part).sorted()
            : IntStream.rangeClosed(expected, length / 2);
    return parts
        .filter(part -> part < length && length % part == 0)
        .limit(MOST_PROPOSED)
        .filter(
            part ->
                trial.hearing.inkBetween(part, length)
                            + trial.hearing.inkBetween(length + part, 2 * length)
                        > 0
                    && ((size % length != 0 && size % part < expected)
                        || ((expected == 0
                                || misfit.applyAsDouble(part)
                                    < 1.5 * misfit.applyAsDouble(length) + 4)
                            && saving.applyAsDouble(part)
                                > (expected > 0 ? SHARE_OF_A_PART_THAT_FITS : SHARE_OF_A_PART)
                                    * saving.applyAsDouble(length))))
        .findFirst()
        .orElse(length);
  }

  /** The bits of a record's values, with the layout at its start or at its end. */
  private static double misfitAt(Trial trial, int length) {
    Cut cut = trial.hearing.cut(new FixedFraming(length), trial.options.records());
    return IntStream.of(trial.recordStart(), length - trial.layout().length())
        .mapToObj(start -> trial.misfit.measure(cut, 0, Math.min(cut.first.count, 32), start, null))
        .mapToDouble(
            tally -> (tally.bits - Misfit.UNHELD * tally.unheldBytes) / Math.max(1, tally.records))
        .min()
        .orElseThrow();
  }

  private static boolean isPlainText(Trial trial) {
    Records records = trial.cut.first;
    return IntStream.range(0, records.count)
                .filter(
                    record ->
                        !trial
                            .layout()
                            .root()
                            .page()
                            .isPlainText(
                                records.data, records.starts[record], records.ends[record]))
                .count()
            * 4
        <= records.count;
  }

  /**
   * An older file ends with one of the layout's fields, or within a filler, a table or the last
   * field.
   */
  static BitSet possibleEnds(Layout layout) {
    BitSet ends = new BitSet();
    for (Item item : layout.isDescribed() ? layout.items() : List.<Item>of()) {
      if (item.codec() != null || item.isTable()) {
        boolean mayBeCut =
            item.name().isEmpty()
                || item.isTable()
                || item.anchor() != null
                || item.end() == layout.length();
        ends.set(
            mayBeCut
                ? Math.min(
                    item.end(),
                    item.name().isEmpty() || item.offset() > 0
                        ? item.offset() + 1
                        : item.end() / 2 + 1)
                : item.end(),
            item.end() + 1);
      }
    }
    return ends;
  }
}
