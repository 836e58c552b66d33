package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The readings of one sample, and the search among them. */
final class Hearing {
  private static final int MOST_CHANGES = 3;
  private static final int BEAM = 4;

  final Sample sample;
  final Options given;
  final Variant asGiven;
  private final Map<List<Object>, Cut> cuts = new HashMap<>();
  private final Set<List<Object>> tried = new HashSet<>();

  private final List<Trial> all = new ArrayList<>();

  Hearing(Sample sample, Variant asGiven) {
    this.sample = sample;
    this.asGiven = asGiven;
    given = asGiven.options;
  }

  Cut cut(Framing framing, RecordOptions records) {
    long first = records.fileStart() - given.records().fileStart();
    long last = records.fileEnd() - given.records().fileEnd();
    return cuts.computeIfAbsent(
        List.of(framing, first, last, records.recordStart() < 0),
        key -> new Cut(sample, framing, first, last, records.recordStart()));
  }

  int inkBetween(int from, int to) {
    int count = 0;
    for (int i = from; i < Math.min(to, sample.bytes.length); i++) {
      count += sample.bytes[i] == 0 || sample.bytes[i] == 0x40 || sample.bytes[i] == ' ' ? 0 : 1;
    }
    return count;
  }

  /** The reading with a change, unless it was tried, or its options or layout are refused. */
  Optional<Trial> trial(Variant from, List<Change> changes, Change change) {
    return from.with(change.options())
        .filter(variant -> tried.add(List.of(variant.asMap, Optional.ofNullable(change.shift()))))
        .map(variant -> new Trial(this, variant, changes));
  }

  /**
   * Whether a reading could still matter if a change made all its values fit where its records lie.
   */
  boolean isWithinReach(Trial trial) {
    if (all.size() == 1) {
      return trial.curableBits() > Trial.CHANGE - Judge.TIE;
    }
    double toBeat = all.stream().mapToDouble(Trial::bits).min().orElseThrow() + Judge.TIE;
    return trial.bits() - trial.curableBits() + Trial.CHANGE < toBeat;
  }

  /** These readings, and those that the proposers make of the best, a few changes deep. */
  List<Trial> search(List<Trial> starts) {
    all.addAll(starts);
    // Readings that have lost are mended only if the best one gives cause.
    List<Trial> latest = starts.get(0).isInDoubt() ? starts : starts.subList(0, 1);
    for (int depth = 0;
        depth < MOST_CHANGES && given.records().format() != RecordFormat.IMS && !latest.isEmpty();
        depth++) {
      List<Trial> next = new ArrayList<>();
      for (Trial trial : promising(latest.stream().filter(each -> each.shift() == null).toList())) {
        Proposer.ALL.stream()
            .flatMap(proposer -> proposer.propose(trial))
            .forEach(
                change ->
                    trial(
                            trial.variant,
                            Stream.concat(trial.changes.stream(), Stream.of(change)).toList(),
                            change)
                        .filter(Hearing::startsAtAll)
                        .filter(other -> keepsEdges(trial, other))
                        .ifPresent(next::add));
      }
      all.addAll(next);
      latest = next;
    }
    return all;
  }

  /**
   * The cheapest, and the one with the best boundaries, under which a second mistake costs most.
   */
  private static List<Trial> promising(List<Trial> trials) {
    return trials.size() <= BEAM
        ? best(trials, BEAM)
        : Stream.concat(
                best(trials, BEAM).stream(),
                trials.stream()
                    .max(Comparator.comparingDouble(trial -> trial.cut.saving()))
                    .stream())
            .distinct()
            .toList();
  }

  /** A header or trailer that was seen among some records says nothing of others. */
  private static boolean keepsEdges(Trial before, Trial after) {
    return before.cut.equals(after.cut)
        || !(before.hasChanged(Option.HEADER) || before.hasChanged(Option.TRAILER));
  }

  /** One spanned record may be longer than the sample. */
  static boolean startsAtAll(Trial trial) {
    return trial.cut.count > 0
        || (trial.cut.failure == null
            && trial.framing() instanceof IbmFraming
            && !trial.sample().complete);
  }

  /** The cheapest, best first. Of equals, the earlier stays ahead. */
  static List<Trial> best(List<Trial> trials, int most) {

    return trials.stream().sorted(Comparator.comparingDouble(Trial::bits)).limit(most).toList();
  }
}
