package io.sparkebcdic.core.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Right files that give the judge little to hold: fields that are all alike, or nearly random. */
class UniformRecordsTest {
  private static final int FILES = Integer.getInteger("uniform.files", 300);

  private record Field(String picture, Function<Random, String> hex) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field("PIC X(8)", random -> "%016X".formatted(random.nextLong())),
          new Field("PIC X", random -> "%02X".formatted(random.nextInt(4))),
          new Field(
              "PIC X(10)", random -> Reading.ebcdic("%10d".formatted(random.nextInt(99_999)))),
          new Field(
              "PIC X(20)",
              random -> Reading.ebcdic("%-9s%-11s".formatted(word(random), word(random)))),
          new Field(
              "PIC X(12)",
              random ->
                  Reading.ebcdic("%-12s".formatted(random.nextBoolean() ? "" : word(random)))),
          new Field(
              "PIC 9(9)",
              random -> Reading.ebcdic("%09d".formatted(100_000_000 + random.nextInt(9999)))),
          new Field("PIC S9(4) COMP", random -> "%04X".formatted(random.nextInt(10_000))),
          new Field("PIC 9(4) COMP-5", random -> "%04X".formatted(random.nextInt(1 << 16))),
          new Field("PIC S9(9) COMP", random -> "%08X".formatted(random.nextInt(1_000_000_000))),
          new Field("PIC S9(8) COMP", random -> "%08X".formatted(random.nextInt(2000) - 1000)),
          new Field("PIC S9(9) COMP-5", random -> "%08X".formatted(random.nextInt())),
          new Field("PIC S9(18) COMP", random -> "%016X".formatted(random.nextInt(1 << 30))),
          new Field("PIC 9(18) COMP-5", random -> "%016X".formatted(random.nextLong())),
          new Field("COMP-1", random -> "42%06X".formatted(random.nextInt(1 << 20, 1 << 24))),
          new Field("PIC S9(7) COMP-3", random -> "%07dC".formatted(random.nextInt(10_000_000))),
          new Field(
              "PIC 9(6)", random -> Reading.ebcdic("%06d".formatted(random.nextInt(999_999)))),
          new Field(
              "PIC X(4)", random -> Reading.ebcdic("%04X".formatted(random.nextInt(1 << 16)))));

  private static String word(Random random) {
    return List.of("ADA", "LOVELACE", "NORTH", "BANK", "OF", "LEEDS").get(random.nextInt(6));
  }

  @Test
  void atMostOneInAHundredIsRefusedAndTheRestGiveARowForEachRecord() {
    List<String> refused = new ArrayList<>();
    for (int seed = 0; seed < FILES; seed++) {
      Random random = new Random(seed * 7919L);
      List<Field> kinds =
          Stream.generate(() -> FIELDS.get(random.nextInt(FIELDS.size())))
              .limit(1 + random.nextInt(3))
              .toList();
      List<Field> fields =
          Stream.generate(() -> kinds.get(random.nextInt(kinds.size())))
              .limit(1 + random.nextInt(14))
              .toList();
      int records = List.of(3, 20, 200, 3000).get(random.nextInt(4));
      String format = List.of("F", "auto", "V").get(random.nextInt(3));
      StringBuilder layout = new StringBuilder("01 R.");
      for (int i = 0; i < fields.size(); i++) {
        layout.append("\n 05 F%d %s.".formatted(i, fields.get(i).picture()));
      }
      StringBuilder hex = new StringBuilder();
      for (int record = 0; record < records; record++) {
        String body =
            String.join("", fields.stream().map(field -> field.hex().apply(random)).toList());
        hex.append(format.equals("V") ? "%04X0000".formatted(body.length() / 2 + 4) : "");
        hex.append(body);
      }
      String file =
          "seed %d, %s, %d of %s"
              .formatted(
                  seed, format, records, fields.stream().map(Field::picture).distinct().toList());
      try {
        assertThat(
                Reading.of(layout.toString(), "recordFormat=" + format)
                    .values(Reading.HEX.parseHex(hex), Long.MAX_VALUE))
            .as(file)
            .hasSize(records);
      } catch (EbcdicException refusal) {
        assertThat(refusal).as(file).hasMessageContaining("sampleCheck=warn");
        refused.add(file);
      }
    }
    System.out.printf("%d of %d right files were refused: %s%n", refused.size(), FILES, refused);
    assertThat(refused).hasSizeLessThanOrEqualTo(FILES / 100);
  }
}
