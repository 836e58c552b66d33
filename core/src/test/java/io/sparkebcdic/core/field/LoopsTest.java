package io.sparkebcdic.core.field;

import io.sparkebcdic.core.Reading;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.options.Options;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Every column loop against the plain method, on valid, unset, invalid and cut bytes. */
class LoopsTest {
  /** Has more padding than the blank, and characters of three and four bytes. */
  private static final String ODD_PAGE = "1025;46=0020;47=3000;49=20AC;4A=20BB7";

  private static final List<String> PAGES =
      List.of("037", "1025", "875", "939", "300", "latin1", "424-visual", ODD_PAGE);

  @Property(seed = "11", tries = 4000)
  void theLoopsAgreeWithThePlainMethod(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(4);
    CodePage page =
        CodePages.named(
            kind == 0 || kind == 3
                ? PAGES.get(random.nextInt(PAGES.size()))
                : random.nextInt(4) == 0 ? "latin1" : "037");
    int digits = 1 + random.nextInt(random.nextBoolean() ? 19 : 38);
    FieldFormat format =
        kind == 1
            ? FieldFormat.packed(digits, 0, random.nextBoolean())
            : kind == 2
                ? FieldFormat.zoned(
                    digits,
                    0,
                    random.nextBoolean() ? SignPosition.NONE : SignPosition.TRAILING,
                    false)
                : FieldFormat.text(1 + random.nextInt(80), FieldFormat.Alphabet.PAGE, false);
    FieldCodec codec =
        format.codec(
            new Options(
                    Map.of(
                        "trim",
                        List.of("right", "right", "both", "none").get(random.nextInt(4)),
                        "lenientSigns",
                        "" + random.nextBoolean()))
                .codecSettings(page, false));
    Values fast = new Values();
    // The first batch decides which loop the second gets.
    for (int batch = 0; batch < 2; batch++) {
      compare(codec, kind, fast, random);
    }
  }

  private static void compare(FieldCodec codec, int kind, Values fast, Random random) {
    int length = codec.length();
    Cells cells = new Cells();
    cells.data = new byte[40 * length + random.nextInt(9)];
    for (int cell = 0; cell < 40; cell++) {
      fill(codec, kind, cells.data, cell * length, random);
      cells.add(
          cell * length,
          (cell + 1) * length - (random.nextInt(12) == 0 ? random.nextInt(length + 1) : 0),
          cell,
          cell);
    }
    Map<Integer, String> reasons = new HashMap<>();
    fast.reset(cells.count, false);
    codec.readAll(
        cells,
        0,
        fast,
        new FieldCodec.Faults() {
          @Override
          public void report(int cell, String reason) {
            reasons.put(cell, reason);
          }

          @Override
          public boolean excuses(int cell) {
            return cell % 2 == 0;
          }
        });
    Values plain = new Values();
    for (int cell = 0; cell < cells.count; cell++) {
      plain.reset(1, false);
      String reason = codec.readOne(cells.data, cells.starts[cell], cells.ends[cell], plain, 0);
      if (!Objects.equals(reasons.get(cell), cell % 2 == 0 ? null : reason)
          || !Objects.equals(fast.boxed(cell, codec.type()), plain.boxed(0, codec.type()))) {
        throw new AssertionError(
            codec.page()
                + " "
                + Reading.HEX.formatHex(cells.data, cells.starts[cell], cells.ends[cell])
                + ": "
                + fast.boxed(cell, codec.type())
                + " for "
                + plain.boxed(0, codec.type()));
      }
    }
  }

  private static void fill(FieldCodec codec, int kind, byte[] data, int at, Random random) {
    int end = at + codec.length();
    Arrays.fill(data, at, end, (byte) new int[] {0, 0x40, 0x40, 0x20, 0xFF}[random.nextInt(5)]);
    if (random.nextInt(4) == 0) {
      return;
    }
    if (codec.type().isExactNumber()) {
      codec.write(
          (long) (random.nextDouble() * Math.pow(10, Math.min(18, codec.type().precision()))),
          data,
          at);
    }
    for (int i = at,
            used = codec.type().isExactNumber() ? at : at + random.nextInt(codec.length() + 1);
        i < used;
        i++) {
      data[i] =
          (byte)
              (kind == 0
                  ? 0xC1 + random.nextInt(9)
                  : i == at && random.nextBoolean() ? 0x0E : 0x45 + random.nextInt(20));
    }
    if (random.nextInt(4) == 0) {
      data[at + random.nextInt(codec.length())] =
          (byte) (random.nextBoolean() ? random.nextInt(256) : 0x40 * random.nextInt(2));
    }
  }
}
