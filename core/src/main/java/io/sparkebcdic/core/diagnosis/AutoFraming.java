package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.FixedFraming;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.framing.FtpBlockFraming;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.MicroFocusFraming;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordOptions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The readings that need no change: the one that the options name, or all that they leave open. */
final class AutoFraming {
  private static final Pattern DIALECT_DEPENDENT = Pattern.compile("COMP-[125]|BINARY-");

  private AutoFraming() {}

  /** At least one, though it may break at its first byte. */
  static List<Trial> readings(Hearing hearing) {
    Options given = hearing.given;
    RecordOptions records = given.records();
    Layout layout = hearing.asGiven.misfit.layout;
    boolean isAuto = Judge.isAuto(given);
    if (!isAuto && (!records.format().isVariable() || records.prefix() != null)) {
      return List.of(new Trial(hearing, hearing.asGiven, List.of()));
    }
    Sample sample = hearing.sample;
    boolean hasLength =
        isAuto
            && Framings.fixedLength(given, layout) > 0
            && !MicroFocusFraming.isMarked(sample.bytes);
    RecordOptions.Blocks blocks = Descriptors.settle(records.blocks(), sample);
    Stream<Change> open =
        !isAuto || blocks != records.blocks()
            ? Descriptors.variable(sample, blocks)
            : Stream.of(
                    Descriptors.known(sample, records.blocks()),
                    layout.binaryFields().isEmpty()
                        ? LineEnds.known(sample, given)
                        : Stream.<Change>empty(),
                    hasLength
                        ? Stream.of(Change.of("", Option.RECORD_FORMAT, "F"))
                        : Stream.<Change>empty())
                .flatMap(changes -> changes);
    List<Trial> readings =
        open.flatMap(change -> hearing.trial(hearing.asGiven, List.of(), change).stream())
            .filter(AutoFraming::isFraming)
            .toList();
    List<Trial> standing =
        readings.stream()
            .filter(
                trial ->
                    readings.stream()
                        .noneMatch(other -> !other.equals(trial) && rulesOut(other, trial)))
            .toList();
    boolean blocked =
        blocks == RecordOptions.Blocks.TRUE || blocks == RecordOptions.Blocks.EXTENDED;
    return !standing.isEmpty()
        ? standing
        : List.of(
            new Trial(
                hearing,
                hearing
                    .asGiven
                    .with(
                        Change.of(
                                "",
                                Option.RECORD_FORMAT,
                                "V",
                                Option.BLOCK_DESCRIPTORS,
                                blocked ? blocks.name() : "false")
                            .options())
                    .orElseThrow(),
                List.of()));
  }

  /** Whether one reading so plainly explains the sample that the other need not be scored. */
  private static boolean rulesOut(Trial one, Trial other) {
    if (one.failure() != null) {
      return false;
    }
    // Tape's descriptors include the plain ones, and their files do not split.
    if (one.framing() == IbmFraming.BLOCKED && other.framing() == IbmFraming.EXTENDED) {
      return true;
    }
    // Descriptors that lead to one another are no chance.
    if (one.framing() instanceof IbmFraming
        && one.cut.count > 1
        && (other.failure() != null
            ? !(other.framing() instanceof IbmFraming)
            : one.cut.count > other.cut.count && !one.isInDoubt() && other.isInDoubt())) {
      return true;
    }
    // Data that starts with its own length looks like a descriptor, but fits the layout as it is.
    return one.cut.longest == other.cut.longest + RecordOptions.RDW_BYTES
        && one.layout().isDescribed()
        && one.glance().records > 0
        && one.glance().bits == 0
        && other.glance().bits != 0;
  }

  /** Whether enough of the sample follows this framing for it to be the file's, broken or not. */
  static boolean isFraming(Trial trial) {
    Cut cut = trial.cut;
    if (trial.framing() instanceof LineFraming lines && Judge.isAuto(trial.hearing.given)) {
      boolean endsLastLine =
          !trial.sample().complete || endsWithNewline(lines, trial.sample().last(2));
      // Lines that are longer than the layout must at least be alike.
      return cut.failure == null
          && (cut.longest <= trial.layout().length() + trial.recordStart()
              || cut.longest <= Framings.fixedLength(trial.options, trial.layout())
              || (cut.count > 1 && cut.shortest == cut.longest && endsLastLine))
          && (endsLastLine || cut.count > 1 || !lines.ebcdic());
    }
    boolean isWeak =
        trial.framing() instanceof PrefixFraming || trial.framing() instanceof FtpBlockFraming;
    return (isWeak && Judge.isAuto(trial.hearing.given))
        ? cut.failure == null && cut.count >= (trial.sample().complete ? 1 : 3) && cut.longest > 0
        : trial.framing() instanceof FixedFraming
            || trial.framing() instanceof MicroFocusFraming
            || Hearing.startsAtAll(trial);
  }

  private static boolean endsWithNewline(LineFraming lines, byte[] last) {
    return lines.isNewline(last[last.length - ((last.length > 1 && last[1] == 0x1A) ? 2 : 1)]);
  }

  /**
   * The bytes cannot show the byte order of COMP-5, which a format from another system makes
   * doubtful.
   */
  static @Nullable String doubtAboutDialect(Trial trial) {
    Options given = trial.hearing.given;
    boolean doubtful =
        Judge.isAuto(given)
            && trial.options.records().format().isAscii()
            && !given.has(Option.DIALECT)
            && !given.has(Option.BYTE_ORDER)
            && trial.layout().binaryFields().stream()
                .anyMatch(field -> DIALECT_DEPENDENT.matcher(field.picture()).find());
    return doubtful
        ? "it fits "
            + trial.framing().options()
            + ", whose compiler stores COMP-5 and floats otherwise than IBM's. Set dialect to"
            + " microfocus, gnucobol or ibm."
        : null;
  }
}
