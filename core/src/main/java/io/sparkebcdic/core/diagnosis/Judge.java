package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.Options.SampleCheck;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Decides whether a file fits its options. It reads as given, unless another reading of the sample
 * is clearly cheaper or this one is plainly bad. One thread may use it.
 */
public final class Judge {
  /**
   * The lead that another reading needs, and how that grows with each record that they differ in.
   */
  private static final double MARGIN = 12;

  private static final double MARGIN_FOR_A_RECORD = 1.5;

  /**
   * Flags, hashes and clock values are odd in any reading, and less so in some by chance. So
   * against a layout that fits exactly, this share of its bits is no evidence, unless next to none
   * are left.
   */
  private static final double SHARE_SAVED_BY_CHANCE = 0.7;

  private static final double SHARE_LEFT_BY_A_CURE = 1.0 / 6;

  private static final double BITS_TO_LEARN_A_COLUMN = 2;

  /**
   * Readings that cut other records cannot be compared one by one, so this share of them counts.
   */
  private static final double SHARE_OF_OTHER_RECORDS = 2.0 / 3;

  /** Readings that are closer than this cannot be told apart. */
  static final double TIE = 8;

  private final RecordSpec spec;
  private final Variant asGiven;

  public Judge(RecordSpec spec) {
    this.spec = spec;
    asGiven = new Variant(spec);
  }

  /** Whether the user has the last word, so that a refusal is only logged. */
  public static boolean onlyWarns(Options options) {
    return options.keyword(Option.SAMPLE_CHECK, SampleCheck.FAIL) == SampleCheck.WARN
        && !isAuto(options);
  }

  static boolean isAuto(Options options) {
    RecordOptions records = options.records();
    return records.format() == RecordFormat.AUTO
        && records.prefix() == null
        && records.lengthRule() == null;
  }

  public Sample sample(Region region) throws IOException {
    return new Sample(region, Framings.fixedLength(spec.options(), spec.layout()));
  }

