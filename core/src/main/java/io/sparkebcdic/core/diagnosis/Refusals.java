package io.sparkebcdic.core.diagnosis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.IbmFraming;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import java.util.List;
import java.util.Map;

/** Puts a judgement into words. */
final class Refusals {
  private static final int MOST_FIELDS_NAMED = 3;

  private Refusals() {}

  /** A refusal with no cure. */
  static Verdict of(Trial given, String problem, boolean restsOnSample) {
    return new Verdict(
        given.framing(),
        given.layout(),
        problem + (restsOnSample ? lastWord(given) : ""),
        null,
        "");
  }

  /** The winners are the best reading, and any that is as good. */
  static Verdict of(Trial given, boolean breaks, List<Trial> winners) {
    Trial winner = winners.get(0);
    StringBuilder text = new StringBuilder(breaks ? breakOf(given) : symptomsOf(given));
    boolean cures = !winner.changes.isEmpty() && winner.readsWell();
    String risk = cures ? riskOf(winner) : "";
    if (cures && winners.size() > 1) {
      text.append(" More than one reading fits: ")
          .append(winners.stream().map(trial -> listed(trial.cure())).collect(joining("; or ")))
          .append('.');
    } else if (cures || winner.shift() != null) {
      text.append(reasonsOf(winner)).append(risk);
    } else {
      text.append(
              winner.changes.isEmpty()
                  ? ""
                  : reasonsOf(winner)
                      + (winner.failure() == null ? " Even then the layout does not fit." : "")
                      + riskOf(winner))
          .append(' ')
          .append(withoutCure(given, winner));
    }
    if ((!breaks || given.cut.failure == null)
        && given.layout().db2Table() != Declaration.Db2Table.NEEDS_FORMAT) {
      text.append(lastWord(given));
    }
    Map<String, String> cure =
        cures && winners.size() == 1 && risk.isEmpty() ? winner.cure() : null;
    return new Verdict(
        given.framing(),
        given.layout(),
        cure == null ? text.toString() : text + " Try: " + listed(cure),
        cure,
        "",
        breaks && !cures && given.isCutShort());
  }

  private static String listed(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option.getKey() + "=" + option.getValue())
        .collect(joining(", "));
  }

  private static String reasonsOf(Trial trial) {
    return trial.changes.stream().map(change -> " " + change.why()).collect(joining());
  }

  static String lastWord(Trial given) {
    return " To read it as it is, set sampleCheck=warn"
        + (Judge.isAuto(given.hearing.given)
            ? " with a recordFormat, such as " + given.framing().options().split(",")[0]
            : "")
        + ".";
  }

  private static String breakOf(Trial given) {
    byte[] bytes = given.sample().bytes;
    return Judge.isAuto(given.hearing.given)
            && given.framing() instanceof IbmFraming
            && given.cut.count == 0
            && !IbmFraming.hasSpannedBlocks(bytes)
        ? "no recordFormat fits it. It starts "
            + Messages.hex(bytes, 0, Math.min(8, bytes.length))
            + "."
        : requireNonNull(given.failure());
  }

  private static String symptomsOf(Trial given) {
    Misfit.Tally tally = given.tally();
    List<Item> suspects =
        given.layout().items().stream().filter(item -> tally.isSuspect(item.id())).toList();
    String signs =
        !suspects.isEmpty()
            ? suspects.stream().limit(MOST_FIELDS_NAMED).map(Item::toString).collect(joining(", "))
                + (suspects.size() > MOST_FIELDS_NAMED
                    ? " and " + (suspects.size() - MOST_FIELDS_NAMED) + " more"
                    : "")
                + " would have "
                + (tally.badRecords > 0 ? "bad" : "misplaced")
                + " values"
            : tally.blankRecords > 0
                ? tally.blankRecords + " of the first " + tally.records + " records would be blank"
                : "";
    return "it does not fit "
        + (given.layout().isDescribed() ? "its layout under " : "")
        + given.framing().options()
        + (signs.isEmpty() ? "." : ": " + signs + ".");
  }

  /**
   * A translation changes binary numbers into other valid ones, so there the sample proves nothing.
   */
  private static String riskOf(Trial trial) {
    List<Item> binary = trial.layout().binaryFields();
    boolean isTranslated =
        trial.options.codePage().family() == CodePage.Family.ASCII
            && trial.hasChanged(Option.CODE_PAGE);
    boolean isNative =
        trial.hasChanged(Option.BYTE_ORDER)
            || trial.hasChanged(Option.DIALECT)
            || binary.stream()
                .anyMatch(
                    field -> trial.tally().confirmedValues[field.id()] > 0 && !field.isVarchar());
    return !isTranslated || binary.isEmpty() || (isNative && trial.readsWell())
        ? ""
        : " Such a transfer corrupts packed and binary fields, such as "
            + binary.get(0)
            + ", and no option undoes that. "
            + Damage.TRANSFER_AGAIN
            + ". Only if an ASCII system wrote the file, use "
            + listed(trial.cure())
            + ".";
  }

  private static String withoutCure(Trial given, Trial winner) {
    if (winner.failure() == null
        || winner.tally().count(winner.tally()::isSuspect) > 0
        || (winner.cut.count == 0 && winner.cut.leftOver == 0)
        || !winner.mayBeDamaged()) {
      return given.layout().isDescribed()
          ? "Check that the layout and the options are this file's. If its records vary in length,"
              + " their descriptors (RDWs) may have been stripped: transfer it again with them"
              + " (FTP: binary, and quote site rdw)."
          : "Give its layout, or name its recordFormat and recordLength.";
    }
    int extra = winner.cut.leftOver;
    return extra == 0
        ? afterBreak(winner.framing())
        : "The file may be cut short: transfer it again, or keep its whole records with"
            + " ignoreCorruptFiles=true. If its last "
            + extra
            + " bytes are no data, use fileEndOffset="
            + extra
            + ".";
  }

  static String afterBreak(Framing framing) {
    return "The file was read with "
        + framing.options()
        + ". If that is right, it is damaged or cut short: transfer it again in binary mode, or"
        + " keep the rows before the break with ignoreCorruptFiles=true.";
  }

  static String choice(List<Trial> framings) {
    return "more than one framing fits it. Choose "
        + framings.stream().map(trial -> trial.framing().options()).collect(joining("; or "))
        + ".";
  }

  /** For a reading that is ahead, but not by enough to refuse the file. */
  static String hint(Trial better) {
    return better.changes.isEmpty()
        ? ""
        : "The sample is too small to be sure, but it also reads with "
            + listed(better.cure())
            + ".";
  }
}
