package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.sources.RelationProvider;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What rests on the stack: with and without the extension, and when Spark's frames are unknown. */
class CallerTest extends SparkTest {
  private static final String USING = " USING ebcdic OPTIONS (copybookContents '" + PEOPLE + "'";

  private final String table = "t" + UUID.randomUUID().toString().replace("-", "");

  /** Spark's builders always find the extension in the jar, so this calls the constructor. */
  private SparkSession session(boolean hasExtension) throws ReflectiveOperationException {
    if (hasExtension) {
      return spark;
    }
    Constructor<?> constructor =
        Arrays.stream(spark.getClass().getDeclaredConstructors())
            .filter(
                each ->
                    each.getParameterCount() > 3
                        && each.getParameterTypes()[3] == SparkSessionExtensions.class)
            .findFirst()
            .orElseThrow();
    Object[] arguments = new Object[constructor.getParameterCount()];
    Arrays.fill(arguments, scala.collection.immutable.Map$.MODULE$.empty());
    arguments[0] = spark.sparkContext();
    arguments[1] = scala.Option.apply(spark.sharedState());
    arguments[2] = scala.Option.empty();
    arguments[3] = new SparkSessionExtensions();
    constructor.setAccessible(true);
    SparkSession plain = (SparkSession) constructor.newInstance(arguments);
    SparkSession.setActiveSession(plain);
    assertThat(plain.catalog().functionExists("ebcdic_rot13")).isFalse();
    return plain;
  }

  private static Dataset<Row> refreshTable(Dataset<Row> frame) {
    Dataset<Row> ids = frame.select("ID");
    ids.collect();
    return ids;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlySparksOwnRefreshListsAgain(boolean hasExtension) throws Exception {
    SparkSession session = session(hasExtension);
    write("a", "01ADA   ");
    Dataset<Row> frame =
        session.read().format("ebcdic").options(options(PEOPLE)).load(folder.toString());
    session.sql("CREATE TEMPORARY VIEW v" + USING + ", path '" + folder + "')");
    assertThat(frame.queryExecution().executedPlan().toString()).contains("EbcdicScan");
    write("b", "02GRACE ");
    assertThat(values(refreshTable(frame))).containsExactly("1");
    assertThat(session.table("v").queryExecution().executedPlan().toString())
        .contains("EbcdicScan");
    assertThat(session.table("v").count()).isEqualTo(1);
    session.catalog().refreshTable("v");
    assertThat(session.table("v").count()).isEqualTo(2);
    write("c", "03JEAN  ");
    session.sql("REFRESH TABLE v");
    assertThat(session.table("v").count()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noCommandThatFailsCostsATable(boolean hasExtension) throws Exception {
    SparkSession session = session(hasExtension);
    assertThat(
            failureOf(
                () ->
                    session.sql(
                        "CREATE TABLE " + table + " (ID int)" + USING + ", codePage 'none')")))
        .contains("Unknown code page");
    session.sql("CREATE TABLE " + table + USING + ")");
    session.sql("INSERT INTO " + table + " VALUES (7, 'G')");
    Dataset<Row> lenient = session.read().option("mode", "PERMISSIVE").table(table);
    session.catalog().refreshTable(table);
    List<ThrowableAssert.ThrowingCallable> commands =
        List.of(
            () ->
                session.sql(
                    "CREATE OR REPLACE TABLE " + table + USING + ") AS SELECT 100 ID, '' NAME"),
            () -> session.sql("INSERT OVERWRITE " + table + " VALUES (100, '')"),
            () -> session.sql("INSERT OVERWRITE " + table + " SELECT * FROM " + table),
            () -> lenient.writeTo(table).using("ebcdic").options(options(PEOPLE)).createOrReplace(),
            () ->
                lenient
                    .write()
                    .format("ebcdic")
                    .options(options(PEOPLE))
                    .mode("overwrite")
                    .saveAsTable(table));
    for (ThrowableAssert.ThrowingCallable command : commands) {
      assertThatThrownBy(command).isInstanceOf(Exception.class);
      assertThat(values(session.table(table))).containsExactly("7, G");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theCacheTellsReadsOfOneFolderApart(boolean hasExtension) throws Exception {
    SparkSession session = session(hasExtension);
    session.conf().set("spark.sql.sources.useV1SourceList", "ebcdic");
    write("a", HEX.parseHex("F0F1D26A93954040"));
    Function<String, Dataset<Row>> read =
        page ->
            session
                .read()
                .format("ebcdic")
                .options(options(PEOPLE, "codePage=" + page))
                .load(folder.toString());
    assertThat(values(read.apply("037").cache())).containsExactly("1, K¦ln");
    assertThat(values(read.apply("273"))).containsExactly("1, Köln");
  }

  @Test
  void aCallerThatIsUnknownGetsTheSourceWhoseTablesSparkNeverDropsFirst() {
    Class<?> source = DataSource.lookupDataSource("ebcdic", spark.sessionState().conf());
    assertThat(TableProvider.class.isAssignableFrom(source)).isFalse();
    assertThat(RelationProvider.class).isAssignableFrom(source);
  }
}
