package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.ComputedFraming;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.FtpBlockFraming;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.MicroFocusFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The framings that a sample is tried under, each at most once. */
final class Trials {
  /** Prefixes that {@code auto} recognises but does not take on its own word. */
  private static final List<PrefixFraming> FOREIGN_PREFIXES =
      Stream.of("LL00", "ll00", "00ll", "00LL", "LLLL", "llll", "LL", "ll")
          .flatMap(
              pattern ->
                  Stream.of(
                      new PrefixFraming(pattern, 0), new PrefixFraming(pattern, -pattern.length())))
          .filter(prefix -> !prefix.options().equals("lengthPrefix=LL00, lengthAdjustment=-4"))
          .toList();

  final Sample sample;
  final Options options;
  final Layout layout;

  /** The length of a fixed record, or 0 if nothing gives one. */
  final int fixedLength;

  private final Judges judges;
  private final Map<Framing, Trial> done = new HashMap<>();

  Trials(Sample sample, Judges judges) {
    this.sample = sample;
    this.judges = judges;
    options = judges.spec.options();
    layout = judges.spec.layout();
    fixedLength = Framings.fixedLength(options, layout);
  }

  /** The decoders that judge trials, which outlive one file. */
  static final class Judges {
    final RecordSpec spec;
    private final Map<Boolean, Fit.Judge> byAscii = new HashMap<>();

    Judges(RecordSpec spec) {
      this.spec = spec;
    }

    /** A format from an ASCII system brings its own default page. */
    Fit.Judge get(boolean asciiFormat) {
      boolean switches =
          asciiFormat
              && !spec.options().has(Option.CODE_PAGE)
              && !spec.options().records().format().isAscii()
              && spec.layout().width() == 1;
      return byAscii.computeIfAbsent(
          switches,
          ascii ->
              new Fit.Judge(ascii ? spec.with(Option.CODE_PAGE, "ascii").layout() : spec.layout()));
    }
  }

  Trial of(Framing framing) {
    return done.computeIfAbsent(framing, f -> skipping(f, 0));
  }

  Trial skipping(Framing framing, int bytes) {
    boolean ascii =
        framing.equals(PrefixFraming.GNUCOBOL)
            || framing instanceof MicroFocusFraming
            || (framing instanceof LineFraming lines && !lines.ebcdic());
    return new Trial(framing, judges.get(ascii), sample, bytes, options.records().recordStart());
  }

  Trial variable() {
    return of(BlockDetection.choose(this));
  }

  /** The prefixed formats whose descriptors chain through the sample. */
  List<Trial> chainingFormats() {
    List<Trial> found = new ArrayList<>();
    // One spanned record may be longer than the sample.
    if (variable().failure == null && (variable().count > 0 || !sample.complete)) {
      found.add(variable());
    }
    Stream.of(PrefixFraming.ZOWE, PrefixFraming.GNUCOBOL, new FtpBlockFraming())
        .map(this::of)
        .filter(trial -> trial.chains(sample.complete ? 1 : 3))
        .forEach(found::add);
    return found;
  }

  Optional<Trial> chainingForeignPrefix() {
    // A length with no zero bytes beside it chains by chance more often.
    return FOREIGN_PREFIXES.stream()
        .filter(this::couldStartSample)
        .map(this::of)
        .filter(
            trial ->
                trial.chains(1)
                    && (trial.count > 1 || trial.fit().isConfirmed())
                    && (((PrefixFraming) trial.framing).hasZeroBytes() || hasLayoutLengths(trial)))
        .findFirst();
  }

  private boolean couldStartSample(PrefixFraming prefix) {
    return prefix.couldStart(
        sample.bytes, prefix.hasZeroBytes() ? Integer.MAX_VALUE : 2 * layout.length() + 8);
  }

  private boolean hasLayoutLengths(Trial trial) {
    return trial.longest <= layout.length() + options.records().recordStart()
        && (sample.complete || trial.count > 16)
        && !trial.fit().isPoor();
  }

  /** Whether each descriptor only repeats the fixed length, and the layout has a field for it. */
  boolean layoutHoldsDescriptors(Trial prefixed) {
    if (prefixed.stride != fixedLength || !sample.isMultipleOf(fixedLength)) {
      return false;
    }

    Fit fixed = of(new FixedFraming(fixedLength)).fit();
    return options.records().recordStart() > 0
        || fixed.badRecords() < prefixed.fit().badRecords()
        || (startsWithBinary() && fixed.badRecords() == prefixed.fit().badRecords());
  }

  /** Whether the layout starts with something that could be a length: anything but characters. */
  boolean startsWithBinary() {
    return layout.items().stream()
        .noneMatch(
            item ->
                item.offset() == 0
                    && !item.name().isEmpty()
                    && item.codec() != null
                    && item.codec().page() != null);
  }

  /** The sample as lines of text, if it looks like that. */
  Optional<Trial> lines() {
    boolean mayBeAscii =
        !options.has(Option.CODE_PAGE) || options.codePage().family() == CodePage.Family.ASCII;
    LineFraming lseq = Framings.lines(false, true, options, layout);
    if (mayBeAscii && ByteClasses.isText(sample.bytes, lseq, options.has(Option.CODE_PAGE))) {
      return Optional.of(of(new LineFraming(false, true, 0, lseq.shortest(), lseq.style())));
    }
    LineFraming ebcdic = Framings.lines(true, false, options, layout);
    return options.codePage().family() == CodePage.Family.EBCDIC
            && ByteClasses.isText(sample.bytes, ebcdic, true)
        ? Optional.of(of(ebcdic))
        : Optional.empty();
  }

  /** Whether the last line has its newline, as far as the sample shows. */
  boolean endsWithNewline(Trial lines) {
    int last =
        sample.bytes.length
            - (sample.bytes.length > 1 && sample.bytes[sample.bytes.length - 1] == 0x1A ? 2 : 1);
    return !sample.complete || ((LineFraming) lines.framing).isNewline(sample.bytes[last]);
  }

  /**
   * The sample as records with their descriptors stripped, if counters or types show where each
   * ends.
   */
  Optional<Trial> stripped() {
    if (!layout.variesInLength()
        || layout.needsLength()
        || options.records().lengthRule() != null) {
      return Optional.empty();
    }
    return Optional.of(of(new ComputedFraming(layout, "layout", options.records().recordStart())))
        .filter(trial -> trial.chains(1) && !trial.fit().isPoor() && trial.stride != fixedLength);
  }
}
