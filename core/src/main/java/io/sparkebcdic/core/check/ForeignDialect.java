package io.sparkebcdic.core.check;

import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Optional;
import java.util.regex.Pattern;

/** The framing that was found is another system's, whose compiler stores some numbers otherwise. */
final class ForeignDialect implements Check {
  private static final Pattern DIALECT_DEPENDENT = Pattern.compile("COMP-[125]|BINARY-");

  @Override
  public Optional<Finding> find(Candidate reading) {
    Options options = reading.options;
    boolean isInDoubt =
        reading.given().records().isAuto()
            && options.records().format().isAscii()
            && !options.has(Option.DIALECT)
            && !options.has(Option.BYTE_ORDER)
            && reading.layout().binaryFields().stream()
                .anyMatch(field -> DIALECT_DEPENDENT.matcher(field.picture()).find());
    return isInDoubt
        ? Optional.of(
            Finding.of(
                    Finding.Severity.FINAL,
                    "it fits "
                        + reading.framing().optionsText()
                        + ", whose compiler stores COMP-5 and floats otherwise than IBM's.")
                .advising("Set dialect to microfocus, gnucobol or ibm."))
        : Optional.empty();
  }
}
