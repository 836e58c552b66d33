package io.sparkebcdic.core.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the writer writes reads back, whether or not the reader is told its format. */
class ReadBackTest {
  private static final int FILES = Integer.getInteger("readback.files", 60);

  /** A field's clause, and its value for each number. A number below 0 gives a blank or a null. */
  private record Field(String clause, LongFunction<Object> value) {}

  private static Field field(RandomFields f) {
    int size = 1 + f.random.nextInt(f.oneOf(4, 18, 18, 60));
    int digits = Math.min(size, 9);
    long limit = (long) Math.pow(10, digits);
    String form = f.oneOf("%d", "Customer %d", "%08d", "%" + size + "d", "A-%d  B", "%x");
    return switch (f.random.nextInt(7)) {
      case 0 ->
          new Field(
              "PIC 9(" + digits + ")", number -> number < 0 ? Optional.empty() : number % limit);
      case 1 ->
          new Field(
              "PIC S9(" + digits + ")", number -> number < 0 ? Optional.empty() : -number % limit);
      case 2 ->
          new Field(
              "PIC S9(" + digits + ") COMP-3",
              number -> number < 0 ? Optional.empty() : number % limit);
      case 3 -> new Field("PIC S9(" + digits + ") COMP", number -> Math.max(0, number) % limit);
      case 4 -> text(size, number -> new RandomFields(new Random(number * 7919), 0).words(4));
      default -> text(size, form::formatted);
    };
  }

  private static Field text(int size, LongFunction<String> value) {
    return new Field(
        "PIC X(" + size + ")",
        number -> {
          String text = number < 0 ? "" : value.apply(number);
          return text.substring(0, Math.min(size, text.length())).stripTrailing();
        });
  }

  /** For each row, a number that drifts, repeats, is blank for a stretch, or is random. */
  private static IntToLongFunction course(RandomFields f) {
    long first = f.size(8) - 1;
    int period = f.oneOf(2, 3, 7, 100);
    int turn = f.random.nextInt(f.rows);
    int step = f.oneOf(1, 1, 10, 16, 256);
    return switch (f.random.nextInt(9)) {
      case 0 -> row -> first + (long) row * step;
      case 1 -> row -> (long) row * row;
      case 2 -> row -> first + row / period;
      case 3 -> row -> first + row % period;
      case 4 -> row -> first;
      case 5 -> row -> row < turn ? -1 : first + row;
      case 6 -> row -> row > turn ? -1 : f.size(6);
      case 7 -> row -> f.random.nextInt(period) == 0 ? f.size(6) : -1;
      default -> row -> f.size(9);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"F", "V", "VB", "VBS", "zowe"})
  @SuppressWarnings({"unchecked", "rawtypes"})
  void whatIsWrittenReadsBack(String format) {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < FILES; seed++) {
      Random random = new Random(new SplittableRandom(seed + 31L * format.hashCode()).nextLong());
      RandomFields f =
          new RandomFields(random, new int[] {1, 2, 5, 20, 20, 150, 150, 1500}[random.nextInt(8)]);
      List<Field> fields = Stream.generate(() -> field(f)).limit(1 + random.nextInt(10)).toList();
      List<IntToLongFunction> courses = fields.stream().map(field -> course(f)).toList();
      String layout =
          IntStream.range(0, fields.size())
              .mapToObj(i -> " 05 F" + i + " " + fields.get(i).clause() + ".\n")
              .collect(joining());
      Map<String, Object>[] rows = new Map[f.rows];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = new LinkedHashMap<>();
        for (int i = 0; i < fields.size(); i++) {
          rows[row].put("F" + i, fields.get(i).value().apply(courses.get(i).applyAsLong(row)));
        }
      }
      List<String> expected =
          Arrays.stream(rows)
              .map(
                  row ->
                      row.values().stream()
                          .map(value -> value.equals(Optional.empty()) ? "null" : value.toString())
                          .collect(joining(", ")))
              .toList();
      byte[] file = Reading.HEX.parseHex(Reading.of(layout, "recordFormat=" + format).write(rows));
      for (String option : List.of("recordFormat=" + format, "")) {
        String name =
            "seed " + seed + " " + option + " of " + f.rows + " rows of" + layout.replace("\n", "");
        try {
          if (!Reading.of(layout, option).rows(file, Long.MAX_VALUE).equals(expected)) {
            failures.add(name + " gave other rows");
          }
        } catch (EbcdicException refusal) {
          failures.add(name + " " + refusal.getMessage());
        }
      }
    }
    assertThat(failures).isEmpty();
  }
}