  /** With {@code keepsRowsBeforeBreak}, a file that starts well is accepted though it breaks. */
  public Verdict judge(Sample sample, boolean keepsRowsBeforeBreak) throws IOException {
    if (sample.archiveCut != null && (!keepsRowsBeforeBreak || sample.bytes.length == 0)) {
      throw sample.archiveCut;
    }
    try {
      Verdict verdict =
          sample.bytes.length == 0
              ? new Verdict(new FixedFraming(1), spec.layout(), null, null, "")
              : decide(sample, keepsRowsBeforeBreak);
      if (sample.archiveCut != null && verdict.refusal() != null) {
        throw sample.archiveCut;
      }
      return verdict;

    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Verdict decide(Sample sample, boolean keepsRowsBeforeBreak) {
    Hearing hearing = new Hearing(sample, asGiven);
    List<Trial> starts = Hearing.best(AutoFraming.readings(hearing), Integer.MAX_VALUE);
    Trial chosen = starts.get(0);
    Verdict damage = Damage.under(chosen);
    if (damage != null) {
      return damage;
    }
    List<Trial> ranked = Hearing.best(hearing.search(starts), Integer.MAX_VALUE);
    Trial winner = ranked.get(0);
    boolean breaks =
        chosen.failure() != null
            && !(keepsRowsBeforeBreak
                && chosen.cut.count > 0
                && AutoFraming.isFraming(chosen)
                && chosen.mayBeDamaged()
                && !readsWhole(winner));

    boolean isBeaten =
        !winner.equals(chosen)
            && mayOverrule(winner, chosen)
            && !winner.readsAs(chosen)
            && chosen.bits() - winner.bits() > margin(chosen, winner);
    if (breaks || isBeaten || (chosen.isInDoubt() && chosen.isPlainlyBad(isAuto(hearing.given)))) {
      return Damage.container(sample)
          .map(cause -> Refusals.of(chosen, "it does not hold plain records. " + cause, false))
          .orElseGet(() -> Refusals.of(chosen, breaks, equalsOf(ranked, winner, Trial::readsWell)));
    }
    List<Trial> framings = equalsOf(starts, chosen, trial -> trial.failure() == null);
    String doubt =
        framings.size() > 1 ? Refusals.choice(framings) : AutoFraming.doubtAboutDialect(chosen);
    return doubt != null
        ? Refusals.of(chosen, doubt, false)
        : new Verdict(
            chosen.framing(),
            chosen.layout(),
            null,
            null,
            winner.equals(chosen) || !winner.readsWell() ? "" : Refusals.hint(winner));
  }

  /** A file that other options read to its end, and well, is not taken for a damaged one. */
  private static boolean readsWhole(Trial trial) {
    return trial.failure() == null
        && trial.readsWell()
        && !trial.hasChanged(Option.FILE_END_OFFSET);
  }

  /**
   * Odd text in a few records cannot doubt a length that the user set. A shift cannot doubt a
   * reading with no odd value. And one with no bad value yields to none that loses a valid number
   * from each of the same records.
   */
  private static boolean mayOverrule(Trial winner, Trial given) {
    Misfit.Tally tally = given.tally();
    boolean isSlight =
        given.hearing.given.has(Option.RECORD_LENGTH)
            && tally.badRecords == 0
            && tally.records < Trial.FEWEST_TO_CONDEMN;
    boolean movesOddValues =
        winner.shift() != null
            && winner.changes.size() == 1
            && 2 * tally.bitsOfFields() >= tally.records;
    boolean losesNumbers =
        winner.cut.equals(given.cut)
            && winner.tally().records == tally.records
            && tally.badRecords == 0
            && Arrays.stream(tally.confirmedValues).sum()
                >= Arrays.stream(winner.tally().confirmedValues).sum() + tally.records;
    return !isSlight
        && !losesNumbers
        && (given.isInDoubt() || winner.readsWell() || movesOddValues);
  }

  /** Where two readings cut the same records, only those that they differ in can be chance. */
  private static double margin(Trial given, Trial other) {
    Misfit.Tally mine = given.tally();
    double[] theirs = other.tally().byRecord;
    boolean isSameCut = given.cut.first.count == theirs.length;
    long records =
        isSameCut
            ? IntStream.range(0, theirs.length)
                .filter(record -> mine.byRecord[record] != theirs[record])
                .count()
            : (long) (SHARE_OF_OTHER_RECORDS * Math.min(mine.records, other.tally().records));
    double margin = MARGIN + MARGIN_FOR_A_RECORD * records;
    if (!given.fitsExactly() || cures(other.tally(), mine)) {
      return margin;
    }
    double oddBits = isSameCut ? mine.bits * records / Math.max(1, mine.records) : mine.bits;
    // Where all fields are alike, shorter records win merely by having fewer columns to learn.
    int fewerColumns = Math.max(0, given.cut.longest - other.cut.longest);
    return margin + SHARE_SAVED_BY_CHANCE * oddBits + BITS_TO_LEARN_A_COLUMN * fewerColumns;
  }

  private static boolean cures(Misfit.Tally other, Misfit.Tally given) {
    return other.unheldBytes == 0 && other.bitsOfFields() < SHARE_LEFT_BY_A_CURE * given.bits;
  }

  /**
   * The first, and those of the others that are as good and give other rows. Pages that the sample
   * cannot tell apart are one.
   */
  private static List<Trial> equalsOf(List<Trial> ranked, Trial first, Predicate<Trial> qualifies) {
    List<Trial> found = new ArrayList<>(List.of(first));
    for (Trial other : ranked) {
      if (!other.equals(first)
          && other.bits() - first.bits() < TIE
          && qualifies.test(other)
          && found.stream().noneMatch(other::readsAs)
          && !(first.hasChanged(Option.CODE_PAGE)
              && first.cure().keySet().equals(other.cure().keySet()))) {
        found.add(other);
      }
    }
    return found;
  }
}
