package io.sparkebcdic.core.check;

import static io.sparkebcdic.core.check.RandomFields.area;
import static io.sparkebcdic.core.check.RandomFields.binary;
import static io.sparkebcdic.core.check.RandomFields.packed;
import static io.sparkebcdic.core.check.RandomFields.text;
import static io.sparkebcdic.core.check.RandomFields.zoned;

import io.sparkebcdic.core.check.RandomFields.Field;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kinds of file that fit their layout, and that a check could take for one that does not. */
@SuppressWarnings("ImmutableEnumChecker")
enum RightFile {
  MASTER(f -> f.andOthers(f.key(), f.name())),
  DRIFTING(
      f ->
          List.of(
              zoned(6, row -> row + 1),
              text(16, row -> "Customer " + (row + 1)),
              text(f.oneOf(10, 24), row -> "u" + row * row + "@mail.test"))),
  BLANK_START(
      f -> {
        int fill = f.oneOf(0, 0x40);
        int blank = f.random.nextInt(f.rows);
        return f.andOthers(f.key(), f.name()).stream()
            .map(field -> field.unsetIf(row -> row < blank, fill))
            .toList();
      }),
  SPARSE(
      f -> {
        int fill = f.oneOf(0, 0x40);
        return f.several(30, () -> f.ordinary().unsetIf(row -> f.random.nextInt(10) > 0, fill));
      }),
  /** Slots of which only every so many are used, at least for a while. */
  RELATIVE(
      f -> {
        int step = f.oneOf(2, 3, 10);
        int dense = f.random.nextInt(f.rows);
        return f.andOthers(f.key(), f.name()).stream()
            .map(field -> field.unsetIf(row -> row < dense && row % step > 0, 0))
            .toList();
      }),
  /** Record types that take turns, with a body that the layout leaves undescribed. */
  TYPES_IN_TURN(
      f -> {
        List<List<Field>> bodies = f.several(6, f::ordinary).stream().map(f::andOthers).toList();
        return List.of(
            text(2, row -> "T" + row % bodies.size()),
            area(f.oneOf(38, 58, 118), row -> bodies.get(row % bodies.size())));
      }),
  CONSTANT(
      f ->
          f.andOthers(f.name()).stream()
              .map(
                  field -> {
                    byte[] value = field.bytes().apply(0);
                    return new Field(field.clause(), row -> value);
                  })
              .toList()),
  /** A counted table, whose unused entries in fixed records hold blanks, low-values or old ones. */
  COUNTED_TABLE(
      f -> {
        int[] counts = f.random.ints(f.rows, 0, 6).toArray();
        Field entry = f.ordinary();
        Field unused =
            entry.unsetIf(f.random.nextBoolean() ? row -> true : row -> false, f.oneOf(0, 0x40));
        IntFunction<List<Field>> entries =
            row ->
                IntStream.range(0, f.isFixed ? 5 : counts[row])
                    .mapToObj(at -> at < counts[row] ? entry : unused)
                    .toList();
        return List.of(
            f.key(),
            f.random.nextBoolean() ? zoned(2, row -> counts[row]) : binary(2, row -> counts[row]),
            new Field(
                entry.clause() + " OCCURS 0 TO 5 DEPENDING ON F1",
                row -> RandomFields.recordOf(entries.apply(row), row)));
      }),
  /** A padded VARCHAR, with what earlier rows left after its end. */
  VARCHARS(
      f -> {
        byte[] buffer = new byte[32];
        return f.andOthers(
            f.key(),
            new Field(
                ". 49 SIZE-OF PIC S9(4) COMP. 49 TEXT-OF PIC X(30)",
                row -> {
                  byte[] text = f.words(3).getBytes(RandomFields.EBCDIC);
                  ByteBuffer.wrap(buffer).putShort((short) text.length).put(text);
                  return buffer.clone();
                }),
            f.ordinary());
      }),
  /** One to three kinds of field, which are all alike or nearly random. */
  UNIFORM(
      f -> {
        List<Field> kinds = f.several(3, () -> uniform(f));
        return f.several(14, () -> kinds.get(f.random.nextInt(kinds.size())));
      }),
  /** Batches of payments between control records, and records of nines that fill the last block. */
  PAYMENT_BATCHES(RightFile::paymentBatches),
  /** A program's source, with or without sequence numbers. */
  SOURCE_CARDS(
      f -> {
        boolean isNumbered = f.random.nextBoolean();
        return List.of(
            text(6, row -> isNumbered ? "%06d".formatted(100 * row % 1_000_000) : ""),
            text(1, row -> f.oneOf(" ", " ", " ", "*")),
            text(
                65,
                row ->
                    " ".repeat(f.oneOf(0, 4, 4, 8, 12))
                        + f.oneOf("MOVE %s TO OUT-AREA", "05  %s      PIC X(8).", "", "END-IF")
                            .formatted(f.words(1))),
            text(8, row -> isNumbered ? "PAYROLL1" : ""));
      }),
  /** Clock values, counters that run, addresses and flags. */
  SYSTEM_LOG(
      f -> {
        long clock = f.random.nextLong() | 0xD800_0000_0000_0000L;
        long step = f.size(5);
        int address = f.random.nextInt();
        return f.andOthers(
            binary(2, row -> f.oneOf(0x1E1E, 0x5E0E, 0xDE50)),
            binary(8, row -> clock + row * 40_960_000L + f.size(6)),
            text(4, row -> "SYS" + f.oneOf("A", "B")),
            binary(4, row -> address + step * row),
            binary(4, row -> 0xC0A8_0000L + f.random.nextInt(700)),
            binary(2, row -> 49_152 + f.random.nextInt(16_384)),
            binary(4, row -> 4096 * f.size(4)));
      }),
  /** A field for each half hour or month, in one form, with many zeros. */
  METER_READINGS(
      f -> {
        int form = f.random.nextInt(3);
        IntToLongFunction value = row -> f.random.nextInt(3) == 0 ? 0 : 100 + f.random.nextInt(900);
        Field reading =
            form == 0 ? packed(5, value) : form == 1 ? binary(2, value) : zoned(6, value);
        return Stream.concat(
                Stream.of(f.key()), Collections.nCopies(f.oneOf(12, 24, 48), reading).stream())
            .toList();
      }),
  /** A table of codes, whose first row is the default and whose last is the rest. */
  CODE_TABLE(
      f -> {
        String first = f.oneOf("UNKNOWN", "*** NOT ASSIGNED ***", "", "HEAD OFFICE");
        String last = f.oneOf("ALL OTHERS", "TOTAL", "ZZZZZZZZZZ", "END OF LIFE");
        IntPredicate isEdge = row -> row == 0 || row == f.rows - 1;
        return List.of(
            zoned(5, row -> row == f.rows - 1 ? 99_999 : 7L * row),
            text(30, row -> row == 0 ? first : row == f.rows - 1 ? last : f.words(3)),
            f.ordinary().unsetIf(isEdge, 0x40),
            f.ordinary().unsetIf(isEdge, 0x40));
      }),
  /** An extract for people, with edited amounts that are held as text. */
  EDITED_AMOUNTS(
      f ->
          Stream.concat(
                  Stream.of(f.name()),
                  f
                      .several(
                          6,
                          () ->
                              text(
                                  16,
                                  row ->
                                      String.format(
                                          Locale.ROOT,
                                          "%,14.2f%s",
                                          f.size(8) / 100.0,
                                          f.oneOf("  ", "  ", "CR"))))
                      .stream())
              .toList()),
  /** Delimited text or markup, which flows on from field to field and from record to record. */
  FLOWING_TEXT(
      f -> {
        String form =
            f.oneOf(
                "<pay ref=\"%05d\"><to>%s</to></pay>",
                "%05d;%s;EUR;", "{\"id\":%d,\"name\":\"%s\"},", "Note %d says %s.  ");
        int size = f.oneOf(20, 40, 80);
        StringBuilder rest = new StringBuilder();
        Field piece =
            text(
                size,
                row -> {
                  while (rest.length() < size) {
                    rest.append(form.formatted(f.size(5), f.oneOf("ABC", "DEF", f.words(1))));
                  }
                  String text = rest.substring(0, size);
                  rest.delete(0, size);
                  return text;
                });
        return Collections.nCopies(f.oneOf(1, 1, 3), piece);
      }),
  /**
   * Sorted by type, with a body that the layout leaves undescribed, so the end is unlike the start.
   */
  SORTED_BY_TYPE(
      f -> {
        List<List<Field>> bodies =
            Stream.generate(() -> f.andOthers(f.ordinary(), f.ordinary())).limit(3).toList();
        int first = f.oneOf(1, 1 + f.rows / 3);
        IntUnaryOperator type = row -> row < first ? 0 : 3 * row < 2 * f.rows ? 1 : 2;
        return List.of(
            text(2, row -> "0" + type.applyAsInt(row)),
            area(f.oneOf(38, 78, 148), row -> bodies.get(type.applyAsInt(row))));
      }),
  /** A second person, or the record after a change, in one text field. */
  SECOND_IMAGE(
      f -> {
        List<Field> image = f.andOthers(zoned(8, row -> f.size(8)), f.name());
        return Stream.concat(
                image.stream(),
                Stream.of(area(RandomFields.recordOf(image, 0).length, row -> image)))
            .toList();
      }),
  /** Test data, with masked and scrambled values. */
  MASKED(
      f ->
          f.andOthers(
              text(16, row -> "************%04d".formatted(f.random.nextInt(10_000))),
              text(25, row -> f.words(2).replaceAll("\\S", "X")),
              text(24, row -> Base64.getEncoder().encodeToString(f.noise(16).bytes().apply(row))),
              binary(4, row -> f.random.nextInt()))),
  /** Two systems' rows, of which the later justifies, pads and spells its values otherwise. */
  MERGED_SYSTEMS(
      f -> {
        int change = f.random.nextInt(f.rows);
        return f.andOthers(
            text(12, row -> (row < change ? "%-12d" : "%12d").formatted(1_000_000 + row)),
            text(
                14,
                row ->
                    (row < change ? "%03d-555-%04d" : "(%03d) 555-%04d")
                        .formatted(200 + f.random.nextInt(700), f.random.nextInt(10_000))),
            text(24, row -> row < change ? f.words(2) : "MR  " + f.words(2)));
      }),
  /**
   * A station's readings, justified to the right in text, each with a flag that is mostly blank.
   */
  WEATHER(
      f ->
          Stream.concat(
                  Stream.of(f.key()),
                  Stream.generate(
                          () ->
                              List.of(
                                  text(
                                      6,
                                      row ->
                                          "%6d"
                                              .formatted(
                                                  f.random.nextInt(10) == 0
                                                      ? -9999
                                                      : f.random.nextInt(-120, 350))),
                                  text(1, row -> f.oneOf(" ", " ", " ", " ", "T"))))
                      .limit(f.oneOf(4, 31))
                      .flatMap(List::stream))
              .toList()),

