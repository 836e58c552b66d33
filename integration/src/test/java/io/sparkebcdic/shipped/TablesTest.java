package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest extends SparkTest {
  private final String table = "t" + UUID.randomUUID().toString().replace("-", "");

  private String using(String more) {
    return " USING ebcdic OPTIONS (copybookContents '"
        + PEOPLE
        + "', codePage.NAME '273'"
        + more
        + ")";
  }

  private List<String> query(String sql) {
    return values(spark.sql(sql));
  }

  @ParameterizedTest
  @CsvSource({"TEMPORARY VIEW,''", "TEMPORARY VIEW,ebcdic", "TABLE,''", "TABLE,ebcdic"})
  void viewsAndTablesReadAndTakeInserts(String kind, String v1Sources) {
    spark.conf().set("spark.sql.sources.useV1SourceList", v1Sources);
    write("y=1/a", HEX.parseHex("F0F1D16A99874040"));
    spark.sql("CREATE " + kind + " " + table + using(", path '" + folder + "'"));
    assertThat(query("SELECT y, NAME FROM " + table + " WHERE ID = 1")).containsExactly("1, Jörg");
    spark.sql("INSERT INTO " + table + " VALUES (2, 'Süß', 2)");
    assertThat(query("SELECT * FROM " + table + " ORDER BY ID"))
        .containsExactly("1, Jörg, 1", "2, Süß, 2");
    spark.sql("INSERT OVERWRITE " + table + " VALUES (3, 'X', 3)");
    assertThat(query("SELECT count(*), max(ID) FROM " + table)).containsExactly("1, 3");
  }

  @Test
  void aManagedTableStartsEmpty() {
    spark.sql("CREATE TABLE " + table + using(""));
    assertThat(query("SELECT * FROM " + table)).isEmpty();
    spark.sql("INSERT INTO " + table + " VALUES (2, 'B')");
    assertThat(query("SELECT * FROM " + table)).containsExactly("2, B");
  }

  @ParameterizedTest
  @CsvSource({"''", "ebcdic"})
  void aTablesFolderIsMadeByItsFirstInsertButAMissingPathIsNoEmptyFile(String v1Sources) {
    spark.conf().set("spark.sql.sources.useV1SourceList", v1Sources);
    assertThat(failureOf(() -> read(folder.resolve("new"), PEOPLE).count()))
        .contains("Path does not exist");
    spark.sql("CREATE TABLE " + table + using(", path '" + folder.resolve("new") + "'"));
    spark.sql("INSERT INTO " + table + " VALUES (2, 'B')");
    assertThat(query("SELECT * FROM " + table)).containsExactly("2, B");
  }

  @Test
  void aTableMayDeclareItsColumns() {
    write("a", "01ADA   ");
    spark.sql(
        "CREATE TABLE "
            + table
            + " (name STRING, id BIGINT)"
            + using("")
            + " LOCATION '"
            + folder
            + "'");
    assertThat(query("SELECT * FROM " + table)).containsExactly("ADA, 1");
  }

  @Test
  void aTableCanBeMadeFromAQuery() {

    spark.sql("CREATE TABLE " + table + using("") + " AS SELECT 7 ID, 'G' NAME");
    assertThat(query("SELECT * FROM " + table)).containsExactly("7, G");
  }

  private DataFrameWriter<Row> writer(String select) {
    return spark.sql("SELECT " + select).write().format("ebcdic").options(options(PEOPLE));
  }

  @Test
  void theOptionsOfOneReadHoldForItAlone() {
    write("a", HEX.parseHex("F0F1D26A93954040"));
    spark.sql(
        "CREATE TABLE "
            + table
            + " USING ebcdic OPTIONS (copybookContents '"
            + PEOPLE
            + "') LOCATION '"
            + folder
            + "'");
    assertThat(values(spark.table(table))).containsExactly("1, K¦ln");
    assertThat(values(spark.read().option("codePage", "273").table(table)))
        .containsExactly("1, Köln");
    assertThat(values(spark.table(table))).containsExactly("1, K¦ln");
  }

  @Test
  void aTableIsScannedByColumnsAndHasItsHiddenOnes() {
    writer("7 ID, 'G' NAME").saveAsTable(table);
    assertThat(spark.table(table).queryExecution().executedPlan().toString())
        .contains("EbcdicScan");
    assertThat(query("SELECT *, _metadata.record_length, size(_errors) FROM " + table))
        .containsExactly("7, G, 8, 0");
    assertThat(values(spark.table(table).where("length(_record) = 8"))).containsExactly("7, G");
  }

  @Test
  void aTableIsNotReplacedByAQueryThatReadsIt() {
    writer("7 ID, 'G' NAME").saveAsTable(table);
    Dataset<Row> clean =
        spark.read().option("mode", "PERMISSIVE").table(table).where("size(_errors) = 0");
    assertThat(
            failureOf(
                () ->
                    clean
                        .write()
                        .format("ebcdic")
                        .options(options(PEOPLE))
                        .mode("overwrite")
                        .saveAsTable(table)))
        .contains("also being read");
    assertThat(query("SELECT * FROM " + table)).containsExactly("7, G");
  }

  @Test
  void aTableWhoseCopybookIsGoneSaysSoAndCanBeDropped() throws IOException {
    Path copybook = write("r.cpy", PEOPLE);
    spark.sql("CREATE TABLE " + table + " USING ebcdic OPTIONS (copybook '" + copybook + "')");
    Files.delete(copybook);
    assertThat(failureOf(() -> query("SELECT * FROM " + table))).contains("no such file");
    spark.sql("DROP TABLE " + table);
    assertThat(spark.catalog().tableExists(table)).isFalse();
  }

  @Test
  void whatWouldLeaveWrongRowsIsRefused() throws IOException {
    Path old = write("k=1/a.dat", "01ADA   ");
    assertThat(
            failureOf(
                () ->
                    spark.sql(
                        "CREATE TABLE "
                            + table
                            + using("")
                            + " LOCATION '"
                            + folder
                            + "' AS SELECT 7 ID, 'G' NAME")))
        .contains("non-empty");
    spark.sql("CREATE TEMPORARY VIEW v" + using(", path '" + folder + "/k=1/*.dat'"));
    assertThat(failureOf(() -> spark.sql("INSERT OVERWRITE v VALUES (2, 'B')"))).contains("glob");
    spark.sql(
        "CREATE TABLE "
            + table
            + " (ID int, NAME string, k int)"
            + using("")
            + " PARTITIONED BY (k) LOCATION '"
            + folder
            + "'");
    assertThat(
            failureOf(
                () ->
                    spark.sql(
                        "ALTER TABLE "
                            + table
                            + " ADD PARTITION (k = 2) LOCATION '"
                            + newFolder()
                            + "'")))
        .contains("only the catalog");
    assertThat(
            failureOf(
                () -> spark.sql("ALTER TABLE " + table + " DROP IF EXISTS PARTITION (k = 1)")))
        .contains("only the catalog");
    assertThat(dataFiles(folder)).containsExactly(old);
    spark.sql("CREATE TABLE x" + table + " (ID int, NAME string, AGE int)" + using(""));
    assertThat(failureOf(() -> spark.sql("INSERT INTO x" + table + " VALUES (1, 'a', 2)")))
        .contains("AGE", "no such field");
  }

  @Test
  void aTableFromAQueryHasTypesThatHoldItsFields() {
    spark.sql(
        "CREATE TABLE " + table + " USING ebcdic OPTIONS (columns 'P PD(3,2)') AS SELECT 1.5 P");
    assertThat(query("SELECT * FROM " + table)).containsExactly("1.50");
  }

  @Test
  void writeToAppendsOnSpark4() throws Exception {
    org.junit.jupiter.api.Assumptions.assumeFalse(isSpark3());
    writer("1 ID, 'A' NAME, 1 k").partitionBy("k").saveAsTable(table);
    spark.sql("SELECT 2 ID, 'B' NAME, 2 k").writeTo(table).append();
    spark.sql("SELECT 3 ID, 'C' NAME, 2 k").writeTo(table).overwritePartitions();
    assertThat(query("SELECT * FROM " + table)).containsExactly("1, A, 1", "3, C, 2");
  }

  @Test
  void aTableStreamsWithTheOptionsOfThatRead() throws Exception {
    spark.sql("CREATE TABLE " + table + using(""));
    Path checkpoint = newFolder();
    List<String> batches = Collections.synchronizedList(new ArrayList<>());
    for (int id = 1; id < 5; id += 2) {
      spark.sql("INSERT INTO " + table + " VALUES (" + id + ", 'ä')");
      spark.sql("INSERT INTO " + table + " VALUES (" + (id + 1) + ", 'ö')");
      spark
          .readStream()
          .option("maxFilesPerTrigger", "1")
          .table(table)
          .writeStream()
          .trigger(Trigger.AvailableNow())
          .option("checkpointLocation", checkpoint.toString())
          .foreachBatch(
              (VoidFunction2<Dataset<Row>, Long>)
                  (batch, number) -> batches.add(batch.collectAsList().toString()))
          .start()
          .awaitTermination();
    }
    assertThat(batches).containsExactlyInAnyOrder("[[1,ä]]", "[[2,ö]]", "[[3,ä]]", "[[4,ö]]");
  }

  @Test
  void aViewTakesADynamicOverwrite() {
    write("k=1/a", "01ADA   ");
    write("k=2/a", "02GRACE ");
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
    spark.sql("CREATE TEMPORARY VIEW v" + using(", path '" + folder + "'"));
    spark.sql("INSERT OVERWRITE v VALUES (3, 'JEAN', 2)");
    assertThat(query("SELECT * FROM v")).containsExactly("1, ADA, 1", "3, JEAN, 2");
  }
}
