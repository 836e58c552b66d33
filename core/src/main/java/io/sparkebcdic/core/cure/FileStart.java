package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import java.util.stream.Stream;

/** The file starts with a few bytes that are no record. */
final class FileStart implements Proposer {
  @Override
  public Stream<Change> propose(Candidate candidate) {
    int extra = candidate.cut.leftOver;
    if (extra == 0
        || !candidate.layout().isDescribed()
        || extra >= candidate.layout().length()
        || candidate.scoredErrors().bits == 0
        || candidate.hasChanged(Option.FILE_START_OFFSET)
        || candidate.hasChanged(Option.FILE_END_OFFSET)) {
      return Stream.empty();
    }
    Change change =
        Change.of(
            "The records start after the first " + Messages.bytes(extra) + ".",
            Option.FILE_START_OFFSET,
            candidate.options.records().fileStart() + extra);
    // Digits read as well from any offset, and then a file that was cut short would pass.
    return candidate.with(change).stream()
        .filter(
            moved ->
                moved.errors().badRecords < candidate.errors().badRecords / 2.0
                    || UnreadBytes.fieldsInPlace(moved) > UnreadBytes.fieldsInPlace(candidate))
        .map(moved -> change);
  }
}
