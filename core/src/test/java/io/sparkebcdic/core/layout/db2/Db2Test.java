package io.sparkebcdic.core.layout.db2;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.Reading;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Db2Test {
  private static final String DDL =
      "-- made up\n"
          + "SET CURRENT SQLID = 'A';\n"
          + "CREATE TABLE S.\"Loan-Book\" (NO SMALLINT NOT NULL, \"FILLER\" VARCHAR(4), DUE DEC(5,"
          + " 2), ON_DAY DATE NOT NULL WITH DEFAULT,\n"
          + " CONSTRAINT K PRIMARY KEY (NO)) IN D.T; CREATE INDEX I ON S.X (NO);";
  private static final String LOAD =
      """
      //J JOB
      //SYSIN DD *
       TEMPLATE T DSN(A.B) LOAD DATA INDDN T LOG NO STATISTICS TABLE(ALL) EBCDIC CCSID(00273,00000,00000)
       INTO TABLE "S"."Loan-Book  " WHEN(00001:00002) = X'0007' NUMRECS 2
       ( "NO" POSITION( 00003:00004) SMALLINT
       , "FILLER" POSITION( 00006:00011) VARCHAR NULLIF(00005)=X'FF'
       , "DUE" POSITION( 00013:00015) DECIMAL NULLIF(00012)=X'FF'
       , "ON_DAY" POSITION( 00016:00025) DATE EXTERNAL )
      /*
      """;
  private static final String DAY = Reading.ebcdic("2031-02-03");

  private static Reading both(String load, String... options) {
    return new Reading()
        .member("punch", load)
        .member("ddl", DDL)
        .with("copybooks=punch,ddl")
        .with(options);
  }

  @Test
  void eachProducerHasItsNullBytes() {
    assertThat(Reading.of(DDL, "db2Format=unload").columns())
        .isEqualTo("NO:int FILLER:string DUE:decimal(5,2) ON_DAY:date");
    assertThat(Reading.of(DDL, "db2Format=unload").read("0001 00 0002C1C20000 FF 000000" + DAY))
        .isEqualTo("1, AB, null, 2031-02-03");
    assertThat(
            Reading.of(DDL, "db2Format=dsntiaul")
                .read("0001 000000000000 6F 01250D 00" + Reading.ebcdic("03.02.2031")))
        .isEqualTo("1, null, -12.50, 2031-02-03");
    assertThat(
            Reading.of(DDL, "db2Format=unload", "varchar=compact", "recordStartOffset=2")
                .read("001A0000 0007 0001 00 0001C1 00 01250C" + Reading.ebcdic("02/03/2031")))
        .isEqualTo("1, A, 12.50, 2031-02-03");
  }

  @Test
  void theJudgeFindsTheProducerHeaderAndPadding() {
    String file =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    String.format(
                            "%04X0000 0007 %04X 00 %04X%s 00 %05dC",
                            25 + i % 4, i, i % 4, "C1".repeat(i % 4), 77 * i)
                        + DAY)
            .collect(joining());
    assertThatThrownBy(() -> Reading.of(DDL).read(file))
        .hasMessageEndingWith("Try: db2Format=unload, recordStartOffset=2, varchar=compact");
    assertThatThrownBy(() -> Reading.of(DDL).write(Map.of("NO", 1)))
        .hasMessageContaining("db2Format");
  }

  @Test
  void aStatementGivesItsPageAndTakesScalesFromTheTable() {
    String record = "0007 0001 00 00014A000000 00 01250C" + DAY;
    assertThat(both(LOAD).read(record)).isEqualTo("1, Ä, 12.50, 2031-02-03");
    assertThat(Reading.of(LOAD, "type.DUE=pic:S9(4)V9 COMP-3").read(record))
        .isEqualTo("1, Ä, 125.0, 2031-02-03");
    assertThatThrownBy(() -> Reading.of(LOAD).spec())
        .hasMessageContainingAll("line 7", "DUE", "scale");
    assertThatThrownBy(() -> both(LOAD).read(record + record.replaceFirst("0007", "0008")))
        .hasMessageContaining("offset 25");
  }

  @Test
  void writingGivesTheFileThatTheLayoutDescribes() {
    Map<String, Object> row =
        Map.of("NO", 1, "FILLER", "A", "ON_DAY", LocalDate.of(2031, 2, 3).toEpochDay());
    assertThat(both(LOAD).write(row)).isEqualTo("0007000100" + "0001C1000000" + "FF000000" + DAY);
    assertThat(Reading.of(DDL, "db2Format=dsntiaul").write(row))
        .isEqualTo("0001" + "0001C100000000" + "0000006F" + DAY);
    assertThat(
            Reading.of(DDL, "db2Format=unload", "varchar=compact", "recordFormat=V")
                .write(Map.of("NO", 1, "DUE", 2, "ON_DAY", row.get("ON_DAY"))))
        .isEqualTo("00170000" + "0001FF0000" + "0000200C" + DAY);
    assertThatThrownBy(() -> both(LOAD).write(Map.of("NO", 1)))
        .hasMessageContainingAll("ON_DAY", "no null byte");
  }

  @Test
  void severalTablesAreRecordTypes() {
    Reading reading =
        Reading.of(
            "LOAD INTO TABLE A WHEN (1:1 = 'A') (N POSITION(2) INTEGER EXTERNAL(4), F POSITION(*+1)"
                + " CHAR(1))\n"
                + "INTO TABLE B WHEN(1)='B' (D POSITION(2:7) DECIMAL EXTERNAL(6,2))");
    assertThat(reading.columns()).isEqualTo("A:{N:int F:string} B:{D:decimal(6,2)}");
    assertThat(reading.read(Reading.ebcdic("A -12 xB  1234B  -1.5")))
        .isEqualTo("[-12, x], null | null, [12.34] | null, [-1.50]");
    assertThat(reading.write(Map.of("N", 7, "F", "y"), Map.of("D", 3)))
        .isEqualTo(Reading.ebcdic("A   7 yB   300"));
  }

  @Test
  void timesAndBytesHaveTheirTypes() {
    Reading reading =
        Reading.of(
            "CREATE TABLE T (S TIMESTAMP(3) NOT NULL, T TIME NOT NULL, B CHAR(2) FOR BIT DATA NOT"
                + " NULL, R REAL NOT NULL); ALTER TABLE T ADD COLUMN X BIGINT NOT NULL WITH"
                + " DEFAULT;");
    assertThat(reading.columns()).isEqualTo("S:timestamp_ntz T:string B:binary R:double X:bigint");
    assertThat(
            reading.read(
                Reading.ebcdic("2031-02-03-24.00.00.00012.30.00")
                    + "00FF 41180000 FFFFFFFFFFFFFFFE"))
        .isEqualTo("2031-02-04T00:00, 12.30.00, 00FF, 1.5, -2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LOG NO|FORMAT INTERNAL|FORMAT INTERNAL",
        "LOG NO|FORMAT DELIMITED|DELIMITED",
        "VARCHAR|VARCHAR CLOBF|CLOBF",
        "LOG NO|CONTINUEIF(5:5)=X'00'|CONTINUEIF"
      })
  void aClauseThatChangesTheBytesIsRefusedByName(String old, String clause, String name) {
    assertThatThrownBy(
            () -> both(LOAD.replace(old, clause)).read("0007 0001 00 00014A000000 00 01250C" + DAY))
        .hasMessageContaining(name);
  }

  @Test
  void aCopybookThatMentionsSqlIsStillCobol() {
    assertThat(
            Reading.of(
                    "000100* LOAD THIS INTO TABLE T, AFTER CREATE TABLE T (X INT)\n"
                        + "000200 01 LOAD. 05 X PIC X. *> CREATE TABLE")
                .columns())
        .isEqualTo("X:string");
  }

  @Test
  void theWidestTableCanBeUnpadded() {
    String columns =
        IntStream.range(0, 750)
            .mapToObj(i -> "C" + i + " VARCHAR(9) NOT NULL")
            .collect(joining(",\n"));
    assertThat(
            Reading.of("CREATE TABLE T (" + columns + ")", "varchar=compact")
                .read("08CE0000" + "0001C1".repeat(749) + "0001C2"))
        .endsWith("A, B");
  }
}
