package io.sparkebcdic.core.framing;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.options.RecordOptions;
import io.sparkebcdic.core.options.Storage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The framings that options name. */
public final class Framings {

  private Framings() {}

  /** The length of a fixed record, or 0 if neither an option nor a layout gives one. */
  public static int fixedLength(Options options, Layout layout) {
    RecordOptions records = options.records();
    return records.fixedLength() > 0 || !layout.isDescribed()
        ? records.fixedLength()
        : layout.length() + records.recordStart();
  }

  /** Refuses options that no file could be read with. */
  public static void requireReadable(Options options, Layout layout) {
    RecordFormat format = options.records().format();
    if (format == RecordFormat.F
        && options.records().lengthRule() == null
        && fixedLength(options, layout) == 0) {
      throw new EbcdicException(
          "recordFormat=F needs a record length. Give a layout, or the option recordLength.");
    }
    if ((format == RecordFormat.LINES || format == RecordFormat.LSEQ)
        && options.codePage().family() == CodePage.Family.WIDE) {
      throw new EbcdicException(
          "Code page "
              + options.codePage()
              + " has no single-byte newline, so it cannot be cut into lines. Name it only for its"
              + " fields, with codePage.<item>.");
    }
  }

  /** The framing that the options fix without a look at the file, or null. */
  public static @Nullable Framing named(Options options, Layout layout) {
    RecordOptions records = options.records();
    if (records.prefix() != null) {
      return new PrefixFraming(records.prefix(), records.adjustment());
    }
    if (records.lengthRule() != null) {
      return new ComputedFraming(layout, records.lengthRule(), records.recordStart());
    }
    return switch (records.format()) {
      case AUTO -> null;
      case V, VB, VBS ->
          switch (records.blocks()) {
            case AUTO -> null;
            case FALSE -> IbmFraming.UNBLOCKED;
            case TRUE -> IbmFraming.BLOCKED;
            case EXTENDED -> IbmFraming.EXTENDED;
          };
      case F -> new FixedFraming(fixedLength(options, layout));
      case LINES, LSEQ ->
          lines(
              options.codePage().family() == CodePage.Family.EBCDIC,
              records.format() == RecordFormat.LSEQ,
              options,
              layout);
      case ZOWE -> PrefixFraming.ZOWE;
      case GNUCOBOL -> PrefixFraming.GNUCOBOL;
      case FTPBLOCK -> new FtpBlockFraming();
      case MICROFOCUS -> new MicroFocusFraming();
      case IMS -> new ImsFraming();
    };
  }

  public static LineFraming lines(
      boolean ebcdic, boolean lineSequential, Options options, Layout layout) {
    int shortest =
        layout.header().records() + layout.trailer().records() > 0
            ? 0
            : layout.binaryFields().stream()
                .filter(Framings::isInEveryRecord)
                .mapToInt(field -> options.records().recordStart() + field.end())
                .max()
                .orElse(0);
    return new LineFraming(
        ebcdic,
        lineSequential,
        lineSequential && !layout.needsLength() ? fixedLength(options, layout) : 0,
        shortest,
        new LineStyle(
            options.records().lineEnd(),
            lineSequential && !ebcdic && options.storage().dialect() == Storage.Dialect.MICROFOCUS,
            layout.width() > 1));
  }

  private static boolean isInEveryRecord(Item item) {
    Item parent = item.parent();
    return item.anchor() == null
        && item.counter() == null
        && item.when() == null
        && item.area().size() == 1
        && (parent == null || isInEveryRecord(parent));
  }

  /** The options that choose this framing, by their keys. */
  static Map<String, String> options(Option option, Object value) {
    return Map.of(option.toString(), value.toString());
  }

  static Map<String, String> options(
      Option first, Object value, Option second, Object secondValue) {
    Map<String, String> options = new LinkedHashMap<>(options(first, value));
    options.putAll(options(second, secondValue));
    return Collections.unmodifiableMap(options);
  }
}
