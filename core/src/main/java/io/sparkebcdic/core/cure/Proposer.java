package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.check.OtherAlternative;
import io.sparkebcdic.core.check.OtherPacking;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Change;
import java.util.List;
import java.util.stream.Stream;

/** Knows one kind of mistake, and suggests the changes that would undo it. It judges nothing. */
interface Proposer {
  List<Proposer> ALL =
      List.of(
          new Db2Unloads(),
          OtherAlternative::changes,
          new Descriptors(),
          new LineEnds(),
          new RecordLengths(),
          new LengthFields(),
          new RecordPrefixes(),
          new FileStart(),
          OtherPacking::changes,
          new OtherMachines());

  Stream<Change> propose(Candidate candidate);
}
