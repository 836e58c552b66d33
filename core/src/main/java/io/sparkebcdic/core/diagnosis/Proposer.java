package io.sparkebcdic.core.diagnosis;

import java.util.List;
import java.util.stream.Stream;

/** Knows one kind of mistake, and suggests the changes that would undo it. It judges nothing. */
interface Proposer {
  List<Proposer> ALL =
      List.of(
          new Db2Unloads(),
          new Descriptors(),
          new LineEnds(),
          new RecordLengths(),
          new LengthFields(),
          new RecordPrefixes(),
          new FileEnds(),
          new Packings(),
          new OtherMachines(),
          new Shifts());

  Stream<Change> propose(Trial trial);
}
