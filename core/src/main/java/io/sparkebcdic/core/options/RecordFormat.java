package io.sparkebcdic.core.options;

import io.sparkebcdic.EbcdicException;
import java.util.Arrays;
import java.util.Locale;

/** The values of {@code recordFormat}, without their synonyms. */
public enum RecordFormat {
  AUTO,
  F,
  V,
  VB,
  VBS,
  LINES,
  LSEQ,
  ZOWE,
  FTPBLOCK,
  MICROFOCUS,
  GNUCOBOL,
  IMS;

  static RecordFormat named(String name) {
    return switch (name.strip().toUpperCase(Locale.ROOT)) {
      case "FB", "FA", "FM", "FBA", "FBM", "FBS" -> F;
      case "VA", "VM" -> V;
      case "VBA", "VBM" -> VB;
      case "VS" -> VBS;
      case "D", "D2", "T" ->
          throw new EbcdicException(
              "recordFormat="
                  + name
                  + " is Cobrix's name for text. Use lseq for ASCII lines, or lines for EBCDIC"
                  + " ones.");
      default ->
          valueOf(
              OptionType.keyword(
                  Option.RECORD_FORMAT, name, Arrays.stream(values()).map(Enum::name).toList()));
    };
  }

  /** Whether this means IBM's descriptors. Only writing tells the three apart. */
  public boolean isVariable() {
    return this == V || this == VB || this == VBS;
  }

  public boolean isLines() {
    return this == LINES || this == LSEQ;
  }

  /** Whether files of this format come from ASCII systems. */
  public boolean isAscii() {
    return this == LSEQ || this == MICROFOCUS || this == GNUCOBOL;
  }
}
