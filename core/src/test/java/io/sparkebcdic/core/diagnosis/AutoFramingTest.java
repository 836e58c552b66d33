package io.sparkebcdic.core.diagnosis;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.as400.access.AS400PackedDecimal;
import io.sparkebcdic.core.Framer;
import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.failure.BadValueException;
import io.sparkebcdic.core.failure.UnreadableFileException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random layouts and records in every framing: {@code auto} returns exactly those records, or
 * refuses.
 */
class AutoFramingTest {
  private static final int FILES_FOR_EACH_FRAMING = 300;

  private record Field(char kind, int size) {
    String picture() {
      return kind == 'X'
          ? "X(" + size + ")"
          : kind == 'Z'
              ? "9(" + size + ")"
              : kind == 'P' ? "S9(" + size + ") COMP-3" : "S9(9) COMP";
    }

    /** Appends a random value's bytes, and returns the value. */
    String put(ByteArrayOutputStream record, Charset charset, Random random) {
      long number = (long) (random.nextDouble() * Math.pow(10, random.nextInt(size + 1)));
      String text =
          random
              .ints(random.nextInt(size + 1), 'A', 'Z' + 1)
              .mapToObj(Character::toString)
              .collect(joining());
      record.writeBytes(
          switch (kind) {
            case 'X' -> String.format("%-" + size + "s", text).getBytes(charset);
            case 'Z' -> String.format("%0" + size + "d", number).getBytes(charset);
            case 'P' -> new AS400PackedDecimal(size, 0).toBytes(BigDecimal.valueOf(number));
            default -> ByteBuffer.allocate(4).putInt((int) number).array();
          });
      return kind == 'X' ? text : Long.toString(number);
    }
  }

  /** Whether {@code auto} read the file. */
  private static boolean readsRightOrRefuses(Framer framer, Random random) {
    String kinds = framer == Framer.LINES || framer == Framer.LSEQ ? "XZ" : "XZPB";
    List<Field> fields =
        Stream.generate(
                () ->
                    new Field(kinds.charAt(random.nextInt(kinds.length())), 1 + random.nextInt(9)))
            .limit(1 + random.nextInt(6))
            .toList();
    boolean hasTable = framer == Framer.STRIPPED || (framer != Framer.F && random.nextBoolean());
    Field entry = new Field('X', 1 + random.nextInt(5));
    String layout =
        IntStream.range(0, fields.size())
                .mapToObj(i -> "05 F" + i + " PIC " + fields.get(i).picture() + ". ")
                .collect(joining())
            + (hasTable
                ? "05 N PIC 9. 05 T PIC " + entry.picture() + " OCCURS 0 TO 4 DEPENDING ON N."
                : "");
    Charset charset = framer.isAscii() ? US_ASCII : Charset.forName("IBM037");
    List<byte[]> records = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int count = 1 + random.nextInt(random.nextBoolean() ? 4 : 60); count > 0; count--) {
      ByteArrayOutputStream record = new ByteArrayOutputStream();
      String row =
          fields.stream().map(field -> field.put(record, charset, random)).collect(joining(", "));
      int entries = random.nextInt(5);
      record.writeBytes((hasTable ? Integer.toString(entries) : "").getBytes(charset));
      expected.add(
          hasTable
              ? row
                  + ", "
                  + entries
                  + ", "
                  + Stream.generate(() -> entry.put(record, charset, random))
                      .limit(entries)
                      .toList()
              : row);
      records.add(record.toByteArray());
    }
    byte[] file = framer.frame(records, random);
    String description =
        framer + " " + layout + " " + Reading.HEX.formatHex(file, 0, Math.min(60, file.length));
    List<String> rows;
    try {
      // One record can start with its own length by chance, and then only its values show that.
      String mode = records.size() > 1 ? "permissive" : "failfast";
      rows = Reading.of(layout, "mode=" + mode).rows(file, Long.MAX_VALUE);
    } catch (UnreadableFileException | BadValueException e) {
      assertThat(Reading.of(layout, framer.option).rows(file, Long.MAX_VALUE))
          .as(description)
          .isEqualTo(expected);
      return false;
    }
    assertThat(rows).as(description).isEqualTo(expected);
    return true;
  }

  @ParameterizedTest
  @EnumSource(Framer.class)
  void autoIsRightOrRefuses(Framer framer) {
    Random random = new Random(framer.name().hashCode());
    long read =
        Stream.generate(() -> readsRightOrRefuses(framer, random))
            .limit(FILES_FOR_EACH_FRAMING)
            .filter(Boolean::booleanValue)
            .count();
    System.out.println(
        "auto read " + read + " of " + FILES_FOR_EACH_FRAMING + " files framed as " + framer);
    // These two are no record format: auto names the options that read them.
    if (framer != Framer.LITTLE_ENDIAN && framer != Framer.STRIPPED) {
      assertThat(read).isGreaterThan(FILES_FOR_EACH_FRAMING * 9 / 10);
    }
  }
}
