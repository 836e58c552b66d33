package io.sparkebcdic.core.check;

import io.sparkebcdic.core.framing.LineFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lines of UTF-8 are too long for the layout in bytes, and fit it in characters. */
final class WideCharacters implements Check {
  @Override
  public Optional<Finding> find(Candidate reading) {
    Layout layout = reading.layout();
    Records lines = reading.cut.first;
    if (!(reading.framing() instanceof LineFraming)
        || !layout.isDescribed()
        || reading.given().has(Option.POSITIONS)
        || layout.width() > 1
        || !reading.options.codePage().name().equals("utf-8")) {
      return Optional.empty();
    }
    int longest = layout.length() + reading.recordStart();
    int[] tooLong =
        IntStream.range(reading.headerRecords(), reading.bodyEnd())
            .filter(line -> lines.length(line) > longest)
            .toArray();
    boolean fitInCharacters =
        Arrays.stream(tooLong)
            .allMatch(
                line ->
                    IntStream.range(lines.starts[line], lines.ends[line])
                            .filter(at -> (lines.data[at] & 0xC0) != 0x80)
                            .count()
                        <= longest);
    return tooLong.length == 0 || !fitInCharacters
        ? Optional.empty()
        : Optional.of(
            Finding.refusal(
                    "the layout's sizes count characters, and not bytes: "
                        + tooLong.length
                        + " of the first "
                        + lines.count
                        + " lines fit it only so. The first is at offset "
                        + lines.offsets[tooLong[0]]
                        + ".")
                .suggesting(Option.RECORD_FORMAT, "lseq", Option.POSITIONS, "characters"));
  }
}
