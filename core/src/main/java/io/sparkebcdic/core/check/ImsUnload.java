package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.ImsFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import java.util.List;
import java.util.Optional;

/** The file opens with the control record of an IMS unload, and is not read as one. */
final class ImsUnload implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    List<String> names = ImsFraming.segmentNames(reading.sample.bytes);
    if (names.isEmpty() || reading.framing() instanceof ImsFraming || readsPrefixes(reading)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(
                Finding.Severity.FINAL,
                "it is an IMS HD unload, with the segments " + String.join(", ", names) + ".")
            .advising(
                "It needs recordFormat=ims, a copybook for each segment in copybooks, and for each"
                    + " a condition such as when.<item>=SEGMENT OF RECORD = '"
                    + names.get(0)
                    + "'.")
            .suggesting(Option.RECORD_FORMAT, "ims"));
  }

  /** Whether the options show that the user reads the unload's own prefixes on purpose. */
  private static boolean readsPrefixes(Candidate reading) {
    Options given = reading.given();
    return reading.recordStart() > 0
        || (given.has(Option.WHEN)
            && reading.cut.failure == null
            && !reading.errors().hasManyBadRecords())
        || (!given.records().isAuto() && !reading.layout().isDescribed());
  }
}
