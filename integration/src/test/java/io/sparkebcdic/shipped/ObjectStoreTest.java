package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a read costs on an object store, and what the planner is told of packed files. */
class ObjectStoreTest extends SparkTest {
  private static final int LENGTH = 400;
  private static final String LAYOUT =
      "01 D. 05 K PIC X. 05 N PIC 9(9). 05 BODY PIC X(390)."
          + " 01 H. 05 HK PIC X. 05 DAY-NO PIC 9(9). 05 FILLER PIC X(390)."
          + " 01 T. 05 TK PIC X. 05 TOTAL PIC 9(9). 05 FILLER PIC X(390).";
  private static final String GROUPS = "header=H;trailer=T;when.H=HK = 'H';when.T=TK = 'T'";

  ObjectStoreTest() {
    spark.conf().set("fs.store.impl", ObjectStore.class.getName());
  }

  private static byte[] feed(int rows, boolean isVariable) {
    Random random = new Random(rows);
    ByteBuffer file = ByteBuffer.allocate((rows + 2) * (LENGTH + (isVariable ? 4 : 0)));
    byte[] noise = new byte[LENGTH / 2];
    for (int row = -1; row <= rows; row++) {
      random.nextBytes(noise);
      boolean isEdge = row < 0 || row == rows;
      String record =
          (row < 0 ? "H" : isEdge ? "T" : "D")
              + String.format("%09d", Math.abs(row))
              + (isEdge ? " ".repeat(LENGTH) : HEX.formatHex(noise));
      if (isVariable) {
        file.putInt((LENGTH + 4) << 16);
      }
      file.put(record.getBytes(CP037), 0, LENGTH);
    }
    return file.array();
  }

  private Path store(String name, byte[] records) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (name.endsWith("zip")) {
      try (ZipOutputStream out = new ZipOutputStream(bytes)) {
        out.putNextEntry(new ZipEntry("a"));
        out.write(records);
      }
    } else if (name.endsWith("gz")) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(records);
      }
    } else {
      bytes.write(records);
    }
    return write(name, bytes.toByteArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a|F|1500|1|1.25|" + GROUPS,
        "a|V|2500|1|1.25|" + GROUPS,
        "a|F|30000|3|1.25|" + GROUPS,
        "a|V|30000|3|1.25|" + GROUPS,
        "a|V|30000|3|1.25|header=1;trailer=1",
        "a|V|30000|1|2.25|" + GROUPS + ";control.TOTAL=count",
        "a.gz|V|30000|1|1.25|header=1;trailer=1",
        "a.gz|F|30000|1|1.25|fileStartOffset=400;fileEndOffset=400",
        "a.gz|V|30000|1|2.25|" + GROUPS + ";control.TOTAL=count",
        "a.zip|F|30000|1|1.25|header=1;trailer=1"
      })
  void aTaskMakesFewRequestsAndReadsItsBytesOnce(
      String name, String format, int rows, int tasks, double times, String options)
      throws IOException {
    Path file = store(name, feed(rows, format.equals("V")));
    spark.conf().set("spark.sql.files.minPartitionNum", Integer.toString(tasks));
    ObjectStore.USES.clear();
    assertThat(values(read("store://" + file, LAYOUT, options.split(";")).selectExpr("sum(D.N)")))
        .containsExactly(Long.toString((long) rows * (rows - 1) / 2));
    long share = Files.size(file) / tasks;
    assertThat(ObjectStore.USES.values())
        .hasSizeGreaterThanOrEqualTo(tasks)
        .allSatisfy(
            use -> {
              assertThat(use.requests).isBetween(1, name.endsWith("zip") ? 6 : 4);
              assertThat(use.bytes).isLessThanOrEqualTo((long) (times * share));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a.zip", "a.gz", "a_zip", "a_gz"})
  void thePlannerIsToldTheUnpackedSize(String name) throws IOException {
    Path file = store(name, "01ADA   ".repeat(1_000_000).getBytes(CP037));
    assertThat(
            read(file, PEOPLE).queryExecution().optimizedPlan().stats().sizeInBytes().longValue())
        .isBetween(7_999_000L, 8_001_000L);
  }
}
