package io.sparkebcdic.core.decode;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;

/**
 * A field whose bytes are invalid.
 *
 * @param record the number of its record in the batch; for a header's or trailer's field, that of
 *     the row
 * @param recordOffset where the record that holds it is in the file
 * @param offset where it is in that record
 */
public record BadValue(
    int record, long recordOffset, Item item, int offset, byte[] bytes, String reason) {
  /** A record for which no record type's condition holds. */
  public static BadValue ofUnknownType(Layout layout, Records records, int record) {
    return new BadValue(
        record,
        records.offsets[record],
        layout.root(),
        0,
        records.copyOf(record),
        "it is of no known type: no when.<item> holds for it");
  }

  public boolean isWholeRecord() {
    return item.parent() == null;
  }

  /** The value's place and fault, as the predicate of a sentence on its record. */
  public String describe() {
    if (isWholeRecord()) {
      return "is bad: " + Messages.hex(bytes, 0, bytes.length) + ": " + reason + ".";
    }
    return "has a bad value in "
        + item
        + (item.picture().isEmpty() ? "" : " (" + item.picture() + ")")
        + ", "
        + offset
        + " bytes in: "
        + Messages.hex(bytes, 0, bytes.length)
        + ": "
        + reason
        + ".";
  }
}
