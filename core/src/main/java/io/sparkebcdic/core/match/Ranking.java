package io.sparkebcdic.core.match;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.check.Checks;
import io.sparkebcdic.core.check.Finding;
import io.sparkebcdic.core.cure.CureSearch;
import io.sparkebcdic.core.cure.Cures;
import io.sparkebcdic.core.cure.Score;
import io.sparkebcdic.core.diagnosis.Judge;
import io.sparkebcdic.core.diagnosis.Refusals;
import io.sparkebcdic.core.inspect.Solution;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import io.sparkebcdic.core.sample.ErrorCounts;
import io.sparkebcdic.core.sample.Sample;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Judges one file under the likeliest layouts, and ranks those that read it. */
final class Ranking {
  private static final int MOST_TRIED = 40;
  private static final int MOST_LISTED = 10;
  private static final int MOST_SEARCHES = 4;

  /**
   * Readings whose scores differ by less, or by so little for each record, cannot be told apart.
   */
  private static final double TIE = 8;

  private static final double TIE_A_RECORD = 0.25;

  /** A reading that passes the checks. */
  record Fit(
      String name,
      RecordSpec spec,
      Map<String, String> options,
      double bits,
      int records,
      List<String> warnings) {
    boolean isTiedWith(Fit other) {
      return Math.abs(bits - other.bits)
          < Math.max(TIE, TIE_A_RECORD * Math.min(records, other.records));
    }
  }

  private final Sample sample;
  private final Options brought;
  private final Score score;
  private final Checks checks = new Checks();
  private final Map<Candidate, List<Finding>> findings = new HashMap<>();
  private final List<Fit> fits = new ArrayList<>();

  /** Those that cured the file for one layout may do so for others. */
  private final Set<List<Change>> cures = new LinkedHashSet<>();

  private int searches;

  /** The options are the user's, and those that the file's archive brings. */
  Ranking(Sample sample, Options options) {
    this.sample = sample;
    brought = options;
    score = new Score(sample);
  }

  /** Tries them in their order, which is the likeliest first. */
  void addAll(List<Library.Member> members) {
    for (Library.Member member : members.subList(0, Math.min(members.size(), MOST_TRIED))) {
      if (fits.size() >= MOST_LISTED && !fits.get(fits.size() - 1).isTiedWith(fits.get(0))) {
        return;
      }
      add(member);
    }
  }

  void add(Library.Member member) {
    RecordSpec own = member.spec();
    Map<String, String> added = brought.toMap();
    added.entrySet().removeAll(own.options().toMap().entrySet());
    try {
      RecordSpec spec = added.isEmpty() ? own : own.with(own.options().with(added));
      Candidate given = new Judge(spec).readingOf(sample);
      Optional<Candidate> reading = passes(given) ? Optional.of(given) : cured(given);
      reading.ifPresent(found -> fits.add(fitOf(member, found)));
    } catch (EbcdicException notWithTheseOptions) {
      // The layout has a field that such a file cannot hold, so it does not read it.
    }
  }

  private boolean passes(Candidate reading) {
    return reading.cut.count > 0 && findingsOf(reading).stream().noneMatch(Finding::refuses);
  }

  private List<Finding> findingsOf(Candidate reading) {
    return findings.computeIfAbsent(reading, checks::run);
  }

  private Optional<Candidate> cured(Candidate given) {
    for (List<Change> changes : cures) {
      Optional<Candidate> changed = Optional.of(given);
      for (Change change : changes) {
        changed = changed.flatMap(reading -> reading.with(change));
      }
      if (changed.filter(this::passes).isPresent()) {
        return changed;
      }
    }
    // A search is slow, so only a layout that would be the best gets one.
    if (!fits.isEmpty() || searches++ >= MOST_SEARCHES) {
      return Optional.empty();
    }
    Cures found = new CureSearch(checks, given).run();
    Optional<Candidate> cure = found.options().map(options -> found.fitting().get(0));
    cure.ifPresent(reading -> cures.add(reading.changes));
    return cure;
  }

  private Fit fitOf(Library.Member member, Candidate reading) {
    ErrorCounts errors = reading.allErrors();
    Map<String, String> options = member.spec().options().toMap();
    options.putAll(reading.changedOptions());
    Solution.addFraming(reading.framing(), options);
    Support support = new Support(reading.layout(), errors, reading);
    List<String> warnings = new ArrayList<>();
    support.doubt().ifPresent(warnings::add);
    findingsOf(reading)
        .forEach(finding -> warnings.add("It reads, but " + Refusals.warning(finding)));
    if (errors.badRecords > 0 && warnings.isEmpty()) {
      warnings.add("Some values of the sample are bad under it.");
    }
    double bits = score.of(reading) - errors.records * support.bits();
    return new Fit(member.name(), member.spec(), options, bits, errors.records, warnings);
  }

  /** Best first: all that are tied with the best, and a few more. */
  List<Fit> best() {
    List<Fit> ranked = fits.stream().sorted(Comparator.comparingDouble(Fit::bits)).toList();
    return IntStream.range(0, ranked.size())
        .filter(i -> i < MOST_LISTED || ranked.get(i).isTiedWith(ranked.get(0)))
        .mapToObj(ranked::get)
        .toList();
  }
}
