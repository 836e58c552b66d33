package io.sparkebcdic.shipped;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A scan that builds its own rows must give the very bytes that Spark would make of its columns.
 */
class OwnRowsTest extends SparkTest {
  /** A filter that keeps every row, and has Spark's generated code build them. */
  private static final String ALL = "spark_partition_id() >= 0";

  /** Makes a random layout, and for each item a way to make its bytes. */
  private static final class Maker {
    final StringBuilder text = new StringBuilder("01 R. 02 K PIC 9.\n");
    final List<String> options =
        new ArrayList<>(List.of("recordFormat=V", "mode=PERMISSIVE", "sampleCheck=warn"));
    final Random random;
    int items;

    Maker(Random random) {
      this.random = random;
    }

    Supplier<String> members(int level, int count) {
      List<Supplier<String>> members = Stream.generate(() -> item(level)).limit(count).toList();
      return () -> members.stream().map(Supplier::get).collect(joining());
    }

    Supplier<String> item(int level) {
      String name = "F" + items++;
      int entries = random.nextInt(6) == 0 ? 1 + random.nextInt(level == 2 ? 70 : 3) : 0;
      text.append("%02d %s%s".formatted(level, name, entries > 0 ? " OCCURS " + entries : ""));
      if (entries == 0 && random.nextInt(4) == 0) {
        options.add(
            "when." + name + "=K " + (random.nextBoolean() ? "=" : ">") + " " + random.nextInt(3));
      }
      Supplier<String> one;
      if (level < 4 && random.nextInt(3) == 0) {
        text.append(".\n");
        one = members(level + 1, 1 + random.nextInt(4));
      } else {
        one = field(name);
      }
      return () -> Stream.generate(one).limit(Math.max(1, entries)).collect(joining());
    }

    Supplier<String> field(String name) {
      int size = 1 + random.nextInt(random.nextBoolean() ? 9 : 38);
      return switch (random.nextInt(7)) {
        case 0 -> bytes("PIC S9(" + size + ")", size, "F0", "F7", "F9");
        case 1 -> packed(1 + size / 3);
        case 2 ->
            bytes(
                "PIC S9(" + (size % 2 == 0 ? 4 : 18) + ") COMP",
                size % 2 == 0 ? 2 : 8,
                "00",
                "FF",
                "12");
        case 3 -> bytes("COMP-2", 8, "41", "C2", "10");
        case 4 -> {
          options.add("type." + name + "=date:yyyyMMdd");
          yield bytes("PIC 9(8)", 2, "F1F9F1F1", "F1F2F0F7");
        }
        case 5 -> {
          options.add("type." + name + "=binary");
          yield bytes("PIC X(" + size + ")", size, "00", "FF", "C1");
        }
        default ->
            bytes(
                "PIC X(" + size + ")", size, "C1", "40", "40", random.nextBoolean() ? "51" : "F1");
      };
    }

    Supplier<String> packed(int pairs) {
      Supplier<String> digits =
          bytes("PIC S9(" + 2 * pairs + ")V9 COMP-3", pairs, "00", "99", "12");
      return () -> digits.get() + (random.nextBoolean() ? "1C" : "7D");
    }

    /** One value in five is unset, which also makes some numbers bad. */
    Supplier<String> bytes(String picture, int count, String... pieces) {
      text.append(" " + picture + ".\n");
      return () -> {
        String hex =
            Stream.generate(() -> pieces[random.nextInt(pieces.length)])
                .limit(count)
                .collect(joining());
        return random.nextInt(5) > 0
            ? hex
            : (random.nextBoolean() ? "00" : "40").repeat(hex.length() / 2);
      };
    }
  }

  @BeforeEach
  void keepPlansPlain() {
    spark.conf().set("spark.sql.adaptive.enabled", "false");
  }

  private static boolean buildsItsOwn(Dataset<Row> data) {
    return !data.queryExecution().executedPlan().toString().contains("ColumnarToRow");
  }

  private static List<String> bytesOf(Dataset<Row> data) {
    return Arrays.stream(data.queryExecution().executedPlan().executeCollect())
        .map(row -> HEX.formatHex(((UnsafeRow) row).getBytes()))
        .toList();
  }

  private void assertSparksBytes(Dataset<Row> data, int rows, String description) {
    spark.conf().set("spark.sql.adaptive.enabled", "false");
    spark.conf().set("spark.sql.codegen.maxFields", "0");
    Dataset<Row> own = data.where(ALL);
    assertThat(buildsItsOwn(own)).isTrue();
    List<String> built = bytesOf(own);

    spark.conf().set("spark.sql.codegen.maxFields", "100000");
    Dataset<Row> sparks = data.where(ALL);
    assertThat(buildsItsOwn(sparks)).isFalse();
    assertThat(built).as(description).hasSize(rows).isEqualTo(bytesOf(sparks));
  }

  @Property(seed = "14", tries = 40)
  void anyLayoutGivesSparksOwnBytes(@ForAll long seed) {
    Random random = new Random(seed);
    Maker maker = new Maker(random);
    Supplier<String> body = maker.members(2, 2 + random.nextInt(8));
    StringBuilder hex = new StringBuilder();
    for (int record = 0; record < 150; record++) {
      String whole = "F" + random.nextInt(3) + body.get();
      int length =
          random.nextInt(8) == 0 ? 1 + random.nextInt(whole.length() / 2) : whole.length() / 2;
      hex.append("%04X0000".formatted(length + 4)).append(whole, 0, 2 * length);
    }
    Path file = write("a", HEX.parseHex(hex));

    Dataset<Row> data = read(file, maker.text.toString(), maker.options.toArray(String[]::new));

    assertSparksBytes(data, 150, maker.text + " " + maker.options);
  }

