package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A field was inserted, removed or resized, so that those after it have moved. No option cures
 * that.
 */
final class Shifts implements Proposer {
  private static final int FARTHEST = 40;
  private static final int BYTES_PROBED = 1 << 10;

  @Override
  public Stream<Change> propose(Trial trial) {
    Misfit.Tally still = trial.glance();
    int surplus = trial.surplus();

    if (!trial.layout().isDescribed()
        || still.records < 3
        || trial.hasChanged(Option.RECORD_START_OFFSET)
        || (trial.cut.failure != null && !trial.changes.isEmpty())
        || (!still.hasSuspect() && surplus == 0)
        || Arrays.stream(still.fieldBits).allMatch(bits -> bits == 0)
        || !trial.hearing.isWithinReach(trial)) {
      return Stream.empty();
    }
    List<Item> fields =
        trial.layout().items().stream()
            .filter(item -> item.codec() != null && item.frame() == null && item.anchor() == null)
            .toList();
    if (fields.size() < 2) {
      return Stream.empty();
    }
    int records = Math.max(2, BYTES_PROBED / Math.max(1, trial.cut.longest));
    // Any distance will do only for bad values: odd text may be the program's own way.
    IntStream distances =
        still.count(id -> still.isSuspect(id) && still.badValues[id] > 0) == 0
            ? IntStream.empty()
            : IntStream.rangeClosed(-FARTHEST, FARTHEST);
    Misfit.Tally probed = trial.probe(records, trial.recordStart(), null);
    Map<Integer, Double> gains = new HashMap<>();
    distances
        .filter(bytes -> bytes != 0)
        .forEach(
            bytes -> gains.put(bytes, bestStart(trial, fields, probed, records, bytes).gain()));
    return Stream.concat(
            Stream.of(surplus),
            gains.entrySet().stream()
                .sorted(
                    Map.Entry.<Integer, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(2)
                .map(Map.Entry::getKey))
        .filter(bytes -> bytes != 0)
        .distinct()
        .map(bytes -> bestStart(trial, fields, still, still.records, bytes))
        .filter(start -> start.gain() > 0)
        .map(start -> describe(start.shift()));
  }

  private record Start(Misfit.Shift shift, double gain) {}

  /**
   * The field from which a move gains most. Of equals it is the first, as that may be wrong
   * already.
   */
  private static Start bestStart(
      Trial trial, List<Item> fields, Misfit.Tally still, int records, int bytes) {
    Misfit.Tally moved =
        trial.probe(records, trial.recordStart(), new Misfit.Shift(fields.get(1), bytes));
    Start best = new Start(new Misfit.Shift(fields.get(1), bytes), 0);
    double gain = 0;
    boolean holdsData = false;
    for (int index = fields.size() - 1, id = still.fieldBits.length - 1; index > 0; index--) {
      for (; id >= fields.get(index).id(); id--) {
        gain += still.fieldBits[id] - moved.fieldBits[id];
      }
      // Fields that move onto padding have gained nothing.
      holdsData |= moved.values[fields.get(index).id()] > 0;
      best =
          gain >= best.gain() && holdsData && fields.get(index).offset() + bytes > 0
              ? new Start(new Misfit.Shift(fields.get(index), bytes), gain)
              : best;
    }
    return best;
  }

  private static Change describe(Misfit.Shift shift) {
    Item field = shift.from();
    return new Change(
        Map.of(),
        "The layout and the bytes part at "
            + field
            + ": from there on, the fields lie "
            + Math.abs(shift.bytes())
            + " bytes "
            + (shift.bytes() > 0 ? "later" : "earlier")
            + " than the layout has them. A field was "
            + (shift.bytes() > 0 ? "inserted or widened" : "removed or narrowed")
            + " near offset "
            + field.offset()
            + ", and no option cures that: get the layout that the file was written with.",
        shift);
  }
}
