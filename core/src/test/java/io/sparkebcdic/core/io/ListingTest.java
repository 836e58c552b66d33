package io.sparkebcdic.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListingTest {
  @TempDir Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    for (String name :
        "in/a.dat,in/b.txt,in/_c.dat,in/d.dat._COPYING_,in/old/e.dat,in/x [1] 5%.dat,days/day=1/f,days/day=2/g,days/day=2/sub/h"
            .split(",")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), new byte[] {1});
    }
    Files.createFile(folder.resolve("in/empty.dat"));
  }

  private List<DataFile> list(String path, String option) {
    Map<String, String> options =
        option == null ? Map.of() : Map.of(option.split("=")[0], option.split("=")[1]);
    return new FileLister(new LocalFileIO(folder.toFile()), new Options(options), warning -> {})
        .list(List.of(path), true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in||a.dat,b.txt,x [1] 5%.dat",
        "./in/../in/|pathGlobFilter=?.{dat,b{in,ak}}|a.dat",
        "in|recursiveFileLookup=true|a.dat,b.txt,e.dat,x [1] 5%.dat",
        "in/[!ax]*||b.txt,e.dat",
        "in/x [1] 5%.dat||x [1] 5%.dat",
        "in/_c.dat||_c.dat",
        "{in/old,days/day=1}/?*||f,e.dat",
        "*/*/*.dat||e.dat",
        "days||f,g,h",
        "file:in/a.dat||a.dat"
      })
  void aPathGivesTheFilesThatSparksCsvWouldRead(String path, String option, String names) {
    assertThat(list(path, option))
        .map(file -> Uris.nameOf(file.location()))
        .containsExactly(names.split(","));
  }

  @Test
  void theFoldersAboveAPathCountFromTheBase() {
    assertThat(list("days/day=2/g", "basePath=days").get(0).folderValues())
        .isEqualTo(Map.of("day", "2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "none||does not exist",
        "in/*.bin||does not exist",
        "in/a.dat/x||does not exist",
        "in|pathGlobFilter=[a|a glob such as",
        "in|basePath=days|must be a folder that holds",
        "s3a://bucket/in||only Spark",
        "/dev/null||pipe or a device"
      })
  void whatCannotBeListedIsRefused(String path, String option, String message) {
    assertThatThrownBy(() -> list(path, option)).hasMessageContaining(message);
  }
}
