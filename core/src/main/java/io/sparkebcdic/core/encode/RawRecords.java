package io.sparkebcdic.core.encode;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.framing.LineStyle;
import io.sparkebcdic.core.layout.Column;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Options;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes rows that have only the column {@code _record}, byte for byte. */
public final class RawRecords {
  private static final String COLUMN = "_record";

  private RawRecords() {}

  /** Whether these rows are such. The columns {@code elsewhere} need no place in the record. */
  public static boolean areRaw(Layout layout, GivenType schema, Collection<String> elsewhere) {
    List<GivenType.Member> own =
        schema.members().stream().filter(member -> !elsewhere.contains(member.name())).toList();
    if (own.size() != 1
        || !own.get(0).name().equalsIgnoreCase(COLUMN)
        || !own.get(0).type().name().equals("binary")
        || Column.byName(layout.columns()).containsKey(COLUMN)) {
      return false;
    }
    if (layout.header().records() + layout.trailer().records() > 0) {
      throw new EbcdicException(
          "Cannot write a header or trailer from _record alone. Leave out the options header,"
              + " trailer and control.<item>, or write the fields.");
    }
    return true;
  }

  /** A record is padded only if the options themselves ask for fixed ones. */
  public static void write(
      byte @Nullable [] bytes, Layout layout, Options options, RecordWriter writer)
      throws IOException {
    if (bytes == null) {
      throw new EbcdicException("Cannot write a row whose _record is null. Filter such rows out.");
    }
    byte[] record = layout.width() == 1 ? bytes : LineStyle.widened(bytes);
    if (options.records().isAuto()
        && options.records().fixedLength() == 0
        && record.length != layout.length()) {
      throw new EbcdicException(
          "Cannot write a _record of "
              + Messages.bytes(bytes.length)
              + " as it is, since records are fixed by default, and the layout has "
              + layout.length()
              + ". Set recordFormat: V keeps each record's length, and F pads it with blanks.");
    }
    writer.write(record, record.length);
  }
}
