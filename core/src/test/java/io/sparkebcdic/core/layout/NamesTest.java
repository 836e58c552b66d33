package io.sparkebcdic.core.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final String CUSTOMER =
      "01 CUST-REC. 05 CUST-ID PIC 99. 05 CUST-HOME. 10 CUST-TOWN PIC X(3). 05 WS-CUST-X PIC X"
          + " OCCURS 2. 05 FILLER PIC X.";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          columnNames=lower | fillers=keep | cust_id:int cust_home:{cust_town:string} ws_cust_x:[string] filler_1:binary
          stripPrefix=cust_ |              | ID:int HOME:{TOWN:string} WS_CUST_X:[string]
          stripPrefix=CUST, WS-, WS-CUST- | columnNames=lower | id:int home:{town:string} x:[string]
          stripPrefix=CUST-ID |            | CUST_ID:int CUST_HOME:{CUST_TOWN:string} WS_CUST_X:[string]
          stripPrefix=CUST- | flatten=true | ID:int HOME_TOWN:string WS_CUST_X_1:string WS_CUST_X_2:string
          """)
  void namesColumns(String option, String other, String columns) {
    assertThat(Reading.of(CUSTOMER, option, other == null ? "" : other).columns())
        .isEqualTo(columns);
  }

  @Test
  void optionsTakeBothNames() {
    assertThat(
            Reading.of(CUSTOMER, "stripPrefix=CUST-", "type.ID=string", "type.CUST-TOWN=binary")
                .columns())
        .startsWith("ID:string HOME:{TOWN:binary}");
  }

  @Test
  void refusesTwoNamesThatBecomeOne() {
    assertThatThrownBy(Reading.of("05 A-ID PIC 9. 05 ID PIC 9.", "stripPrefix=A-")::columns)
        .hasMessageContaining("A-ID and ID would both be named ID");
    assertThatThrownBy(
            Reading.of("05 A-G-ID PIC 9. 05 G. 10 ID PIC 9.", "stripPrefix=A-", "flatten=true")
                ::columns)
        .hasMessageContaining("A-G-ID and ID would both be named G_ID");
    assertThat(Reading.of("05 A-ID PIC 9. 05 A-ID PIC 9.", "stripPrefix=A-").columns())
        .isEqualTo("ID:int ID_2:int");
  }

  private static final String DATES =
      "01 ALL-DT. 05 OPEN-DT PIC 9(8). 05 END-DT. 10 Y PIC 9(4). 10 MD PIC 9(4). 05 PAID-JUL-DT PIC"
          + " 9(7). 05 N PIC 9.";

  @Test
  void aNameWinsOverALongPatternAndThatOverAShortOne() {
    String file = Reading.ebcdic("202401312024022920240617");
    assertThat(
            Reading.of(DATES, "type.*-dt=date:yyyyMMdd", "type.*-JUL-DT=date:yyyyDDD").read(file))
        .isEqualTo("2024-01-31, 2024-02-29, 2024-03-01, 7");
    assertThat(Reading.of(DATES, "type.*=string", "type.N=binary").columns())
        .isEqualTo("OPEN_DT:string END_DT:{Y:string MD:string} PAID_JUL_DT:string N:binary");
    assertThat(Reading.of(DATES, "type.END-DT.*=string").columns())
        .startsWith("OPEN_DT:int END_DT:{Y:string MD:string}");
  }

  @Test
  void patternsGiveCodePages() {
    assertThat(
            Reading.of(
                    "05 A-DE PIC X. 05 B PIC X. 05 C-DE PIC X.",
                    "codePage.*-DE=273",
                    "codePage.C-DE=037")
                .read("C0C0C0"))
        .isEqualTo("ä, {, {");
  }

  @Test
  void refusesPatternsThatMatchNothingOrClash() {
    assertThatThrownBy(Reading.of(DATES, "type.*-DATE=string")::columns)
        .hasMessageContaining("type.*-DATE: the pattern matches no item");
    assertThatThrownBy(Reading.of(DATES, "type.OPE*=string", "type.*-DT=binary")::columns)
        .hasMessageContaining("both match OPEN_DT. Settle it with type.OPEN_DT");
  }

  @ParameterizedTest
  @CsvSource({
    "A*A,A,false",
    "A*A,AA,true",
    "*B*,ABC,true",
    "A*B*C,ACB,false",
    "a-*,A_X,true",
    "A,A,false"
  })
  void matchesPatterns(String pattern, String name, boolean matches) {
    assertThat(new NamePattern(pattern).matches(name)).isEqualTo(matches);
  }
}
