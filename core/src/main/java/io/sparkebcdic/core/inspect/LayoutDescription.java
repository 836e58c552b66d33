package io.sparkebcdic.core.inspect;

import io.sparkebcdic.core.Json;
import io.sparkebcdic.core.diff.FieldFacts;
import io.sparkebcdic.core.diff.FileDiff;
import io.sparkebcdic.core.diff.KeyedDiff;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.Table;
import io.sparkebcdic.core.layout.Tables;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout as JSON, for programs. */
public final class LayoutDescription {
  private LayoutDescription() {}

  /**
   * Its length, its fields and the options of its tables. With the option {@code key}, also how
   * Spark compares two files.
   */
  public static String json(RecordSpec spec) {
    Layout layout = spec.layout();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("length", layout.length() / layout.width());
    description.put("fields", FieldFacts.of(layout));
    description.put("tables", tables(layout, spec.options()));
    if (spec.options().has(Option.KEY)) {
      description.put("diff", KeyedDiff.of(spec.with(FileDiff.forComparing(spec.options()))));
    }
    return Json.pretty(description);
  }

  /**
   * For each table, the options to add, and with a null those to remove. A record of no type must
   * not vanish unseen: it is bad, unless the options keep such records, and then they have a table.
   */
  private static Map<String, Map<String, @Nullable String>> tables(Layout layout, Options options) {
    Tables tables = layout.tables();
    Options.OtherRecords rule =
        options.has(Option.OTHER_RECORDS) ? layout.otherRecords() : Options.OtherRecords.BAD;
    boolean keepsOthers =
        rule == Options.OtherRecords.KEEP
            || (rule == Options.OtherRecords.BAD && options.mode() == Options.Mode.PERMISSIVE);
    Map<String, Map<String, @Nullable String>> byName = new LinkedHashMap<>();
    for (Table table :
        Stream.concat(tables.all().stream(), tables.others().filter(others -> keepsOthers).stream())
            .toList()) {
      Map<String, @Nullable String> own = new LinkedHashMap<>();
      own.put(Option.ROWS_OF.toString(), table.name());
      if (tables.others().isPresent() && !options.has(Option.OTHER_RECORDS)) {
        own.put(Option.OTHER_RECORDS.toString(), "bad");
      }
      if (table.isEdge() && options.has(Option.WHERE)) {
        own.put(Option.WHERE.toString(), null);
      }
      byName.put(table.name(), own);
    }
    return byName;
  }
}
