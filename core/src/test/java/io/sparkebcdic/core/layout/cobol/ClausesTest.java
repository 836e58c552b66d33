package io.sparkebcdic.core.layout.cobol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Reading;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Less common clauses and directives. A field is shown as NAME@offset+length. */
class ClausesTest {
  private static Reading reading(String layout, String options) {
    return Reading.ofRow(layout, options)
        .member("M.cpy", "       05 OLD-A PIC XX VALUE 'Q'.")
        .member("MD1.cpy", "       05 B PIC XXX.")
        .member("MEMBER.cpy", "       05 B PIC XXX.")
        .member("SELF.cpy", "       COPY SELF.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          01 R. COPY M OF LIB.||OLD-A@0+2
          01 R. COPY 'M' IN LIB SUPPRESS.||OLD-A@0+2
          01 R.~ ++INCLUDE M||OLD-A@0+2
          01 R.~-INC M||OLD-A@0+2
          000100 01 R.~-INC M~000300    05 Z PIC X.||OLD-A@0+2 Z@2+1
          000100 01 R.~000200    05 Y PIC X.~-INC MD1~000300    05 Z PIC X.||Y@0+1 B@1+3 Z@4+1
          000100 01 R.~-INC MEMBER,NOLIST       00000200~000300    05 Z PIC X.||B@0+3 Z@3+1
          01 R. EXEC SQL INCLUDE SQLCA END-EXEC. EXEC SQL INCLUDE SQLDA END-EXEC. EXEC SQL INCLUDE M END-EXEC.||OLD-A@0+2
          01 R. COPY M REPLACING OLD-A BY B.||B@0+2
          01 R. COPY M REPLACING TRAILING ==-A== BY ==-B==.||OLD-B@0+2
          01 R. COPY M REPLACING LEADING ==OLD-== BY ====.||A@0+2
          01 R. COPY M REPLACING LEADING ==NEW-== BY ====.||OLD-A@0+2
          01 R. COPY M REPLACING ==VALUE 'Q'== BY ==OCCURS 2==. 05 Z PIC X.||OLD-A@0+2 Z@4+1
          01 R. COPY M REPLACING ==VALUE 'q'== BY ==OCCURS 2==. 05 Z PIC X.||OLD-A@0+2 Z@2+1
          01 R. COPY M REPLACING ==VALUE 'Q'== BY ====.||OLD-A@0+2
          78 N VALUE 9 - 3 / 2. 01 R. 05 A PIC X(N).||A@0+3
          78 N VALUE 2 * 3 + 1. 01 R. 05 A PIC X(N).||A@0+7
          >>DEFINE V AS 2~>>IF V = 1 OR V = 2~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||A@0+1
          >>DEFINE V AS 2~>>IF V = 2 OR V = 1~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||A@0+1
          >>DEFINE V AS 3~>>IF V = 1 OR V = 2~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||B@0+1
          >>DEFINE V AS 2~>>IF NOT (V + 1) * 2 > 5~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||B@0+1
          >>DEFINE V AS 2~>>IF V NOT = 1~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||A@0+1
          >>DEFINE V AS B'1'~>>IF V~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||A@0+1
          >>DEFINE V AS B'1'~>>IF NOT V~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||B@0+1
          >>DEFINE V AS 'EU'~>>IF V = 'US'~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||B@0+1
          >>IF V IS NOT DEFINED~05 A PIC X.~>>ELSE~05 B PIC X.~>>END-IF||A@0+1
          SPECIAL-NAMES. DECIMAL-POINT IS COMMA. 01 R. 05 A PIC Z.ZZ9,99.||A@0+8
          IDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. FILE SECTION. SD S. 01 R. 05 A PIC X.||A@0+1
          01 R. 05 INDEX PIC X. 05 POINTER USAGE COMP-1. 05 GLOBAL PICTURE XX.||INDEX@0+1 POINTER@1+4 GLOBAL@5+2
          01 R. 05 A POINTER. 05 B USAGE OBJECT REFERENCE THING. 05 C OBJECT REFERENCE.||A@0+4 B@4+4 C@8+4
          01 R. 05 A PIC 9(6) DATE FORMAT IS YYXXXX. 05 B PIC X.||A@0+6 B@6+1
          01 R. 05 A PIC 9(4) PACKED-DECIMAL WITH NO SIGN. 05 B PIC X.||A@0+2 B@2+1
          01 R. 05 G. 10 N PIC 9. 05 A PIC X OCCURS 1 TO 3 DEPENDING ON N OF G IN R.||N@0+1 A@1+1
          01 R. 05 A PIC XX OCCURS 3 ASCENDING KEY A INDEXED BY I J. 05 B PIC X.||A@0+2 B@6+1
          01 R. 05 A PIC XX VALUE ALL X'FF'. 05 B PIC X( 2 ).||A@0+2 B@2+2
          01 R. 05 A SQL TYPE IS ROWID. 05 B PIC X.||A@0+42 B@42+1
          01 R. 05 A SQL TYPE IS VARBINARY(3). 05 B SQL TYPE IS BLOB(1K).||A@0+5 B@5+1028
          01 R. 05 A SQL TYPE IS DBCLOB(3). 05 B SQL TYPE IS BINARY(2) OCCURS 2.|codePage=939|A@0+10 B@10+2
          01 R. 05 A SQL TYPE IS CLOB-LOCATOR. 05 B SQL TYPE IS CLOB-FILE.||A@0+4 B@4+267
          01 R. 05 A FORMAT TIME. 05 B FORMAT TIMESTAMP. 05 C FORMAT DATE SIZE IS 8 LOCALE L.||A@0+8 B@8+26 C@34+8
          01 R. 05 A PIC XXX. 05 B LIKE A (+2). 05 C LIKE A(-1).||A@0+3 B@3+5 C@8+2
          """)
  void eachFieldLiesWhereTheCompilerPutsIt(String layout, String options, String fields) {
    assertThat(reading(layout, options).fields()).isEqualTo(fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          01 R. COPY M REPLACING ==A== ==B==.||==text== BY ==text==
          01 R. COPY M REPLACING ==== BY ==B==.||==text== BY ==text==
          01 R. COPY M REPLACING ==A== BY ==B||the closing ==
          01 R. COPY M REPLACING A BY .||a word or a literal
          01 R. COPY .||the name of a member
          01 R.~-INC M,000100,000200||only a part of its member
          000100 01 R.~000200     -INC M,100||only a part of its member
          01 R. COPY SELF.||copies itself
          01 R. 05 A PIC X(N).||neither a number nor a level-78 name
          78 N VALUE 1 - 2. 01 R. 05 A PIC X(N).||neither a number nor a level-78 name
          78 N VALUE 1 / 0. 01 R. 05 A PIC X(N).||neither a number nor a level-78 name
          78 N VALUE 'A' + 1. 01 R. 05 A PIC X(N).||neither a number nor a level-78 name
          01 R. 05 A PIC X(99999999).||exceeds the limit
          01 R. 05 A PIC SZZ9.||S cannot go with editing
          01 R. 05 A PIC Z(999).||exceeds the limit
          01 R. 05 A PIC 9P(999).||exceeds the limit
          01 R. 05 A PIC 9(999)V9.||exceeds the limit
          01 R. 05 A PIC .||a picture
          01 R. 05 A USAGE ROUND.||a usage such as
          01 R. 05 A PIC X OCCURS 'B'.||a number
          01 R. 05 A PIC X. 05 B REDEFINES 'A' PIC X.||a name
          01 R. 05 A VALUE PIC X.||has no value
          01 R. 05 A PIC X VALUE .||a value
          01 R. 05 A PIC X DYNAMIC LENGTH.||gives a fixed size
          01 R. 05 A SQL TYPE IS CLOB(0).||this type is not read
          01 R. 05 A SQL TYPE IS THING.||this type is not read
          01 R. 05 A FORMAT MONEY.||DATE, TIME or TIMESTAMP
          01 R. 05 A FORMAT DATE SIZE BIG.||a size
          01 R. 05 A PIC X. 05 B LIKE A (TWO).||a change of length
          01 R. 05 A PIC ZZ9. 05 B LIKE A (+1).||plain picture
          >>IF 1 = 1 2~05 A PIC X.~>>END-IF||in this directive
          >>IF 1 =~05 A PIC X.~>>END-IF||lacks a value
          >>IF (1 = 1~05 A PIC X.~>>END-IF||bracket is not closed
          >>IF 1 - 2 = 1~05 A PIC X.~>>END-IF||no whole number
          01 R. 05 A PIC X OCCURS 3 DEPENDING N. 05 N PIC 9.||variableOccurs=padded
          01 R. 05 G OCCURS 2. 10 A PIC X OCCURS 3 DEPENDING N.||only of the last variable array
          01 R. 05 A PIC X OCCURS 3 DEPENDING N.|recordLength=layout|needs its RDWs
          01 R. 05 FILLER PIC X.||no named field
          01 R. 05 A PIC X.|recordFormat=ims;header=1|Leave out header
          01 R. 05 A PIC X.|recordFormat=ims;trailer=1|Leave out header
          01 H. 05 N PIC 9. 01 R. 05 A PIC 9.|header=H;control.N=average|none of count
          01 H. 05 N PIC 9. 01 R. 05 A PIC 9.|header=H;control.A=count|must be a single field
          01 H. 05 N PIC 9 OCCURS 2. 01 R. 05 A PIC 9.|header=H;control.N=count|must be a single field
          01 H. 05 N PIC 9. 01 R. 05 A PIC 9.|header=H;control.N=sum(N)|belongs to the header
          01 H. 05 N COMP-1. 01 R. 05 A PIC 9.|header=H;control.N=count|neither an exact number nor text
          01 P. 05 K PIC X. 01 C. 05 L PIC X.|when.P=K = 'P';parent.C=P|must be a record type
          01 P. 05 K PIC X. 01 C. 05 L PIC X.|when.P=K = 'P';when.C=K = 'C';parent.C=P;parent.P=C|nested under itself
          01 P PIC X. 01 C. 05 L PIC X.|when.P=L = 'P';when.C=L = 'C';parent.C=P|not a group
          """)
  void aFaultyClauseIsRefused(String layout, String options, String message) {
    assertThatThrownBy(reading(layout, options)::spec)
        .isInstanceOf(EbcdicException.class)
        .hasMessageContaining(message);
  }
}
