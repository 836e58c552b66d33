package io.sparkebcdic.core.match;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.inspect.Findings;
import io.sparkebcdic.core.inspect.Input;
import io.sparkebcdic.core.inspect.Solution;
import io.sparkebcdic.core.io.FileIO;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.read.SliceOpener;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Sample;
import io.sparkebcdic.core.sample.Variant;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the layouts of one file after another. One thread may use it. */
final class FileMatcher {
  private final RecordSpec blind;
  private final FileIO io;
  private final Shortlist shortlist;

  /** The spec has the user's options, and no layout. */
  FileMatcher(RecordSpec blind, FileIO io, Library library) {
    this.blind = blind;
    this.io = io;
    shortlist = new Shortlist(library);
  }

  List<Match> matchesOf(Input file) throws IOException {
    List<Ranking.Fit> fits = file.read(blind, this::rank);
    List<Match> matches = new ArrayList<>();
    for (Ranking.Fit fit : fits) {
      boolean isTied =
          fits.size() > 1 && fits.get(0).isTiedWith(matches.isEmpty() ? fits.get(1) : fit);
      Map<String, String> options = fit.options();
      // Finding record types is slow, so only the best get theirs.
      if ((matches.isEmpty() || isTied) && hasViews(fit.spec().layout())) {
        options =
            new Findings(fit.spec().with(new Options(options)), file.name(), List.of(file))
                .optionsWithParents();
      }
      matches.add(new Match(fit.name(), options, isTied, fit.warnings()));
    }
    return matches;
  }

  private static boolean hasViews(Layout layout) {
    return layout.items().stream().anyMatch(item -> item.area().size() > 1 && item.codec() == null);
  }

  private List<Ranking.Fit> rank(RecordSpec spec, ByteSource source) throws IOException {
    Sample sample = new Sample(SliceOpener.regionOf(source, spec.options().records()), 0);
    if (sample.bytes.length == 0) {
      return List.of();
    }
    Solution alone = Solution.of(spec, source);
    Candidate found = alone.isAccepted() ? alone.reading() : null;
    Options options = spec.options();
    Variant inItsPage =
        new Variant(
            sample.isAscii() && !options.has(Option.CODE_PAGE)
                ? spec.with(options.with(Option.CODE_PAGE, "ascii"))
                : spec);
    Map<Integer, Optional<Candidate>> cuts = new HashMap<>();
    Ranking ranking = new Ranking(sample, options);
    ranking.addAll(
        shortlist.of(
            found,
            length -> cuts.computeIfAbsent(length, unused -> fixed(sample, inItsPage, length))));
    List<Library.Member> parts = found == null ? List.of() : shortlist.forEachLength(found);
    List<String> paths = parts.stream().map(Library.Member::name).toList();
    if (paths.size() > 1 && paths.stream().noneMatch(path -> path.contains(","))) {
      together(String.join(",", paths)).ifPresent(ranking::add);
    }
    return ranking.best();
  }

  private static Optional<Candidate> fixed(Sample sample, Variant options, int length) {
    RecordOptions records = options.options.records();
    int stored = length + Math.max(0, records.recordStart());
    boolean mayBeFixed =
        (records.isAuto() || records.format() == RecordFormat.F)
            && !options.options.has(Option.RECORD_LENGTH)
            && records.prefix() == null;
    return mayBeFixed
            && stored <= sample.bytes.length
            && (sample.size < 0 || sample.size % stored == 0)
        ? Optional.of(Candidate.of(sample, options, new FixedFraming(stored).options()))
        : Optional.empty();
  }

  private Optional<Library.Member> together(String paths) {
    try {
      return Optional.of(
          new Library.Member(
              paths,
              RecordSpec.load(blind.options().with(Option.COPYBOOKS, paths), io, warning -> {})));
    } catch (EbcdicException cannotOverlay) {
      return Optional.empty();
    }
  }
}
