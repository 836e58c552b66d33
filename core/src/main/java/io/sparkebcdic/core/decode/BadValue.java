package io.sparkebcdic.core.decode;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import java.util.Arrays;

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

  /** The field at this index of the batch's record {@code own}, which belongs to a row's record. */
  public static BadValue in(
      Records records, int own, int record, Item item, int at, String reason) {
    int end = Math.min(at + item.length(), records.ends[own]);
    byte[] bytes = at < end ? Arrays.copyOfRange(records.data, at, end) : new byte[0];
    return new BadValue(
        record, records.offsets[own], item, at - records.starts[own], bytes, reason);
  }

  /** The same fault, in a batch where its record has another number. */
  public BadValue inRecord(int other) {
    return new BadValue(other, recordOffset, item, offset, bytes, reason);
  }

  /** As {@code _errors} names its field. */
  public String field() {
    return isWholeRecord() ? "_record" : item.toString();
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
