package io.sparkebcdic.core.audit;

import io.sparkebcdic.core.decode.BadValue;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.framing.Nesting;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.framing.SavedRecord;
import io.sparkebcdic.core.layout.Layout;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The records that a batch loses to bad values, as they are saved. */
final class BadRecords {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private BadRecords() {}

  /**
   * In the order of the file, and with the children of each.
   *
   * @param layout the one that read the file, which may be an ASCII twin of the given one
   */
  static List<SavedRecord> of(
      String file, Layout layout, Layout given, Records records, List<BadValue> faults) {
    Map<Integer, List<String>> reasons = new TreeMap<>();
    for (BadValue bad : faults) {
      reasons
          .computeIfAbsent(bad.record(), record -> new ArrayList<>())
          .add("The record " + bad.describe());
    }
    Nesting nesting = records.nesting;
    for (int record = 0; nesting != null && record < records.count; record++) {
      if (reasons.containsKey(nesting.parentOf(record))) {
        reasons.computeIfAbsent(record, child -> new ArrayList<>()).add("Its parent was left out.");
      }
    }
    String page = layout.root().page().name();
    List<SavedRecord> saved = new ArrayList<>();
    reasons.forEach(
        (record, own) -> {
          long parent = records.parentOffsetOf(record);
          int start = records.starts[record];
          byte[] bytes = records.copyOf(record);
          saved.add(
              new SavedRecord(
                  records.origins == null ? file : records.origins[record].file(),
                  records.numberOf(record),
                  records.offsetOf(record),
                  parent < 0 ? null : parent,
                  own,
                  layout.lead() == 0
                      ? null
                      : HEX.formatHex(records.data, start - layout.lead(), start),
                  page.equals(given.root().page().name()) ? null : page,
                  HEX.formatHex(layout.width() == 1 ? bytes : LineStyle.narrowed(bytes))));
        });
    return saved;
  }
}
