package io.sparkebcdic.core.encode;

import static io.sparkebcdic.core.encode.Writing.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.EbcdicException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields, nulls and arrays become the bytes that their format defines. */
class FieldsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          05 A PIC XX. 05 PIC X. 05 N PIC 99.||{A:'A',N:null}|C140 40 0000
          05 N PIC 99. 05 P PIC S999 COMP-3. 05 F COMP-1. 05 T PIC X.|nullNumbers=zeros|{N:null,P:null,F:null,T:null}|F0F0 000C 00000000 40
          05 N PIC 99. 05 B PIC 99 COMP. 05 F COMP-1.|nullNumbers=blanks|{N:null,B:null,F:null}|4040 4040 40404040
          05 N PIC 99. 05 B PIC 99 COMP.|recordFormat=lines|{N:null,B:null}|4040 0000 15
          05 PIC XX VALUE 'AB'. 05 N PIC 9.||{N:1}|C1C2 F1
          05 N PIC 9. 05 G VALUE 'ABCD'. 10 T PIC X. 10 PIC XX. 10 U PIC X.||{N:1,G:{T:'t',U:'u'}}|F1 A3 C2C3 A4
          05 N PIC 99. 05 T PIC X.|nullIf.N=N = 99|{N:null,T:'t'},{N:1,T:null}|F9F9A3 F0F140
          05 N PIC S999 COMP-3.|nullIf.N=N = '999'|{N:null}|999C
          05 T PIC XXX.|nullIf.T=T = ALL '9'|{T:null}|F9F9F9
          05 T PIC XX.|nullIf.T=T = ALL X'3F'|{T:null}|3F3F
          05 N PIC 99. 05 T PIC X.|nullIf.N=T = 'x'|{N:null,T:'x'}|0000A7
          05 G. 10 A PIC X. 10 PIC XX. 05 B PIC X.|codePage.G=ascii|{G:{A:'a'},B:'b'},{G:{A:'c'},B:'d'}|61202082 63202084
          05 A PIC XXX.||{A:'abc'},{A:'d'},{A:null}|818283 844040 404040
          05 A PIC X.||{A:'a',FOLDER:1}|81
          05 A PIC X.|recordLength=3|{a:'a'}|814040
          |recordFormat=V|{value:'AB'},{value:null}|00060000C1C2 00040000
          |recordFormat=V;type.value=binary|{value:'X:00FF'}|0006000000FF
          """)
  void nullsAndFillers(String layout, String options, String rows, String hex) {
    assertThat(write(layout, options, rows)).isEqualTo(hex.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          05 I PIC X. 05 N PIC 9.|nullIndicator.N=I|{N:null},{N:1}|FF00 00F1
          05 N PIC 9. 05 I PIC S9 COMP.|nullIndicator.N=I|{N:null},{N:1}|00FFFF F10000
          05 N PIC 9. 05 I PIC 9.|nullIndicator.N=I|{N:null},{N:1}|00F1 F1F0
          05 N PIC 9. 05 I PIC S9 COMP-3.|nullIndicator.N=I|{N:null},{N:1}|001C F10C
          05 N PIC 9. 05 I PIC 9.|nullIndicator.N=I|{N:null,I:7},{N:1,I:7},{N:null,I:0}|00F7 F1F0 00F1
          05 I PIC X. 05 N PIC 9. 05 M PIC 9.|nullIndicator.N=I;nullIndicator.M=I|{N:1,M:null},{N:null,M:2},{N:null,M:null}|00F100 0000F2 FF0000
          05 I PIC X. 05 T PIC X.|nullIndicator.T=I;codePage=ascii|{T:null},{T:'a'}|3120 0061
          05 V PIC 9. 05 N PIC 9. 05 X REDEFINES N PIC X.|nullIndicator.V=N|{V:2,N:0,X:'0'},{V:null,N:1,X:'1'},{V:3,N:1,X:null}|F2F0 00F1 F3F0
          05 V PIC 9. 05 N PIC 9. 05 X REDEFINES N PIC X.|nullIndicator.V=N|{V:null,N:0,X:'0'}|00F0
          05 T OCCURS 2. 10 I PIC X. 10 N PIC 9.|nullIndicator.N=I|{T:[{N:null},{N:2}]}|FF00 00F2
          05 T OCCURS 2. 10 N PIC 9. 05 I PIC X.|nullIndicator.N=I|{T:[{N:null},{N:2}]},{T:[{N:null},{N:null}]}|00F200 0000FF
          CREATE TABLE T (A CHAR(1), B SMALLINT NOT NULL)|db2Format=unload|{A:null,B:1},{A:'a',B:2}|FF00 0001 0081 0002
          CREATE TABLE T (A CHAR(1), B SMALLINT NOT NULL)|db2Format=dsntiaul|{A:null,B:1},{A:'a',B:2}|006F 0001 8100 0002
          LOAD DATA INTO TABLE T (A POSITION(1:1) CHAR(1) NULLIF(2)='*')||{A:null},{A:'a'}|005C 8100
          """)
  void nullIndicatorsFollowTheValues(String layout, String options, String rows, String hex) {
    assertThat(write(layout, options, rows)).isEqualTo(hex.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC X.|recordFormat=V|{N:9,T:['a'],Z:'z'}|00070000 F181A9
          05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING N.|recordFormat=V|{T:['a','b','c']},{T:[]},{T:null}|00080000F3818283 00050000F0 00050000F0
          05 N PIC 9. 05 T PIC X OCCURS 2 TO 3 DEPENDING N.|recordFormat=V|{T:null},{T:[]},{T:['a',null]}|00070000F24040 00050000F0 00070000F28140
          05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC X.|variableOccurs=padded|{T:['a'],Z:'z'}|F1814040A9
          05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N.|variableOccurs=padded;recordFormat=V|{T:['a']}|00080000 F1814040
          05 N PIC XXX. 05 T PIC X OCCURS 3 DEPENDING N.|recordFormat=V|{T:['a','b']}|00090000 F0F0F2 8182
          05 N PIC 9. 05 T PIC X OCCURS 2 DEPENDING N. 05 U PIC 9 OCCURS 2 DEPENDING N.|recordFormat=V|{T:['a'],U:[7]},{T:['a','b'],U:[7,8]}|00070000F181F7 00090000F28182F7F8
          05 T PIC X OCCURS 1 TO 3 DEPENDING ELSEWHERE.|recordFormat=V|{T:['a','b']}|00060000 8182
          05 T PIC 9 OCCURS 3.||{T:[1]}|F10000
          05 N PIC 9. 05 T PIC X OCCURS 2 DEPENDING N. 05 Z PIC X.|flatten=true|{T_1:'a',T_2:null,Z:'z'}|F181A940
          05 N PIC 9. 05 T PIC X OCCURS 2 DEPENDING N. 05 Z PIC X.|flatten=true|{N:2,T_1:'a',T_2:null,Z:'z'},{N:9,T_1:'a',T_2:null,Z:'z'}|F28140A9 F28140A9
          05 Y. 10 K PIC X. 10 N PIC 9. 10 T PIC X OCCURS 0 TO 2 DEPENDING N. 05 H REDEFINES Y PIC X.|flatten=true|{Y_K:'k',Y_N:1,Y_T_1:'a',Y_T_2:'b',H:'k'}|92F28182
          05 T OCCURS 2. 10 U PIC X OCCURS 2.|flatten=true|{T_1_U_1:'a',T_1_U_2:'b',T_2_U_1:'c',T_2_U_2:'d'}|81828384
          05 N PIC 9. 05 PIC X OCCURS 3 DEPENDING N. 05 Z PIC X.|recordFormat=V|{N:2,Z:'z'}|00080000 F24040A9
          05 N PIC 9. 05 T OCCURS 2 DEPENDING N. 10 M PIC 9. 10 U PIC X OCCURS 2 DEPENDING M.|recordFormat=V|{T:[{U:['a']},{U:['b','c']}]}|000A0000 F2 F181 F28283
          DCL 1 R, 2 N PIC '9', 2 T(0:2 REFER(N)) CHAR(1);|recordFormat=V|{T:['a','b']}|00070000 F18182
          """)
  void countersComeFromTheArrays(String layout, String options, String rows, String hex) {
    assertThat(write(layout, options, rows)).isEqualTo(hex.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          05 V. 49 L PIC 9(4) COMP. 49 T PIC XXX. 05 Z PIC X.||{V:'ab',Z:'z'}|0002818240 A9
          05 V. 49 L PIC 9(4) COMP. 49 T PIC XXX. 05 Z PIC X.|varchar=compact;recordFormat=V|{V:'a',Z:'z'},{V:null,Z:'z'}|00080000000181A9 000700000000A9
          05 Z PIC X. 05 V. 49 L PIC 9(4) COMP. 49 T PIC XXX.|varchar=compact;recordFormat=V|{Z:'z',V:'a'}|00080000 A9000181
          DCL 1 R, 2 A BIT(1), 2 B BIT(7), 2 N PIC '9', 2 S CHAR(5 REFER(N));|recordFormat=V|{A:true,B:'0100000',S:'xy'}|00080000 A0F2A7A8
          05 N PIC 9. 05 G. 10 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC X.|type.G=string;recordFormat=V|{N:2,G:'ab',Z:'z'}|00080000 F28182A9
          """)
  void stringsOfVaryingSizeGetTheirLengths(String layout, String options, String rows, String hex) {
    assertThat(write(layout, options, rows)).isEqualTo(hex.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          05 T PIC XX.||{T:'abc'}|Cannot write T (XX).;too long
          05 N PIC 9.||{N:1.5}|Cannot write N (9).;rounded
          05 N PIC 9. 05 T PIC X.||{N:1}|Cannot write T: there is no such column
          05 NAME PIC X.||{NAME:'a',NAMES:'b'}|column NAMES: the layout has no such field (the nearest is NAME). Rename it or drop it.
          05 T PIC X.||{T:'a',t:'b'}|given twice
          05 T PIC X.||{T:'a',_record:'X:00'}|select it alone
          05 N PIC 9.||{N:'1'}|the column is string, and the field is int
          05 T PIC X.||{T:1}|the column is decimal(38,0), and the field is string
          05 T PIC X.||{T:['a']}|the column is array
          05 T PIC X OCCURS 2.||{T:{A:'a'}}|the column is struct
          05 T PIC X OCCURS 2.||{T:'a'}|the column is string
          05 T PIC X OCCURS 2.||{T:['a','b','c']}|it has 3 entries, but occurs 2 to 2 times
          05 N PIC 9. 05 T PIC X OCCURS 2 TO 3 DEPENDING N.||{T:['a']}|it has 1 entries, but occurs 2 to 3 times
          05 N PIC 9. 05 T PIC X OCCURS 2 DEPENDING N. 05 U PIC X OCCURS 2 DEPENDING N.||{T:['a'],U:['a','b']}|needs N to be 2;needs it to be 1
          05 N PIC 9. 05 G. 10 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC X.|type.G=string|{N:1,G:'ab',Z:'z'}|its 2 bytes do not fit
          05 V PIC 99. 05 N PIC 9. 05 X REDEFINES N PIC X.|nullIndicator.V=N|{V:12,N:1,X:'1'}|Cannot write V;redefines N
          05 V PIC 99 COMP. 05 N PIC 9. 05 X REDEFINES N PIC X.|nullIndicator.V=N|{V:null,N:0,X:'0'}|Cannot write V;redefines N
          05 E OCCURS 1. 10 V PIC 9. 10 N PIC 9. 10 X REDEFINES N PIC X.|nullIndicator.V=N|{E:[{V:1,N:1,X:'1'}]}|Cannot write E.V;redefines E.N
          05 N PIC 9. 05 X REDEFINES N PIC X. 05 T PIC X OCCURS 3 DEPENDING N.|recordFormat=V|{N:3,X:'3',T:['a','b']}|it has 2 entries;its counter's
          05 N PIC 9. 05 X REDEFINES N PIC X. 05 T PIC X OCCURS 3 DEPENDING N.|recordFormat=V|{N:1,X:'1',T:['a','b']}|it has 2 entries;its counter's
          05 R PIC X(4). 05 B REDEFINES R. 10 N PIC 9. 10 T PIC X OCCURS 0 TO 3 DEPENDING N.||{R:'3abc',B:{N:3,T:['a']}}|it has 1 entries;room for 3
          05 R PIC X(4). 05 B REDEFINES R. 10 N PIC 9. 10 T PIC X OCCURS 0 TO 3 DEPENDING N.||{R:'3abc',B:{T:[]}}|it has 0 entries;room for 3
          05 N PIC 9. 05 X REDEFINES N PIC X. 05 T PIC X OCCURS 2 DEPENDING N.|flatten=true|{N:1,X:'2',T_1:'a',T_2:null}|redefine the same bytes
          05 X. 10 N PIC 9. 10 A PIC XX OCCURS 0 TO 1 DEPENDING N. 05 Y REDEFINES X. 10 M PIC 9. 10 B PIC X OCCURS 0 TO 2 DEPENDING M.|flatten=true|{X_N:2,X_A_1:null,Y_M:2,Y_B_1:'a',Y_B_2:'b'}|it has 2 entries;room for 1
          05 PIC X VALUE '€'. 05 T PIC X.||{T:'a'}|Cannot write the constant;at offset 0
          CREATE TABLE T (A CHAR(1) NOT NULL)|db2Format=unload|{A:null}|the column has no null byte
          LOAD DATA INTO TABLE T (A POSITION(1:1) CHAR(1) NULLIF(1)='*')||{A:'*'}|it would read back as null
          """)
  void whatWouldNotReadBackIsRefused(String layout, String options, String rows, String message) {
    assertThatThrownBy(() -> write(layout, options, rows))
        .isInstanceOf(EbcdicException.class)
        .hasMessageContainingAll(message.split(";"));
  }
}
