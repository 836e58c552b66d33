package io.sparkebcdic.shipped;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.inspect.Inspector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class ReadTest extends SparkTest {
  private static final String NESTED =
      "01 R. 05 G. 10 BAD PIC 9. 10 A PIC X. 05 T OCCURS 2. 10 WORSE PIC 9. 10 B PIC X.";

  private Dataset<Row> sample(String name, String... pairs) {
    Map<String, String> options = options("", pairs);
    options.remove("copybookContents");
    return spark
        .read()
        .format("ebcdic")
        .options(options)
        .option("copybook", ROOT.resolve("sample-data/" + name + ".cpy").toString())
        .load(ROOT.resolve("sample-data/" + name + ".dat").toString());
  }

  @Test
  void theSamplesReadWithNothingButTheirCopybooksAndPages() {
    assertThat(
            values(
                sample("transactions")
                    .selectExpr(
                        "count(*)",
                        "count_if(TOTAL = aggregate(ITEMS, 0D, (sum, item) -> round(sum +"
                            + " item.QUANTITY * item.PRICE, 2)))")))
        .containsExactly("600, 600");
    assertThat(
            values(
                sample(
                        "customers",
                        "codePage.GERMAN=273",
                        "codePage.greek=875",
                        "codePage.RUSSIAN=1025",
                        "codePage.JAPANESE=939")
                    .limit(1)))
        .containsExactly("10000001, Bäckerei, Αρτοποιείο, Пекарня, パン屋");
  }

  @Test
  void theScanIsColumnarAndDecodesOnlyTheSelectedNestedFields() {
    Dataset<Row> data =
        read(write("a", "?a?b?c"), NESTED, "recordFormat=F").selectExpr("G.A", "T.B");
    assertThat(rows(data)).containsExactly("{A:a,B:[b,c]}");
    assertThat(data.queryExecution().executedPlan().toString()).contains("ColumnarToRow");
    assertThat(failureOf(() -> read(folder, NESTED, "recordFormat=F").collect()))
        .contains("G.BAD", "X'6F'");
  }

  @Test
  void fieldsCarryTheirPlaceInTheirMetadata() {
    StructField table = read(write("a", ""), NESTED, "codePage.B=273").schema().apply("T");
    assertThat(table.metadata().json()).contains("\"offset\":2", "\"length\":2");
    assertThat(
            ((StructType) ((ArrayType) table.dataType()).elementType())
                .apply("B")
                .metadata()
                .json())
        .contains("\"offset\":3", "\"codePage\":\"273\"", "\"picture\":\"X\"");
  }

  @Test
  void errorsCoverTheWholeRecordWhateverIsSelected() {
    Dataset<Row> data =
        read(write("a", "1a2b3c?a2b?c"), NESTED, "recordFormat=F", "mode=PERMISSIVE");
    assertThat(
            values(
                data.selectExpr(
                    "G.A",
                    "_errors.field",
                    "_errors.offset",
                    "transform(_errors, e -> hex(e.bytes))")))
        .containsExactly("a, [], [], []", "a, [G.BAD, T.WORSE], [0, 4], [6F, 6F]");
    assertThat(read(folder, NESTED, "recordFormat=F", "mode=DROPMALFORMED").count()).isEqualTo(1);
  }

  @Test
  void hiddenColumnsAgreeWithSparksOwn() {
    write("a b%.dat", "01ADA   02GRACE ");
    String[] shared = {
      "_metadata.file_path",
      "_metadata.file_name",
      "_metadata.file_size",
      "_metadata.file_block_start",
      "_metadata.file_block_length",
      "_metadata.file_modification_time"
    };
    assertThat(values(read(folder, PEOPLE).selectExpr(shared).distinct()))
        .isEqualTo(
            values(spark.read().format("binaryFile").load(folder.toString()).selectExpr(shared)));
    assertThat(
            values(
                read(folder, PEOPLE)
                    .selectExpr(
                        "_metadata.record_offset",
                        "_metadata.record_length",
                        "hex(_record)",
                        "input_file_name() LIKE '%/a\\%20b\\%25.dat'")))
        .containsExactly("0, 8, F0F1C1C4C1404040, true", "8, 8, F0F2C7D9C1C3C540, true");
  }

  @Test
  void aSchemaPicksAndWidens() {
    Path file = write("a", HEX.parseHex("F1F2F1F2F3F4F5C1"));
    Function<String, Dataset<Row>> with =
        schema ->
            spark
                .read()
                .format("ebcdic")
                .schema(schema)
                .options(
                    options(
                        "05 A PIC 99. 05 B PIC 9V9. 05 G. 10 C PIC 99. 10 D PIC 9. 05 E PIC X."))
                .load(file.toString());
    assertThat(
            values(
                with.apply(
                        "e STRING, G STRUCT<d: DOUBLE, C: DECIMAL(20,1)>, B DECIMAL(5,3), A BIGINT"
                            + " NOT NULL")
                    .where("A = 12 AND B > 1.15 AND G.d = 5 AND G.C = 34")))
        .containsExactly("A, {5.0, 34.0}, 1.200, 12");
    assertThat(failureOf(() -> with.apply("B INT"))).contains("B", "decimal(2,1)", "widen");
    assertThat(failureOf(() -> with.apply("AA INT"))).contains("AA", "nearest is A");
  }

  @Test
  void wideNumbersAndEveryOtherTypeReachSpark() {
    Path file =
        write(
            "a",
            HEX.parseHex(
                "9999999999999999999999999999999D"
                    + "41100000"
                    + "2024060F"
                    + "B361183F48000000"
                    + "00FF"));
    String layout =
        "05 A PIC S9(29)V99 COMP-3. 05 B COMP-1. 05 C PIC 9(7) COMP-3. 05 D PIC X(8). 05 E PIC XX.";
    assertThat(
            rows(
                read(
                    file, layout, "type.C=date:yyyyDDD", "type.D=timestamp:stck", "type.E=binary")))
        .containsExactly(
            "{A:-99999999999999999999999999999.99,B:1.0,C:2024-02-29,D:2000-01-01T00:00:00.000Z,E:AP8=}");
  }

  @Test
  void aLayoutOfTwoThousandFieldsAndAHundredTypesReads() {
    StringBuilder layout = new StringBuilder("01 R. 05 K PIC 99. 05 BODY PIC X(20).\n");
    List<String> conditions = new ArrayList<>();
    for (int type = 0; type < 100; type++) {
      layout
          .append("05 T" + type + " REDEFINES BODY.\n")
          .append(
              IntStream.range(0, 20).mapToObj(i -> "10 F" + i + " PIC 9.\n").collect(joining()));
      conditions.add("when.T" + type + "=K = " + type);
    }
    Dataset<Row> data =
        read(
            write("a", "07" + "1".repeat(20) + "99" + "2".repeat(20)),
            layout.toString(),
            conditions.toArray(new String[0]));
    assertThat(values(data.selectExpr("T7.F19", "T99.F0", "T8.F0")))
        .containsExactly("1, null, null", "null, 2, null");
    assertThat(data.collectAsList()).hasSize(2);
  }

  @Test
  void aFolderMayMixFramings() {
    write("a", "01ADA   ");
    write("b", HEX.parseHex("000C0000F0F2C7D9C1C3C540"));
    write("c", "03JEAN\n".getBytes(US_ASCII));
    assertThat(values(read(folder, PEOPLE))).containsExactly("1, ADA", "2, GRACE", "3, JEAN");
  }

  @Test
  void theReportIsOneCallAway() {
    String report =
        Inspector.report(
            spark,
            ROOT.resolve("sample-data/transactions.dat").toString(),
            Map.of("copybook", ROOT.resolve("sample-data/transactions.cpy").toString()));
    assertThat(report)
        .contains(
            "blockDescriptors=true",
            "600 records",
            "ITEMS.PRICE",
            ".option(\"recordFormat\", \"V\")");
    assertThat(Inspector.report(spark, write("q\"", "01ADA   ").toString(), options(PEOPLE)))
        .contains("q\\\"\"))");
  }

  @Test
  void theReportKeepsTheUsersTimeZoneAndAddsNone() {
    String path = write("a", "01ADA   ").toString();
    assertThat(Inspector.report(spark, path, options(PEOPLE, "timeZone=Asia/Tokyo")))
        .contains("\"timeZone\", \"Asia/Tokyo\"");
    assertThat(Inspector.report(spark, path, options(PEOPLE))).doesNotContain("timeZone");
  }
}
