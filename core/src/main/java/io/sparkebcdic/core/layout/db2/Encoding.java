package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an unload stores characters, floats and zones. The user's options win over it.
 *
 * @param scheme EBCDIC, ASCII, UNICODE, or empty
 * @param ccsids for single-byte, mixed and double-byte text, each 0 where none is given
 * @param hasManyPages whether its columns state different CCSIDs, which no one option can replace
 */
record Encoding(
    String scheme,
    List<Integer> ccsids,
    boolean ieeeFloats,
    @Nullable ZoneOffset implicitZone,
    boolean hasManyPages,
    Options options) {
  private static final int NO_CCSID = 65534;

  static Encoding of(
      @Nullable LoadStatement load, String tableScheme, Stream<SqlType> types, Options options) {
    boolean hasManyPages =
        types
                .filter(type -> type.kind().unit() == 1)
                .map(SqlType::ccsid)
                .filter(ccsid -> ccsid != 0 && ccsid != SqlType.UTF_8)
                .distinct()
                .count()
            > 1;
    return load == null
        ? new Encoding(tableScheme, List.of(), false, null, hasManyPages, options)
        : new Encoding(
            load.scheme.isEmpty() && load.ccsids.isEmpty() ? tableScheme : load.scheme,
            load.ccsids,
            load.ieeeFloats,
            load.implicitZone,
            hasManyPages,
            options);
  }

  /** The page of the whole record, or null for the options' own. */
  @Nullable CodePage page() {
    return options.has(Option.CODE_PAGE)
        ? null
        : scheme.equals("UNICODE")
            ? CodePages.named("utf-8")
            : Objects.requireNonNullElseGet(
                numbered(0), () -> scheme.equals("ASCII") ? CodePages.ascii() : options.codePage());
  }

  private int ccsidAt(int index) {
    int ccsid = index < ccsids.size() && !scheme.equals("UNICODE") ? ccsids.get(index) : 0;
    return ccsid >= NO_CCSID ? 0 : ccsid;
  }

  private @Nullable CodePage numbered(int index) {
    return ccsidAt(index) == 0 || options.has(Option.CODE_PAGE)
        ? null
        : CodePages.named(Integer.toString(ccsidAt(index)));
  }

  /**
   * The CCSID of one field, or 0. A statement describes the file, and a table only what Db2 holds,
   * so a column's CCSID counts where the statement has none.
   */
  int ccsidOf(SqlType type, @Nullable SqlType declared) {
    if (type.ccsid() != 0 && !type.equals(declared)) {
      return type.ccsid();
    }
    int ccsid = declared == null || type.form().equals("EXTERNAL") ? 0 : declared.ccsid();
    boolean isWide = type.kind().unit() == 2;
    if (declared == null || declared.kind().unit() != type.kind().unit()) {
      return 0;
    }
    if (ccsid == SqlType.UTF_8) {
      return ccsid;
    }
    boolean isStated =
        ccsidAt(isWide ? 2 : 0) != 0
            || scheme.equals("UNICODE")
            || (scheme.equals("ASCII") && !isWide);
    return isStated ? 0 : ccsid;
  }

  FieldFormat.Alphabet alphabetOf(SqlType type, int ccsid) {
    if (type.kind().unit() == 1) {
      return FieldFormat.Alphabet.PAGE;
    }
    return ccsid == SqlType.UTF_16 || scheme.equals("UNICODE")
        ? FieldFormat.Alphabet.NATIONAL
        : FieldFormat.Alphabet.DOUBLE_BYTE;
  }

  /** The page of one field, or null for the record's. */
  @Nullable CodePage pageOf(SqlType type, int ccsid) {
    if (ccsid == 0 || ccsid >= NO_CCSID) {
      return type.kind().unit() == 2
          ? numbered(2)
          : type.form().equals("MIXED") ? numbered(1) : null;
    }
    if (ccsid == SqlType.UTF_8 || ccsid == SqlType.UTF_16) {
      return CodePages.named(Integer.toString(ccsid));
    }
    if (options.has(Option.CODE_PAGE) && !hasManyPages) {
      return null;
    }
    CodePage own = CodePages.named(Integer.toString(ccsid));
    boolean isTranslated =
        options.has(Option.CODE_PAGE)
            && options.codePage().family() != own.family()
            && own.unit() == 1;
    return isTranslated ? null : own;
  }
}
