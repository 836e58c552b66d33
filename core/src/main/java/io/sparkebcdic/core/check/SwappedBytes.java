package io.sparkebcdic.core.check;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldValue;
import java.util.List;
import java.util.Optional;

/**
 * In a file from an ASCII system, a binary field's values are small only in the other byte order.
 */
final class SwappedBytes implements Check {
  /** Any number is as likely to be small as large, so the values must shrink by so many bits. */
  private static final double BITS_IN_ALL = 40;

  private static final double BITS_OF_EACH = 2;

  /** A counter also shrinks for a while, but its leading byte stays the same. */
  private static final int FEWEST_LEADING_BYTES = 4;

  @Override
  public Optional<Finding> find(Candidate reading) {
    if (reading.options.codePage().family() != CodePage.Family.ASCII) {
      return Optional.empty();
    }
    return BinaryFields.find(reading, SwappedBytes::findingOf)
        .map(
            finding ->
                finding.against(Option.BYTE_ORDER, reading).against(Option.DIALECT, reading));
  }

  private static Optional<Finding> findingOf(Item field, List<FieldValue> values) {
    if (field.length() > Long.BYTES) {
      return Optional.empty();
    }
    double bits =
        values.stream()
            .mapToDouble(value -> sizeOf(field, value, false) / sizeOf(field, value, true))
            .map(factor -> Math.log(factor) / Math.log(2))
            .sum();
    boolean isSure =
        bits >= Math.max(BITS_IN_ALL, BITS_OF_EACH * values.size())
            && values.stream()
                    .map(
                        value ->
                            (long)
                                Math.scalb(
                                    sizeOf(field, value, false),
                                    Byte.SIZE - Byte.SIZE * field.length()))
                    .distinct()
                    .count()
                >= FEWEST_LEADING_BYTES;
    return isSure
        ? Optional.of(
            Finding.refusal(
                    "the first "
                        + values.size()
                        + " values of "
                        + field
                        + " are large, and are small in the other byte order. "
                        + Evidence.of(values.get(0)))
                .advising("Check dialect and byteOrder."))
        : Optional.empty();
  }

  private static double sizeOf(Item field, FieldValue value, boolean reversed) {
    byte[] bytes = new byte[2 * Long.BYTES];
    for (int at = 0; at < value.length(); at++) {
      bytes[at] = (byte) value.at(reversed ? value.length() - 1 - at : at);
    }
    Values number = new Values();
    number.reset(1, false);
    requireNonNull(field.codec()).readOne(bytes, 0, value.length(), number, 0);
    return number.nulls[0] ? 1 : Math.max(1, number.decimal(0, 0).abs().doubleValue());
  }
}
