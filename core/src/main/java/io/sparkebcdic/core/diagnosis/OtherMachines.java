package io.sparkebcdic.core.diagnosis;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import java.util.stream.Stream;

/** The file is not from a mainframe, or was translated on its way: its text is ASCII. */
final class OtherMachines implements Proposer {
  @Override
  public Stream<Change> propose(Trial trial) {
    Options given = trial.hearing.given;
    byte[] bytes = trial.sample().bytes;
    int window = trial.sample().window;
    if (trial.options.codePage().family() == CodePage.Family.EBCDIC) {
      // Whoever names both the framing and the page is believed.
      boolean isBelieved =
          given.has(Option.CODE_PAGE) && given.records().format() != RecordFormat.AUTO;
      return isBelieved
              || trial.glance().bits == 0
              || !(trial.sample().isAscii() || Utf8.isAscii(bytes, 0, window))
          ? Stream.empty()
          : pages(trial, "The text is ASCII, not EBCDIC, as a text-mode transfer leaves it.");
    }
    if (!trial.options.has(Option.CODE_PAGE)
        && trial.glance().badRecords + trial.tally().badRecords > 0
        && !Utf8.isAscii(bytes, 0, window)
        && isUtf8(bytes, window)) {
      return pages(trial, "The text is UTF-8.");
    }
    boolean hasBinary =
        trial.layout().binaryFields().stream()
            .anyMatch(
                field -> !requireNonNull(field.storedCodec()).checksBytes() || field.isVarchar());
    if (!hasBinary
        || trial.glance().bits == 0
        || trial.hasChanged(Option.BYTE_ORDER)
        || trial.hasChanged(Option.DIALECT)) {
      return Stream.empty();
    }
    return Stream.concat(
        given.has(Option.BYTE_ORDER)
            ? Stream.empty()
            : Stream.of(
                Change.of("Its binary numbers are little-endian.", Option.BYTE_ORDER, "little")),
        given.has(Option.DIALECT) || !trial.isInDoubt()
            ? Stream.empty()
            : Stream.of("microfocus", "gnucobol")
                .map(
                    dialect ->
                        Change.of(
                            "Its binary numbers are stored as " + dialect + " stores them.",
                            Option.DIALECT,
                            dialect)));
  }

  private static boolean isUtf8(byte[] bytes, int length) {
    int invalid = Utf8.firstInvalid(bytes, 0, length);
    return invalid < 0 || invalid > length - 4;
  }

  /** Where packed or binary fields have bytes above X'7F', the text may still be plain. */
  private static Stream<Change> pages(Trial trial, String why) {
    byte[] bytes = trial.sample().bytes;
    int window = trial.sample().window;
    Stream<String> pages =
        Utf8.isAscii(bytes, 0, window)
            ? Stream.of("ascii")
            : isUtf8(bytes, window) ? Stream.of("utf-8") : Stream.of("ascii", "latin1");
    return pages.map(page -> Change.of(why, Option.CODE_PAGE, page));
  }
}
