package io.sparkebcdic.charsets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A step of the build, which records the names and tables of its JDK's charsets in a folder. */
public final class CharsetRecorder {
  /** Every runtime has these. */
  private static final Pattern EVERYWHERE =
      Pattern.compile("(?i).*UTF.*|CESU-8|GB18030|US-ASCII|ISO-8859-1");

  /** What a byte means in these depends on those before it, so they have a name but no table. */
  private static final Pattern STATEFUL = Pattern.compile("(?i).*(2022|5022|ISCII|AutoDetect).*");

  /** Only the EUC charsets have more than two bytes for a character, and all of those are high. */
  private static final int LOWEST_IN_LONG_SEQUENCES = 0xA1;

  private static final int LONGEST_SEQUENCE = 4;

  /**
   * Of a mixed EBCDIC page only the single bytes are recorded: they identify it, and ICU reads it.
   */
  private static final int SHIFT_OUT = 0x0E;

  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder;
  private final CharBuffer characters = CharBuffer.allocate(LONGEST_SEQUENCE);
  private final ByteBuffer bytes = ByteBuffer.allocate(4 * LONGEST_SEQUENCE);
  private final SortedMap<String, String> texts = new TreeMap<>();

  private CharsetRecorder(Charset charset) {

    decoder = charset.newDecoder();
    encoder = charset.newEncoder();
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path index = folder.resolve(RecordedCharsets.INDEX);
    if (ModuleLayer.boot().findModule("jdk.charsets").isEmpty()) {
      throw new IllegalStateException("The build needs a full JDK, with the module jdk.charsets.");
    }
    List<Charset> all =
        Charset.availableCharsets().values().stream()
            .filter(charset -> charset.getClass().getModule().isNamed())
            .filter(charset -> !EVERYWHERE.matcher(charset.name()).matches())
            .toList();
    for (Charset charset : all) {
      Path table = folder.resolve(RecordedCharsets.tableOf(charset.name()));
      if (!STATEFUL.matcher(charset.name()).matches()) {
        try (DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(table)))) {
          new CharsetRecorder(charset).record().write(out);
        }
      }
    }
    Files.write(
        index,
        all.stream()
            .map(
                charset ->
                    Stream.concat(Stream.of(charset.name()), charset.aliases().stream().sorted())
                        .collect(joining(" ")))
            .toList());
  }

  private CharsetTable record() {
    recordSequences(new byte[LONGEST_SEQUENCE], 0);
    Map<String, String> usual = new CharsetTable(texts, Map.of(), 0).codes();
    Map<String, String> others = new TreeMap<>();
    Stream.concat(
            IntStream.rangeClosed(0, Character.MAX_VALUE).mapToObj(Character::toString),
            texts.values().stream())
        .forEach(
            text -> {
              String code = codeOf(text);
              if (!code.equals(usual.getOrDefault(text, ""))) {
                others.put(text, code);
              }
            });
    return new CharsetTable(texts, others, encoder.maxBytesPerChar());
  }

  /** Tries each byte after those that are known to start a sequence. */
  private void recordSequences(byte[] sequence, int known) {
    boolean isLong = known >= 2;
    for (int code = isLong ? LOWEST_IN_LONG_SEQUENCES : 0; code < 256; code++) {
      sequence[known] = (byte) code;
      ByteBuffer in = ByteBuffer.wrap(sequence, 0, known + 1);
      if (decoder.reset().decode(in, characters.clear(), false).isError()) {
        continue;
      }
      if (characters.position() > 0) {
        texts.put(new String(sequence, 0, known + 1, ISO_8859_1), characters.flip().toString());
      } else if (in.position() == 0
          && known + 1 < LONGEST_SEQUENCE
          && (known == 0 || code >= LOWEST_IN_LONG_SEQUENCES)) {
        recordSequences(sequence, known + 1);
      }
    }
  }

  /** Empty for text that it cannot write, or only after a shift. */
  private String codeOf(String text) {
    if (encoder.reset().encode(CharBuffer.wrap(text), bytes.clear(), true).isError()
        || encoder.flush(bytes).isError()) {
      return "";
    }
    String code = new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
    return code.length() > 1 && code.charAt(0) == SHIFT_OUT ? "" : code;
  }
}
