package io.sparkebcdic.shipped.spark3;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.shipped.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  @TempDir Path elsewhere;

  private Command ebcdic(String command, String sample, String... more) throws Exception {
    String base = ROOT.resolve("sample-data").resolve(sample).toString();
    return Command.run(
        elsewhere,
        Map.of(),
        Stream.concat(
                Stream.of(
                    ROOT.resolve("ebcdic").toString(),
                    command,
                    base + ".dat",
                    "--copybook",
                    base + ".cpy"),
                Arrays.stream(more))
            .toArray(String[]::new));
  }

  @Test
  void sqlPrintsATableAndNothingElse() throws Exception {
    assertThat(
            ebcdic(
                "sql",
                "customers",
                "SELECT ebcdic_rot13(GERMAN) g, _metadata.record_length n FROM t WHERE GERMAN ="
                    + " 'Süßwaren' LIMIT 1",
                "--code-page.GERMAN=273",
                "--code-page.GREEK=875",
                "--code-page.RUSSIAN=1025",
                "--code-page.JAPANESE=939"))
        .isEqualTo(
            new Command(
                0,
                "+--------+---+\n"
                    + "|       g|  n|\n"
                    + "+--------+---+\n"
                    + "|Füßjnera| 88|\n"
                    + "+--------+---+\n\n",
                ""));
  }

  @Test
  void aWarningGoesToTheErrorStream() throws Exception {
    assertThat(ebcdic("show", "customers").err())
        .hasLineCount(1)
        .startsWith("warning: ")
        .contains("GREEK", "likelier in 875");
  }

  @Test
  void convertCountsRecordsAndBadValuesAndAFailureKeepsTheOldOutput() throws Exception {
    assertThat(
            ebcdic(
                "convert", "payments", "out.csv", "--lengthPrefix", "00ll", "--mode", "permissive"))
        .isEqualTo(new Command(0, "Wrote out.csv: 60 records read, 3 bad values.\n", ""));
    Command failed =
        ebcdic("convert", "payments", "out.csv", "--lengthPrefix", "00ll", "--overwrite");
    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.err()).hasLineCount(1).startsWith("ebcdic: In ").contains("AMOUNT");
    assertThat(elsewhere.resolve("out.csv")).isDirectoryContaining("glob:**/part-*.csv");
  }

  @ParameterizedTest
  @CsvSource({"--select=_metadata,leave the column out", "--parent.ITEMS=R,child records"})
  void whatCsvCannotHoldIsRefusedWithACure(String flag, String advice) throws Exception {
    assertThat(ebcdic("convert", "transactions", "out.csv", flag).err())
        .contains("CSV cannot hold", advice, "Parquet or JSON");
    assertThat(elsewhere.resolve("out.csv")).doesNotExist();
  }

  @Test
  void aPathThatNeedsHadoopIsReadAndWrittenThroughIt() throws Exception {
    Files.write(elsewhere.resolve("a.dat"), new byte[] {(byte) 0xC1, (byte) 0xC2});
    Command done =
        Command.run(
            elsewhere,
            Map.of(),
            ROOT.resolve("ebcdic").toString(),
            "convert",
            "viewfs:/here/a.dat",
            "viewfs:/here/out.csv",
            "--one-file",
            "--columns=A CH(1)",
            "--fs.viewfs.mounttable.default.link./here=" + elsewhere.toUri());
    assertThat(done)
        .isEqualTo(
            new Command(0, "Wrote viewfs:/here/out.csv: 2 records read, 0 bad values.\n", ""));
    assertThat(elsewhere.resolve("out.csv")).hasContent("A\nA\nB\n");
  }

  @ParameterizedTest
  @CsvSource({"feeds/*,feeds/jan,a.dat", "link/jan,feeds,a.dat", "feeds/jan,members,NAME.cpy"})
  void convertNeverOverwritesWhatItReads(String input, String output, String named)
      throws Exception {
    Path data = Files.createDirectories(elsewhere.resolve("feeds/jan")).resolve("a.dat");
    Path member = Files.createDirectories(elsewhere.resolve("members")).resolve("NAME.cpy");
    Files.write(data, new byte[] {(byte) 0xC1});
    Files.writeString(member, "       05 NAME PIC X.");
    Files.createSymbolicLink(elsewhere.resolve("link"), elsewhere.resolve("feeds"));
    Command refused =
        Command.run(
            elsewhere,
            Map.of(),
            ROOT.resolve("ebcdic").toString(),
            "convert",
            input,
            output,
            "--overwrite",
            "--copybookContents=       01 R. COPY NAME.",
            "--copybookPath=members");
    assertThat(refused.err()).contains(named, "is being read");
    assertThat(List.of(data, member)).allMatch(Files::exists);
  }

  @Test
  void inspectFindsEachColumnsPageOrSaysWhyItCannotRead() throws Exception {
    assertThat(ebcdic("inspect", "customers").out())
        .contains(
            "\"codePage.GERMAN\", \"273\"",
            "\"codePage.GREEK\", \"875\"",
            "\"codePage.RUSSIAN\", \"1025\"",
            "\"codePage.JAPANESE\", \"939\"");
    Command refused = ebcdic("inspect", "payments");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.out()).contains("lengthPrefix=00ll", "First bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "in, --mode=failfast, 2",
    "in, --recursiveFileLookup=true, 3",
    "in, --pathGlobFilter=*.{dat;bin}, 1",
    "in/*, --mode=failfast, 3",
    "days, --mode=failfast, 3",
    "days, --modifiedAfter=2001-01-01, 2"
  })
  void inspectListsTheFilesThatTheReaderWould(String path, String flag, int files)
      throws Exception {
    for (String name :
        "in/a.dat in/b.txt in/_c.dat in/d.dat._COPYING_ in/old/e.dat days/day=1/f days/day=2/g days/day=2/sub/h"
            .split(" ", -1)) {
      Files.createDirectories(elsewhere.resolve(name).getParent());
      Files.write(elsewhere.resolve(name), new byte[] {(byte) 0xC1});
    }
    Files.setLastModifiedTime(elsewhere.resolve("days/day=1/f"), FileTime.fromMillis(1000));
    String report =
        Command.run(
                elsewhere,
                Map.of(),
                ROOT.resolve("ebcdic").toString(),
                "inspect",
                path,
                "--columns=A CH(1)",
                flag.replace(';', ','))
            .out();
    assertThat(report).contains("Framing");
    assertThat(report.lines().filter(line -> line.startsWith("Files")))
        .isEqualTo(
            files == 1
                ? List.of()
                : List.of("Files      %d of %d files are like this one".formatted(files, files)));
  }

  @Test
  void whatInspectFindsConvertsToOneFile() throws Exception {
    Files.writeString(
        elsewhere.resolve("found.json"),
        ebcdic("inspect", "payments", "--json", "--html", "report.html").out());
    assertThat(elsewhere.resolve("report.html"))
        .content()
        .contains("lengthPrefix", "Records as bytes");
    assertThat(
            ebcdic(
                    "convert",
                    "payments",
                    "one.csv",
                    "--options",
                    "found.json",
                    "--mode",
                    "permissive",
                    "--one-file")
                .exitCode())
        .isZero();
    assertThat(Files.readAllLines(elsewhere.resolve("one.csv")))
        .hasSize(61)
        .startsWith("PAYMENT_ID,AMOUNT,PURPOSE", "1,1466.30,Überweisung nach Köln");
  }

  @ParameterizedTest
  @CsvSource({"--codePaeg=1,codePage", "--trim,needs a value", "extra,extra"})
  void aWrongCommandLineIsOneLineAndExitCode2(String argument, String message) throws Exception {
    Command wrong = ebcdic("show", "accounts", argument);
    assertThat(wrong.exitCode()).isEqualTo(2);
    assertThat(wrong.err()).hasLineCount(1).contains(message);
  }
}
