package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.FramingDetector;
import io.sparkebcdic.core.framing.PrefixFraming;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.Sample;
import java.util.Optional;

/** The file is read as fixed records, but lengths lead from one record of it to the next. */
final class HiddenDescriptors implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    Sample sample = reading.sample;
    if (reading.fixedLength() == 0 || reading.skippedFirst() > 0) {
      return Optional.empty();
    }
    return new FramingDetector(sample.bytes, sample.size, reading.options, reading.layout())
        .hiddenPrefix()
        .map(
            framing ->
                Finding.refusal(
                        "its records are not fixed: each has "
                            + (framing instanceof PrefixFraming prefix
                                ? prefix.describe()
                                : "a descriptor (RDW)")
                            + ". The file starts "
                            + Evidence.hex(sample.bytes)
                            + ".")
                    .advising("They are read with " + framing.optionsText() + ".")
                    .against(Option.RECORD_FORMAT, reading)
                    .against(Option.RECORD_LENGTH, reading));
  }
}
