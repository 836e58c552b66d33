package io.sparkebcdic.core.field;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.options.Options;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fields that can hold more than a long, with values on both sides of every limit. */
class LongNumbersTest {
  private static final List<BigInteger> NUMBERS = numbers();

  private static List<BigInteger> numbers() {
    Random random = new Random(31);
    return IntStream.range(0, 127)
        .boxed()
        .flatMap(
            n ->
                Stream.of(
                    BigInteger.TWO.pow(n), BigInteger.TEN.pow(n % 39), new BigInteger(n, random)))
        .flatMap(number -> Stream.of(number, number.subtract(BigInteger.ONE)))
        .flatMap(number -> Stream.of(number, number.negate()))
        .toList();
  }

  private static List<BigInteger> ofDigits(int digits) {
    return NUMBERS.stream().filter(number -> number.abs().toString().length() <= digits).toList();
  }

  @Test
  void packed() {
    for (int digits = 17; digits <= 38; digits++) {
      String pattern = "%0" + (digits | 1) + "d%s";
      assertReads(
          FieldFormat.packed(digits, 2, true),
          ofDigits(digits),
          number -> pattern.formatted(number.abs(), number.signum() < 0 ? "D" : "C"));
    }
  }

  @Test
  void zoned() {
    for (int digits = 17; digits <= 38; digits++) {
      String pattern = "%0" + digits + "d";
      assertReads(
          FieldFormat.zoned(digits, 2, SignPosition.TRAILING, false),
          ofDigits(digits),
          number ->
              pattern
                  .formatted(number.abs())
                  .replaceAll("[0-9]", "F$0")
                  .replaceAll("F(.)$", number.signum() < 0 ? "D$1" : "C$1"));
    }
  }

  @Test
  void binary() {
    Function<BigInteger, String> hex = number -> "%016X".formatted(number.longValue());
    assertReads(
        FieldFormat.binary(8, true, 2, 0, false),
        NUMBERS.stream().filter(number -> number.bitLength() < 64).toList(),
        hex);
    assertReads(
        FieldFormat.binary(8, false, 2, 0, false),
        NUMBERS.stream()
            .filter(number -> number.signum() >= 0 && number.bitLength() <= 64)
            .toList(),
        hex);
  }

  private static void assertReads(
      FieldFormat format, List<BigInteger> numbers, Function<BigInteger, String> hex) {
    FieldCodec codec =
        format.codec(new Options(Map.of()).codecSettings(CodePages.named("037"), false));
    Cells cells = new Cells();
    cells.data = Reading.HEX.parseHex(String.join("", numbers.stream().map(hex).toList()));
    for (int cell = 0; cell < numbers.size(); cell++) {
      cells.add(cell * codec.length(), (cell + 1) * codec.length(), cell, cell);
    }
    Values values = new Values();
    values.reset(cells.count, false);
    // Where invalid bytes are excused, a large value must not be taken for them.
    codec.readAll(
        cells,
        0,
        values,
        new FieldCodec.Faults() {
          @Override
          public void report(int cell, String reason) {
            throw new AssertionError(reason);
          }

          @Override
          public boolean excuses(int cell) {
            return true;
          }
        });

    assertThat(IntStream.range(0, cells.count).mapToObj(cell -> values.boxed(cell, codec.type())))
        .isEqualTo(numbers.stream().map(number -> new BigDecimal(number, 2)).toList());
  }
}
