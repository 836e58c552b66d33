package io.sparkebcdic.core.layout.db2;

import java.util.List;

/** The tables and LOAD statements of one text. */
record Script(Ddl ddl, List<LoadStatement> loads, Faults faults) {
  /**
   * Nothing in a text says whether it is on cards, so it is read so only if that makes more sense.
   */
  static Script of(SqlLines lines) {
    Script whole = read(lines, false);
    if (!lines.mayBeCards()) {
      return whole;
    }
    Script cards = read(lines, true);
    boolean findsMore = cards.size() > whole.size() && !whole.faults.isBetterThan(cards.faults);
    return whole.size() == 0 || findsMore || cards.faults.isBetterThan(whole.faults)
        ? cards
        : whole;
  }

  private static Script read(SqlLines lines, boolean asCards) {
    SqlTokens in = new SqlTokens(lines.code(asCards));
    Faults faults = new Faults(in);
    return new Script(
        new Ddl(in, faults), LoadStatement.allIn(in, new Job(lines.all()), faults), faults);
  }

  private int size() {
    return ddl.size() + loads.size();
  }
}