  /** Sorted by a kind whose name changes its length, which moves the rest of each text. */
  SORTED_ENTRIES(
      f -> {
        int change = f.random.nextInt(f.rows);
        return f.andOthers(
            text(20, row -> (row < change ? "CM" : "INV") + "-2031-%06d".formatted(row)),
            text(40, row -> (row < change ? "ACH DEBIT " : "ACH CREDIT ") + f.day()));
      }),

  /** Things in the order of their numbers, some of which have the name of a header or trailer. */
  ASSETS(
      f ->
          List.of(
              text(
                  30,
                  row ->
                      row == 0
                          ? f.oneOf("HDR 2000 CAMERA", "HEAD 12 INCH")
                          : row == f.rows - 1
                              ? f.oneOf("TRAILER 53 FT", "ZZZZ OTHERS")
                              : f.words(2)),
              zoned(5, row -> row + 1),
              f.ordinary())),

  /** Nothing but digits: keys that rise, codes, dates and amounts, as in a census. */
  ALL_DIGITS(
      f ->
          f.several(
              9,
              () -> {
                int digits = f.oneOf(1, 2, 4, 6, 9, 12);
                long step = f.oneOf(1, 1, 10, 25);
                long limit = (long) Math.pow(10, digits);
                return switch (f.random.nextInt(4)) {
                  case 0 -> zoned(digits, row -> step * row % limit);
                  case 1 -> zoned(digits, row -> f.size(digits) % limit);
                  case 2 -> zoned(digits, row -> row % 3 == 0 ? f.random.nextLong(limit) : 0);
                  default -> zoned(8, row -> 20_310_101 + row % 28);
                };
              })),

