package io.sparkebcdic.core.cure;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.check.BrokenRecords;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The file is not from a mainframe, or was translated on its way: its text is ASCII. */
final class OtherMachines implements Proposer {
  @Override
  public Stream<Change> propose(Candidate candidate) {
    byte[] bytes = candidate.sample.bytes;
    int window = candidate.sample.window;
    if (candidate.options.codePage().family() == CodePage.Family.EBCDIC) {
      return !(candidate.sample.isAscii() || Utf8.isAscii(bytes, 0, window))
          ? Stream.empty()
          : pages(candidate, "The text is ASCII, not EBCDIC, as a text-mode transfer leaves it.")
              .flatMap(
                  page -> Stream.concat(Stream.of(page), byteOrders(candidate).map(page::and)));
    }
    if (!candidate.options.has(Option.CODE_PAGE)
        && candidate.allErrors().badRecords > 0
        && !Utf8.isAscii(bytes, 0, window)
        && isUtf8(bytes, window)) {
      return pages(candidate, "The text is UTF-8.");
    }
    return candidate.scoredErrors().bits == 0 ? Stream.empty() : byteOrders(candidate);
  }

  private static Stream<Change> byteOrders(Candidate candidate) {
    Options given = candidate.given();
    boolean hasBinary =
        candidate.layout().binaryFields().stream()
            .anyMatch(
                field -> !requireNonNull(field.storedCodec()).checksBytes() || field.isVarchar());
    if (!hasBinary
        || candidate.hasChanged(Option.BYTE_ORDER)
        || candidate.hasChanged(Option.DIALECT)) {
      return Stream.empty();
    }
    return Stream.concat(
        given.has(Option.BYTE_ORDER)
            ? Stream.empty()
            : Stream.of(
                Change.of("Its binary numbers are little-endian.", Option.BYTE_ORDER, "little")),
        given.has(Option.DIALECT)
            ? Stream.empty()
            : Stream.of("microfocus", "gnucobol")
                .map(
                    dialect ->
                        Change.of(
                            "Its binary numbers are stored as " + dialect + " stores them.",
                            Option.DIALECT,
                            dialect)));
  }

  /**
   * A translation changes binary numbers into other valid ones, so there the sample proves nothing.
   */
  static Optional<String> doubt(Candidate candidate) {
    List<Item> binary = candidate.layout().binaryFields();
    boolean isTranslated =
        candidate.options.codePage().family() == CodePage.Family.ASCII
            && candidate.hasChanged(Option.CODE_PAGE);
    boolean isNative =
        candidate.hasChanged(Option.BYTE_ORDER)
            || candidate.hasChanged(Option.DIALECT)
            || binary.stream()
                .anyMatch(
                    field -> candidate.allErrors().hasValidNumbers(field) && !field.isVarchar());
    return !isTranslated || binary.isEmpty() || isNative
        ? Optional.empty()
        : Optional.of(
            "But such a transfer corrupts packed and binary fields, such as "
                + binary.get(0)
                + ", and no option undoes that. "
                + BrokenRecords.TRANSFER_AGAIN
                + ".");
  }

  private static boolean isUtf8(byte[] bytes, int length) {
    int invalid = Utf8.firstInvalid(bytes, 0, length);
    return invalid < 0 || invalid > length - 4;
  }

  /** Where packed or binary fields have bytes above X'7F', the text may still be plain. */
  private static Stream<Change> pages(Candidate candidate, String why) {
    byte[] bytes = candidate.sample.bytes;
    int window = candidate.sample.window;
    Stream<String> pages =
        Utf8.isAscii(bytes, 0, window)
            ? Stream.of("ascii")
            : isUtf8(bytes, window) ? Stream.of("utf-8") : Stream.of("ascii", "latin1");
    return pages.map(page -> Change.of(why, Option.CODE_PAGE, page));
  }
}
