package io.sparkebcdic.core.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Arrays;
import java.util.Optional;

/** EBCDIC bytes were taken for text, and saved as UTF-8. Each letter is then two or three bytes. */
final class ReencodedFile implements Check {
  private static final int FEWEST_SEQUENCES = 6;
  private static final int LOST = 0xFFFD;

  @Override
  public Optional<Finding> find(Candidate reading) {
    Options given = reading.given();
    byte[] bytes = reading.sample.bytes;
    int invalid = Utf8.firstInvalid(bytes, 0, bytes.length);
    if (reading.layout().root().page().family() != CodePage.Family.EBCDIC
        || Utf8.isAscii(bytes, 0, bytes.length)
        || (invalid >= 0 && (reading.sample.complete || invalid < bytes.length - 3))
        || (given.has(Option.CODE_PAGE) && !given.records().isAuto())) {
      return Optional.empty();
    }
    int[] characters = new String(bytes, UTF_8).chars().toArray();
    int[] wide = Arrays.stream(characters).filter(character -> character >= 0x80).toArray();
    long asciiBlanks = Arrays.stream(characters).filter(character -> character == ' ').count();
    // A capital and a small letter of EBCDIC are valid UTF-8 too, but seldom a letter of Latin-1.
    boolean isSure =
        Arrays.stream(wide).filter(character -> character == LOST).count() >= FEWEST_SEQUENCES
            || Arrays.stream(wide).filter(character -> character <= 0xFF).distinct().count()
                >= FEWEST_SEQUENCES;
    boolean readsBadly = reading.cut.failure != null || reading.errors().hasManyBadRecords();
    return !(isSure || (readsBadly && wide.length >= 2)) || asciiBlanks > wide.length
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                    Finding.Severity.FINAL,
                    "its characters are not EBCDIC. It starts "
                        + Evidence.hex(bytes)
                        + ". The bytes were re-encoded as UTF-8, as happens when a binary file is"
                        + " opened or copied as text, and that changes lengths and numbers.")
                .advising(
                    BrokenRecords.TRANSFER_AGAIN
                        + ". If it is meant to be UTF-8 text, set codePage=utf-8."));
  }
}
