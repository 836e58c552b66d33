package io.sparkebcdic.core.cure;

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
        || candidate.errors().bits == 0
        || candidate.hasChanged(Option.FILE_START_OFFSET)
        || candidate.hasChanged(Option.FILE_END_OFFSET)) {
      return Stream.empty();
    }
    return Stream.of(
        Change.of(
            "The records start after the first " + extra + " bytes.",
            Option.FILE_START_OFFSET,
            candidate.options.records().fileStart() + extra));
  }
}
