package io.sparkebcdic.shipped;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.udfs.EbcdicFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

class FlatTablesTest extends SparkTest {
  private static final String ORDERS =
      "01 R. 05 ID PIC 9(4). 05 LINE OCCURS 3. 10 QTY PIC 9. 10 TAG PIC X.";

  private final Path orders =
      write(
              "in/day=1/a",
              IntStream.range(0, 5000)
                  .mapToObj(id -> String.format("%04d%dA%dB%dC", id, id % 10, id % 7, id % 3))
                  .collect(joining()))
          .getParent()
          .getParent();

  @Test
  void entriesArePrunedFilteredAndSplitAndJoinTheirRecords() {
    spark.conf().set("spark.sql.files.maxPartitionBytes", "9000");
    Dataset<Row> lines = read(orders, ORDERS, "rowsOf=LINE");
    Dataset<Row> some =
        lines.where("QTY > 5 AND TAG <> 'A'").select("_file", "_offset", "LINE_INDEX", "day");
    assertThat(some.queryExecution().executedPlan().toString()).contains("GreaterThan(QTY,5)");
    assertThat(some.rdd().getNumPartitions()).isGreaterThan(4);
    assertThat(lines.count()).isEqualTo(15_000);
    assertThat(lines.limit(4).collectAsList()).hasSize(4);
    assertThat(
            values(
                some.drop("day")
                    .join(read(orders, ORDERS, "rowsOf=R"), new String[] {"_file", "_offset"})
                    .orderBy("ID")
                    .select("ID", "LINE_INDEX", "day")))
        .isEqualTo(
            IntStream.range(0, 5000)
                .filter(id -> id % 7 == 6)
                .mapToObj(id -> id + ", 2, 1")
                .toList());
  }

  @Test
  void aCatalogTableKeepsItsKeysAndCommentsAndIsNotWrittenTo() {
    String name = "t" + UUID.randomUUID().toString().replace("-", "");
    spark.sql(
        "CREATE TABLE %s USING ebcdic OPTIONS (path '%s', copybookContents '%s', rowsOf 'LINE')"
            .formatted(name, orders.resolve("day=1"), ORDERS + " *> Its colour"));
    assertThat(
            values(
                spark.sql("SELECT _offset, LINE_INDEX, TAG FROM " + name + " WHERE _offset = 20")))
        .containsExactly("20, 1, A", "20, 2, B", "20, 3, C");
    assertThat(failureOf(() -> spark.sql("INSERT INTO " + name + " VALUES ('f', 0, 1, 1, 'A')")))
        .contains("only apply to reading");
    spark.table(name).limit(1).write().saveAsTable(name + "_copy");
    assertThat(values(spark.sql("DESCRIBE " + name + "_copy"))).contains("TAG, string, Its colour");
  }

  @Test
  void recordsAreWrittenBackAsTheyAre() throws IOException {
    Dataset<Row> bad =
        read(write("bad", "01ANNA  0?BORIS 03DEV   04EVE   05FAY   "), PEOPLE, "mode=permissive")
            .where("size(_errors) > 0")
            .select("_record");
    bad.write().format("ebcdic").option("recordFormat", "V").save(folder + "/v");
    assertThat(HEX.formatHex(Files.readAllBytes(dataFiles(folder.resolve("v")).get(0))))
        .isEqualTo("000C0000F06FC2D6D9C9E240");
    bad.withColumn("day", functions.lit(1))
        .select("day", "_record")
        .write()
        .format("ebcdic")
        .options(options(PEOPLE))
        .partitionBy("day")
        .save(folder + "/f");
    assertThat(Files.readString(dataFiles(folder.resolve("f/day=1")).get(0), CP037))
        .isEqualTo("0?BORIS ");
    assertThat(
            failureOf(
                () ->
                    spark
                        .sql("SELECT cast(NULL AS binary) _record")
                        .write()
                        .format("ebcdic")
                        .options(options(PEOPLE))
                        .save(folder + "/n")))
        .contains("_record is null");
  }

  @Test
  void functionsListErrorsAndDifferences() {
    EbcdicFunctions.register(spark);
    assertThat(
            values(
                spark.sql(
                    "SELECT from_ebcdic(X'F16F', '05 N PIC 99.', map('mode', 'permissive',"
                        + " 'select', '_errors'))._errors[0].field")))
        .containsExactly("N");
    assertThat(
            values(
                spark
                    .sql(
                        "SELECT * FROM VALUES (X'F0F1C1', X'F0F2C1'), (X'F0F1C1', NULL),"
                            + " (X'F0F1C1', X'F0F1C2') AS t(a, b)")
                    .select(
                        functions
                            .size(
                                EbcdicFunctions.diff(
                                    functions.col("a"),
                                    functions.col("b"),
                                    PEOPLE,
                                    Map.of("ignore", "NAME")))
                            .gt(0))))
        .startsWith("true")
        .endsWith("false");
  }
}
