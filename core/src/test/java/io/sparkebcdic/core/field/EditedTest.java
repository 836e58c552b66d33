package io.sparkebcdic.core.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.spec.SingleField;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$$,$$9.99CR|-12.50|'   $12.50CR'", "$$,$$9.99CR|1234.50|'$1,234.50  '",
            "$$,$$9.99|123.00|'  $123.00'", "-ZZ9.9|-4.5|'-  4.5'", "+999|7|+007", "999-|-7|007-",
            "----9|-12|'  -12'", "++++.99|0.05|'   +.05'",
        "**,**9.99DB|-5.00|*****5.00DB", "***.**|0.00|***.**", "$ZZ9|5|'$  5'",
            "99/99/99|311299|31/12/99", "9900|12|1200", "99B99|1234|'12 34'",
            "ZZZ.ZZ|0.05|'   .05'", "ZZ9PP|500|'  5'",
        "ZZ9 BLANK WHEN ZERO|0|'   '", "999 BLANK WHEN ZERO|5|005", "+9.99E+99|-0.015|-1.50E-02"
      })
  void cobolPictures(String picture, BigDecimal value, String text) {
    assertThat(Reading.of("01 A PIC " + picture + ".", "recordFormat=F").read(Reading.ebcdic(text)))
        .isEqualTo(value.toPlainString());
    assertThat(Reading.HEX.formatHex(new SingleField(picture, CodePages.ebcdic()).write(value)))
        .isEqualTo(Reading.ebcdic(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZZV9T|21.05|210E",
        "R99|-132|J32",
        "R99|132|132",
        "99I|-123|123",
        "S999|-12|-012",
        "(3)9V.99|12.50|012.50",
        "99.99|1250|12.50",
        "+99|-5|' 05'",
        "SSS9|5|'  +5'",
        "YY9|5|'  5'",
        "Y9Y|10|' 1 '",
        "99F(-3)|0.012|12",
        "ZZ9CR|-5|'  5CR'",
        "ZZZ|0|'   '"
      })
  void pliPictures(String picture, BigDecimal value, String text) {
    Reading reading = Reading.of("DCL A PIC '" + picture + "';", "recordFormat=F");
    assertThat(reading.read(Reading.ebcdic(text))).isEqualTo(value.toPlainString());
    byte[] written = new byte[text.length()];
    reading.spec().layout().columns().get(0).codec().write(value, written, 0);
    assertThat(Reading.HEX.formatHex(written)).isEqualTo(Reading.ebcdic(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZZ9.99|' 1 .50'",
        "ZZ9.99|'12.500'",
        "ZZ9.99|' 12,50'",
        "999CR|'123C '",
        "999CR|123DB",
        "ZZ9|' -1'",
        "$$$9|'$$12'",
        "ZZ9|'12 '",
        "ZZ9.99|'   .  '"
      })
  void charactersOutOfPlaceAreBad(String picture, String text) {
    assertThatThrownBy(
            () ->
                Reading.of("01 A PIC " + picture + ".", "recordFormat=F")
                    .read(Reading.ebcdic(text)))
        .hasMessageContaining("edited picture");
  }

  @Test
  void blanksAreZeroOnlyWhereZeroIsBlank() {
    assertThat(Reading.of("01 A PIC Z9.99.", "recordFormat=F").read("4040404040"))
        .isEqualTo("null");
    assertThat(Reading.of("01 A PIC ZZ.ZZ.", "recordFormat=F").read("4040404040 0000000000"))
        .isEqualTo("0.00 | null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZZ9,99|period|comma",
        "Z.ZZ9,99-|period|comma",
        "Z.ZZZ.ZZ9|period|comma",
        "ZZ9.99|comma|period"
      })
  void aPictureForTheOtherDecimalPointIsRefused(String picture, String given, String advised) {
    assertThatThrownBy(
            () -> Reading.of("01 A PIC " + picture + ".", "decimalPoint=" + given).spec())
        .hasMessageContaining("decimalPoint=" + advised);
  }
}
