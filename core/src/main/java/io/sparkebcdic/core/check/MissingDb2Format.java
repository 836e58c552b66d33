package io.sparkebcdic.core.check;

import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Optional;

/** The layout is a table's, which does not say how its rows were unloaded. */
final class MissingDb2Format implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    return reading.layout().db2Table() != Declaration.Db2Table.NEEDS_FORMAT
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                    Finding.Severity.FAILURE,
                    "a table's DDL does not say where its null bytes are, which db2Format (unload"
                        + " or dsntiaul) does.")
                .advising("Check that the DDL is this file's, or give its LOAD statement."));
  }
}
