package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.EbcdicException;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The lines that one reading of a text could not understand, so that two readings can be compared.
 */
final class Faults {
  private final SqlTokens in;
  private final NavigableSet<Integer> lines = new TreeSet<>();

  Faults(SqlTokens in) {
    this.in = in;
  }

  /**
   * Runs a step, and returns its refusal, which the caller keeps until it knows that it matters.
   */
  @Nullable EbcdicException of(Runnable step) {
    try {
      step.run();
      return null;
    } catch (EbcdicException refusal) {
      lines.add(in.peek().place().line());
      return refusal;
    }
  }

  /** Of two with as many faults, the one that got further has the more telling message. */
  boolean isBetterThan(Faults other) {
    return lines.size() < other.lines.size()
        || (!lines.isEmpty()
            && lines.size() == other.lines.size()
            && lines.first() > other.lines.first());
  }
}