  /** Names in UTF-16, under a plain PIC N. */
  NATIONAL_NAMES(
      f -> {
        String[] names =
            f.oneOf(
                    "高橋 鈴木 渡辺 小林 伊藤 中村",
                    "陈伟 王芳 刘洋 赵敏 黄磊",
                    "김민준 이서연 박지호",
                    "Орлов Ильина Мороз",
                    "Åberg Núñez Ørsted")
                .split(" ");
        String blank = f.oneOf(" ", "\u3000");
        return f.andOthers(
            f.key(),
            new Field(
                "PIC N(10)",
                row ->
                    Arrays.copyOf(
                        (f.oneOf(names) + blank.repeat(10)).getBytes(StandardCharsets.UTF_16BE),
                        20)));
      });

  final Function<RandomFields, List<Field>> fields;

  RightFile(Function<RandomFields, List<Field>> fields) {
    this.fields = fields;
  }

  private static Field uniform(RandomFields f) {
    Random random = f.random;
    return switch (random.nextInt(14)) {
      case 0 -> f.noise(8);
      case 1 -> new Field("PIC X", row -> new byte[] {(byte) random.nextInt(4)});
      case 2 -> text(10, row -> "%10d".formatted(random.nextInt(99_999)));
      case 3 -> text(20, row -> "%-9s%s".formatted(f.words(1), f.words(1)));
      case 4 -> text(12, row -> random.nextBoolean() ? "" : f.words(1));
      case 5 -> zoned(9, row -> 100_000_000 + random.nextInt(9999));
      case 6 -> binary(2, row -> random.nextInt(10_000));
      case 7 -> binary(f.oneOf(2, 4, 8), row -> random.nextLong());
      case 8 -> binary(f.oneOf(4, 8), row -> random.nextInt(1_000_000_000));
      case 9 -> binary(4, row -> random.nextInt(2000) - 1000);
      case 10 ->
          new Field(
              "COMP-1", binary(4, row -> 0x4200_0000 + random.nextInt(1 << 20, 1 << 24)).bytes());
      case 11 -> packed(7, row -> random.nextInt(10_000_000));
      case 12 -> zoned(6, row -> random.nextInt(999_999));
      default -> text(4, row -> "%04X".formatted(random.nextInt(1 << 16)));
    };
  }

  private static List<Field> paymentBatches(RandomFields f) {
    int batch = f.oneOf(4, 9, 200);
    int end = f.rows - 1 - f.random.nextInt(Math.min(10, 1 + f.rows / 4));
    IntFunction<String> line =
        row ->
            row > end
                ? "9".repeat(94)
                : row == 0
                    ? "101 091000019 1234567892403011200A094101FIRST BANK             ACME LTD"
                    : row == end
                        ? "9%06d%06d%08d%034d".formatted(row / batch, row / 10, row, f.size(12))
                        : row % batch == 1
                            ? "5220ACME LTD                            1234567890PPDPAYROLL        "
                                + " 240302   1091000010000001"
                            : row % batch == 0
                                ? "8220%06d%034d1234567890%40s"
                                    .formatted(batch, f.size(12), "091000010000001")
                                : "622%09d%-17d%010d%-15d%-24.22s0%015d"
                                    .formatted(
                                        f.size(9),
                                        f.size(11),
                                        f.size(6),
                                        row,
                                        f.words(2),
                                        91_000_010_000_000L + row);
    return List.of(
        text(1, row -> line.apply(row).substring(0, 1)),
        text(93, row -> line.apply(row).substring(1)));
  }
}
