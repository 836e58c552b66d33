package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Utf8;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Optional;

/** EBCDIC bytes were taken for text, and saved as UTF-8. Each letter is then two or three bytes. */
final class ReencodedFile implements Check {
  private static final int FEWEST_SEQUENCES = 6;

  @Override
  public Optional<Finding> find(Candidate reading) {
    Options given = reading.given();
    byte[] bytes = reading.sample.bytes;
    int invalid = Utf8.firstInvalid(bytes, 0, bytes.length);
    if (reading.layout().root().page().family() != CodePage.Family.EBCDIC
        || (invalid >= 0 && (reading.sample.complete || invalid < bytes.length - 3))
        || (given.has(Option.CODE_PAGE) && !given.records().isAuto())) {
      return Optional.empty();
    }
    int sequences = 0;
    int asciiBlanks = 0;
    for (byte code : bytes) {
      sequences += (code & 0xC0) == 0xC0 ? 1 : 0;
      asciiBlanks += code == ' ' ? 1 : 0;
    }
    boolean readsBadly = reading.cut.failure != null || reading.errors().hasManyBadRecords();
    return sequences < (readsBadly ? 2 : FEWEST_SEQUENCES) || asciiBlanks > sequences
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
