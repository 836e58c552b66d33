package io.sparkebcdic.core.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.core.Framer;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.diagnosis.Judge;
import io.sparkebcdic.core.framing.ByteSource;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.Region;
import io.sparkebcdic.core.sample.Candidate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Measures how often each check speaks against a right file. The manual has its figures. */
class FalseAlarmsTest {
  private static final int FILES_OF_A_KIND = Integer.getInteger("alarms.files", 20);
  private static final int SEED = Integer.getInteger("alarms.seed", 0);

  /** The findings on one file, after its records were seen to be cut where they were written. */
  private static List<Finding> findingsOn(RightFile kind, int number) throws IOException {
    Random random =
        new Random(new SplittableRandom(Objects.hash(SEED, kind.name(), number)).nextLong());
    int[] sizes = {1, 2, 3, 5, 12, 12, 30, 30, 100, 100, 400, 3000};
    RandomFields maker = new RandomFields(random, sizes[random.nextInt(sizes.length)]);
    List<RandomFields.Field> fields = kind.fields.apply(maker);
    List<byte[]> records =
        IntStream.range(0, maker.rows).mapToObj(row -> RandomFields.recordOf(fields, row)).toList();
    Framer framer =
        List.of(Framer.F, Framer.F, Framer.F, Framer.V, Framer.VB).get(random.nextInt(5));
    byte[] file = framer.frame(records, random);
    String layout =
        IntStream.range(0, fields.size())
            .mapToObj(i -> " 05 F" + i + " " + fields.get(i).clause() + ".\n")
            .collect(joining());
    Judge judge = new Judge(Reading.of(layout, random.nextInt(3) == 0 ? framer.option : "").spec());
    Candidate reading =
        judge.readingOf(judge.sample(new Region(ByteSource.of(file), 0, file.length)));
    List<Finding> findings = new Checks().run(reading);
    if (findings.stream().noneMatch(Finding::refuses)) {
      Records cut = reading.cut.first;
      assertThat(IntStream.range(0, cut.count).mapToObj(cut::copyOf))
          .as(kind + " " + number + " as " + reading.framing().options())
          .containsExactlyElementsOf(
              records.subList(0, Math.max(1, Math.min(cut.count, records.size()))));
    }
    return findings;
  }

  @Test
  void noCheckRefusesOneRightFileIn5000() throws IOException {
    Map<String, List<String>> refused = new TreeMap<>();
    Map<String, Map<RightFile, Integer>> warned = new TreeMap<>();
    for (RightFile kind : RightFile.values()) {
      for (int number = 0; number < FILES_OF_A_KIND; number++) {
        for (Finding finding : findingsOn(kind, number)) {
          String check = finding.check().getSimpleName();
          if (finding.refuses()) {
            refused
                .computeIfAbsent(check, unused -> new ArrayList<>())
                .add(kind + " " + number + ": " + finding.symptom());
          } else {
            warned.computeIfAbsent(check, unused -> new TreeMap<>()).merge(kind, 1, Integer::sum);
          }
        }
      }
    }
    int files = FILES_OF_A_KIND * RightFile.values().length;
    System.out.println("Of " + files + " right files, these were warned of: " + warned);
    refused.forEach(
        (check, all) -> all.forEach(file -> System.out.println(check + " refused " + file)));
    assertThat(refused.values())
        .allSatisfy(all -> assertThat(all).hasSizeLessThanOrEqualTo(files / 5000));
  }
}
