package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.layout.Layout;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file is read, or why not.
 *
 * @param layout the spec's own, or its ASCII twin for a format from an ASCII system
 * @param refusal null if the file fits
 * @param cure the options to add, if some were found under which the sample is read well
 * @param hint a sentence for a failure that reading meets later, or nothing
 * @param isCutShort whether the refusal is of a file that ends early, and fits no other options
 */
public record Verdict(
    Framing framing,
    Layout layout,
    @Nullable String refusal,
    @Nullable Map<String, String> cure,
    String hint,
    boolean isCutShort) {
  Verdict(
      Framing framing,
      Layout layout,
      @Nullable String refusal,
      @Nullable Map<String, String> cure,
      String hint) {
    this(framing, layout, refusal, cure, hint, false);
  }

  /** What to try after a break. */
  public String advice() {
    return hint.isEmpty() ? Refusals.afterBreak(framing) : hint;
  }
}
