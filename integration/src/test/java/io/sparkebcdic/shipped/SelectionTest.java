package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.UUID;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class SelectionTest extends SparkTest {
  private final Path days = write("in/day=1/a", "01ANNA  02BORIS ").getParent().getParent();

  SelectionTest() {
    write("in/day=2/a", "03CARMEN04ANNA  ");
  }

  @Test
  void selectPicksAmongFieldsFoldersAndHiddenColumns() {
    Dataset<Row> data = read(days, PEOPLE, "select=day,name,_record", "where=ID > 2");
    assertThat(data.columns()).containsExactly("day", "NAME", "_record");
    assertThat(values(data.selectExpr("day", "NAME", "hex(_record)", "_metadata.record_offset")))
        .containsExactly("2, CARMEN, F0F3C3C1D9D4C5D5, 0", "2, ANNA, F0F4C1D5D5C14040, 8");
  }

  @Test
  void whereNeverTestsAFieldThatAFolderReplaces() {
    Path named = write("named/name=ZOE/a", "01ANNA  02BORIS ").getParent().getParent();
    assertThat(failureOf(() -> read(named, PEOPLE, "where=ID > 0 AND NAME = 'ZOE'").count()))
        .contains("NAME, which takes its values from the names of folders");
    assertThat(values(read(named, PEOPLE, "where=ID = 2"))).containsExactly("2, ZOE");
  }

  @Test
  void aCountAndAFilterSeeOnlyTheRowsThatPass() {
    Dataset<Row> data = read(days, PEOPLE, "select=ID", "where=NAME = 'ANNA'", "recordFormat=F");
    assertThat(data.count()).isEqualTo(2);
    assertThat(values(data.where("ID > 1"))).containsExactly("4");
  }

  @Test
  void aSchemaPicksAmongTheSelectedColumns() {
    DataFrameReader reader =
        spark.read().format("ebcdic").options(options(PEOPLE, "select=ID,_record"));
    assertThat(values(reader.schema("ID bigint").load(days.toString())))
        .containsExactly("1", "2", "3", "4");
    assertThat(failureOf(() -> reader.schema("NAME string").load(days.toString())))
        .contains("select leaves out");
  }

  @Test
  void aTableKeepsItsChoiceAndIsNotOverwritten() {
    String name = "t" + UUID.randomUUID().toString().replace("-", "");
    spark.sql(
        "CREATE TABLE %s USING ebcdic OPTIONS (path '%s', copybookContents '%s', `select` 'NAME,_member', `where` 'ID < 3')"
            .formatted(name, days, PEOPLE));
    assertThat(failureOf(() -> spark.sql("INSERT OVERWRITE " + name + " VALUES ('X', null)")))
        .contains("only apply to reading");
    assertThat(values(spark.table(name))).containsExactly("ANNA, null", "BORIS, null");
  }

  @Test
  void theFunctionsTakeThemToo() {
    String arguments =
        "'" + PEOPLE + "', map('select', 'NAME', 'where', 'ID = 2', 'recordFormat', 'F'))";
    assertThat(
            values(
                spark.sql(
                    "SELECT from_ebcdic(X'F0F1C1', %s, from_ebcdic(X'F0F2C2', %1$s, ebcdic_records(X'F0F1C14040404040F0F2C24040404040', %1$s"
                        .formatted(arguments))))
        .containsExactly("null, {B}, [{B}]");
  }
}
