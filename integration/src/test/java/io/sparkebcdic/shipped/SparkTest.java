package io.sparkebcdic.shipped;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.ThrowableAssert;

/** One real session for all tests, and helpers to make files and read them. */
public abstract class SparkTest {
  public static final Path ROOT = Path.of(System.getProperty("project.root"));
  protected static final HexFormat HEX = HexFormat.of().withUpperCase();
  protected static final Charset CP037 = Charset.forName("IBM037");
  protected static final String PEOPLE = "01 R. 05 ID PIC 99. 05 NAME PIC X(6).";

  /** A task gets a second try, as on a cluster. Each Spark line's module sets a serializer. */
  private static final SparkSession SHARED =
      SparkSession.builder()
          .master("local[2,2]")
          .config("spark.ui.enabled", "false")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", "2")
          .config("spark.sql.session.timeZone", "UTC")
          .config(
              "spark.sql.warehouse.dir",
              Path.of("target", "warehouse", UUID.randomUUID().toString()).toUri().toString())
          .getOrCreate();

  protected final SparkSession spark = SHARED.newSession();
  protected final Path folder = newFolder();

  protected SparkTest() {
    SparkSession.setActiveSession(spark);
  }

  /** jqwik has no temporary folders, so all tests make theirs in the build's. */
  protected static Path newFolder() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(Path.of("target", "scratch").toAbsolutePath()), "a b");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected boolean isSpark3() {
    return spark.version().startsWith("3.");
  }

  protected Path write(String name, String text) {
    return write(name, text.getBytes(CP037));
  }

  protected Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The options come as key=value. */
  protected static Map<String, String> options(String layout, String... pairs) {
    Map<String, String> options = new HashMap<>(Map.of("copybookContents", layout));
    Arrays.stream(pairs)
        .filter(pair -> !pair.isEmpty())
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> options.put(pair[0], pair[1]));
    return options;
  }

  protected Dataset<Row> read(Object path, String layout, String... pairs) {
    return spark.read().format("ebcdic").options(options(layout, pairs)).load(path.toString());
  }

  protected static List<String> rows(Dataset<Row> data) {
    return data.toJSON().collectAsList().stream().map(json -> json.replace("\"", "")).toList();
  }

  /** Each row's values as Spark casts them to text. */
  protected static List<String> values(Dataset<Row> data) {
    return data.selectExpr("cast(struct(*) AS string)").collectAsList().stream()
        .map(row -> row.getString(0).replaceAll("^\\{|}$", ""))
        .toList();
  }

  protected static String failureOf(ThrowableAssert.ThrowingCallable action) {
    Throwable failure = catchThrowable(action);
    assertThat(failure).as("the failure").isNotNull();
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .map(Throwable::toString)
        .collect(joining("\n"));
  }

  protected static List<Path> dataFiles(Path under) throws IOException {
    try (Stream<Path> files = Files.walk(under)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && !file.getFileName().toString().matches("\\..*|_SUCCESS"))
          .sorted()
          .toList();
    }
  }
}
