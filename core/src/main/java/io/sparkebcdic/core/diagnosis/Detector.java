package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.BrokenFileException;
import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides how each file is framed, and refuses one whose sample contradicts the options. */
public final class Detector {
  private final Trials.Judges judges;

  public Detector(RecordSpec spec) {
    Framings.requireReadable(spec.options(), spec.layout());
    judges = new Trials.Judges(spec);
  }

  /**
   * How to read one file.
   *
   * @param layout the spec's own, or its ASCII twin for a format from an ASCII system
   * @param cause explains a failure that reading meets later, if the sample can
   */
  public record Verdict(Framing framing, Layout layout, Supplier<Optional<String>> cause) {}

  public Sample sample(Region region) throws IOException {
    return new Sample(region, Framings.fixedLength(judges.spec.options(), judges.spec.layout()));
  }

  /** With {@code keepsRowsBeforeBreak}, a file that starts well is accepted though it breaks. */
  public Verdict judge(Sample sample, boolean keepsRowsBeforeBreak) {
    Trials trials = new Trials(sample, judges);
    if (sample.bytes.length == 0) {
      return new Verdict(new FixedFraming(1), trials.layout, Optional::empty);
    }
    Damage.archive(sample)
        .ifPresent(
            cause -> {
              throw new BrokenFileException("it does not hold records. " + cause, false);
            });
    Framing named = Framings.named(trials.options, trials.layout);
    Trial chosen =
        named != null
            ? trials.of(named)
            : trials.options.records().format().isVariable()
                ? trials.variable()
                : new AutoFraming(trials, keepsRowsBeforeBreak).choose();
    if (chosen.framing instanceof FixedFraming) {
      FixedCheck.verify(trials, chosen, keepsRowsBeforeBreak);
    } else if (chosen.failure != null && !(keepsRowsBeforeBreak && chosen.count > 0)) {
      throw refusal(trials, chosen.framing, String.valueOf(chosen.failure.getMessage()));
    }
    if (chosen.framing instanceof LineFraming lines
        && trials.layout.isDescribed()
        && sample.bytes.length > trials.fixedLength + 8
        && lines.findEnd(sample.bytes, 0, sample.bytes.length, lines.style().endBytes())
            == sample.bytes.length
        && chosen.layout.width() == 1) {
      throw new BrokenFileException(
          "it has no line end, and is longer than one record. Set lineEnd, or recordFormat=F.",
          false);
    }
    // Whoever names both the framing and the page is believed.
    if (!trials.options.has(Option.CODE_PAGE)
        || (named == null && !trials.options.records().format().isVariable())) {
      Optional<String> damage =
          chosen.layout.equals(trials.layout)
              ? Damage.reencoded(trials, 6).or(() -> Damage.translated(trials, chosen))
              : Optional.empty();
      if (damage.isPresent()) {
        throw new BrokenFileException("its characters are not EBCDIC. " + damage.get(), false);
      }
    }
    Framing framing =
        named == null && chosen.framing instanceof LineFraming lines
            ? Framings.lines(lines.ebcdic(), lines.lineSequential(), trials.options, trials.layout)
            : chosen.framing;
    return new Verdict(framing, chosen.layout, () -> new Diagnosis(trials, chosen.framing).cause());
  }

  static BrokenFileException refusal(Trials trials, @Nullable Framing used, String problem) {
    return new BrokenFileException(
        problem + " " + new Diagnosis(trials, used).cause().orElse(adviceFor(used)), false);
  }

  /** What to try where the sample shows no cause. */
  public static String adviceFor(@Nullable Framing used) {
    return used == null
        ? "Check that the layout is this file's, or name the framing with recordFormat."
        : "The file was read with "
            + used.options()
            + ". If that is right, it is damaged or cut short: transfer it again in binary mode, or"
            + " keep the rows before the break with ignoreCorruptFiles=true.";
  }
}
