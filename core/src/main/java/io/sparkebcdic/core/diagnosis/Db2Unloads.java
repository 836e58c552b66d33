package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.options.Option;
import java.util.stream.Stream;

/** The layout is a table's, which does not say who unloaded it, with what header, or how padded. */
final class Db2Unloads implements Proposer {
  private static final int HEADER = 2;

  @Override
  public Stream<Change> propose(Trial trial) {
    if (trial.layout().db2Table() == Declaration.Db2Table.NONE
        || !trial.changes.isEmpty()
        || (!trial.isInDoubt() && trial.surplus() == 0)) {
      return Stream.empty();
    }
    Stream<Change> unloads =
        Stream.of(0, HEADER)
            .flatMap(
                header ->
                    Stream.of(false, true)
                        .map(
                            compact -> {
                              Change change =
                                  Change.of(
                                      "It is from Db2's UNLOAD"
                                          + (header > 0
                                              ? ", with the table's number before each row"
                                              : "")
                                          + (compact ? ", and its VARCHARs are not padded." : "."),
                                      Option.DB2_FORMAT,
                                      "unload");
                              if (header > 0) {
                                change
                                    .options()
                                    .put(Option.RECORD_START_OFFSET.toString(), header.toString());
                              }
                              if (compact) {
                                change.options().put(Option.VARCHAR.toString(), "compact");
                              }
                              return change;
                            }));
    return Stream.concat(
        unloads, Stream.of(Change.of("It is from Db2's DSNTIAUL.", Option.DB2_FORMAT, "dsntiaul")));
  }
}