  @Test
  void recordTypesKeepTheirValuesOverManyBatches() {
    StringBuilder layout = new StringBuilder("01 R. 02 K PIC 99.\n");
    List<String> options = new ArrayList<>(List.of("recordFormat=F"));
    for (int type = 0; type < 30; type++) {
      layout.append(
          "02 T%d%s. 03 N PIC 9(6). 03 S PIC X(4).\n"
              .formatted(type, type == 0 ? "" : " REDEFINES T0"));
      options.add("when.T%d=K = %d".formatted(type, type));
    }
    int records = 200_000;
    // First in runs, so that a type is absent from whole batches, and then mixed.
    IntUnaryOperator typeOf = i -> i < records / 2 ? i / 20_000 : i % 30;
    Path file =
        write(
            "a",
            IntStream.range(0, records)
                .mapToObj(i -> "%02d%06dS%03d".formatted(typeOf.applyAsInt(i), i, i % 1000))
                .collect(joining()));
    Dataset<Row> data = read(file, layout.toString(), options.toArray(String[]::new));

    assertThat(buildsItsOwn(data)).isTrue();
    InternalRow[] rows = data.queryExecution().executedPlan().executeCollect();
    assertThat(rows).hasSize(records);
    assertThat(
            IntStream.range(0, records)
                .filter(
                    i -> {
                      int column = 1 + typeOf.applyAsInt(i);
                      InternalRow struct = rows[i].getStruct(column, 2);
                      return struct.getInt(0) != i
                          || !struct.getString(1).equals("S%03d".formatted(i % 1000))
                          || IntStream.rangeClosed(1, 30)
                              .anyMatch(other -> rows[i].isNullAt(other) == (other == column));
                    }))
        .isEmpty();
  }

  @Test
  void hiddenColumnsAndFoldersGiveSparksOwnBytes() {
    write("day=2024-02-29/n=-7/a", "01ADA   xxGRACE ");
    write("day=__HIVE_DEFAULT_PARTITION__/n=3/a", "03JEAN  ");
    Dataset<Row> data =
        read(folder, PEOPLE, "mode=PERMISSIVE", "recordFormat=F")
            .select("*", "_metadata", "_record", "_errors");

    assertSparksBytes(data, 3, "hidden");
  }

  @Test
  void widenedTypesGiveSparksOwnBytes() {
    Dataset<Row> data =
        spark
            .read()
            .format("ebcdic")
            .options(options("05 A PIC S9. 05 B PIC S9. 05 C PIC S9. 05 D PIC S9."))
            .schema("A bigint, B double, C decimal(9,3), D decimal(30,2)")
            .load(write("a", "JKLMABCD    ").toString());

    assertSparksBytes(data, 3, "widened");
  }

  @Test
  void longDecimalsOfEverySizeGiveSparksOwnBytes() {
    StringBuilder hex = new StringBuilder();
    for (int bit = 0; bit < 100; bit++) {
      for (int step = -1; step <= 1; step++) {
        String digits = "%031d".formatted(BigInteger.TWO.pow(bit).add(BigInteger.valueOf(step)));
        hex.append((digits + "C").repeat(3)).append((digits + "D").repeat(3));
      }
    }
    Dataset<Row> data =
        read(
            write("a", HEX.parseHex(hex)),
            "05 ONE PIC S9(29)V99 COMP-3. 05 MANY PIC S9(31) COMP-3 OCCURS 2.",
            "recordFormat=F");

    assertSparksBytes(data, 600, "long decimals");
  }

  @Test
  void bitsGiveSparksOwnBytes() {
    Dataset<Row> data =
        spark
            .read()
            .format("ebcdic")
            .option("copybookContents", "DCL 1 R, 2 ONE BIT(1) ALIGNED, 2 MANY(3) BIT(1) ALIGNED;")
            .load(write("a", HEX.parseHex("8000800000800080")).toString());

    assertThat(data.schema().toDDL()).contains("ARRAY<BOOLEAN>");
    assertSparksBytes(data, 2, "bits");
  }

  @Test
  void generatedCodeKeepsTheColumnsAndAllElseGetsRows() {
    Dataset<Row> people = read(write("a", "01ADA   02GRACE "), PEOPLE);

    assertThat(buildsItsOwn(people)).isTrue();
    assertThat(buildsItsOwn(people.repartition(2))).isTrue();
    assertThat(buildsItsOwn(people.selectExpr("sum(ID)"))).isFalse();
  }

  @Test
  void rowsSurviveAShuffleAJoinAndTheCacheUnderAdaptivePlans() {
    spark.conf().set("spark.sql.adaptive.enabled", "true");
    spark.conf().set("spark.sql.codegen.wholeStage", "false");
    Dataset<Row> people = read(write("a", "02GRACE 01ADA   03JEAN  "), PEOPLE);

    assertThat(values(people.join(people, "ID").orderBy("ID")))
        .containsExactly("1, ADA, ADA", "2, GRACE, GRACE", "3, JEAN, JEAN");
    assertThat(people.count()).isEqualTo(3);
    assertThat(values(people.cache())).containsExactly("2, GRACE", "1, ADA", "3, JEAN");
    people.unpersist();
  }

  @Test
  void aScanOfAllColumnsStillTakesItsFilterAndItsLimit() {
    Dataset<Row> people = read(write("a", "01ADA   02GRACE "), PEOPLE);

    assertThat(people.where("ID = 2").queryExecution().executedPlan().toString())
        .contains("EqualTo(ID,2)");
    assertThat(people.limit(1).queryExecution().executedPlan().toString())
        .contains("PushedLimit: 1");
  }
}
