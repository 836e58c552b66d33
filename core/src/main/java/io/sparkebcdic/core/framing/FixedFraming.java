package io.sparkebcdic.core.framing;

import io.sparkebcdic.core.options.Option;
import java.util.Map;

/** Records of one length, end to end. */
public record FixedFraming(int length) implements Framing {
  @Override
  public Cutter cutter(Region region, long from) {
    return new BufferedCutter(region, from, length) {
      @Override
      void cut(Records out) {
        int whole = Math.min((limit - position) / length, BATCH_RECORDS);
        out.setRun(position, length, whole, base + position);
        position += whole * length;
      }

      @Override
      String unfinished() {
        return cutShort("a record of " + length);
      }
    };
  }

  @Override
  public long sync(Region region, long offset) {
    long boundary = offset + Math.floorMod(region.start() - offset, length);
    return Math.min(boundary, region.end());
  }

  @Override
  public Map<String, String> options() {
    return Framings.options(Option.RECORD_FORMAT, "F", Option.RECORD_LENGTH, length);
  }
}
