package io.sparkebcdic.core.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "codePaeg=273|'nearest known one is codePage.'",
        "codePag.A=273|codePage.<item>",
        "when=A|when.<item>",
        "ebcdic_code_page=cp037|Cobrix",
        "redefine-segment-id-map:0=A => B|when.<item>",
        "record_format=D|lseq",
        "trim=left|RIGHT, BOTH, NONE",
        "sampleCheck=wran|FAIL, WARN",
        "db2Format=unlaod|DSNTIAUL",
        "nullNumbers=zero|ZEROS",
        "recordLength=0|1 or more",
        "recordLength=99999999|limit",
        "lengthPrefix=L0L|LL00",
        "lengthAdjustment=2|needs lengthPrefix",
        "columns=a CH(1)|only one",
        "codePage=9|Unknown code page",
        "codePage.B=273|no item 'B'",
        "header=A|record of its own",
        "flatten=yes|TRUE, FALSE",
        "timeZone=Mars|Europe/Berlin",
        "modifiedAfter=yesterday|a time such as",
        "ignoreMissingFiles=1|TRUE, FALSE",
        "maxFilesPerTrigger=0|1 or more"
      })
  void aWrongOptionIsRefusedWithAdvice(String option, String advice) {
    assertThatThrownBy(() -> Reading.of("01 A PIC X.", option).spec()).hasMessageContaining(advice);
  }

  @Test
  void keysIgnoreCaseAndUnderscoresAndSparksOwnPass() {
    Options options =
        new Options(
            Map.of(
                "RECORD_format",
                "vba",
                "code_page.My_Item",
                "273",
                "path",
                "x",
                "fs.s3a.endpoint",
                "y",
                "option.x",
                "z",
                "owner",
                "w"));
    assertThat(options.toMap()).isEqualTo(Map.of("recordFormat", "vba", "codePage.My_Item", "273"));
    assertThat(options.records().format()).isEqualTo(RecordFormat.VB);
  }

  @Test
  void twoSpellingsMustAgree() {
    assertThatThrownBy(() -> new Options(Map.of("recordFormat", "F", "record_format", "V")))
        .hasMessageContaining("twice");
  }
}
