package io.sparkebcdic.core.framing;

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
  public String options() {
    return "recordFormat=F, recordLength=" + length;
  }
}
