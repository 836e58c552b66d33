package io.sparkebcdic.core.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.TextTable;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.decode.FieldWalk;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Findings, for a terminal. */
final class TextReport {
  private static final int MOST_FIELDS_SHOWN = 200;
  private static final int BYTES_DUMPED = 96;

  private final Findings findings;
  private final StringBuilder out = new StringBuilder();

  TextReport(Findings findings) {
    this.findings = findings;
  }

  String render(int shownRecord) {
    line("Result", findings.result());
    findings.notes.forEach(note -> line(note.label(), note.text()));
    if (findings.solution.problem() != null && !findings.isMasked) {
      dump(findings.solution.sample().bytes);
    }
    if (!findings.records.isEmpty()) {
      fields();
      record(Math.min(Math.max(shownRecord, 1), findings.records.size()));
    }
    if (findings.solution.isAccepted()) {
      out.append("\nTo read it\n").append(ReadSnippet.of(findings));
    }
    return out.toString();
  }

  private void line(String label, String text) {
    out.append(String.format(Locale.ROOT, "%-11s%s\n", label, Messages.printable(text)));
  }

  private void fields() {
    TextTable table = new TextTable("field", "type", "valid", "null", "bad", "");
    for (FieldTally tally : findings.tallies.values()) {
      List<String> shares = tally.shares();
      table.add(
          tally.item,
          requireNonNull(tally.item.codec()).type(),
          shares.get(0),
          shares.get(1),
          shares.get(2),
          tally.remark());
    }
    out.append("\nValues in the sample\n").append(table.render("  "));
  }

  private void record(int number) {
    TextTable table = new TextTable("offset", "field", "bytes", "value");
    List<FieldWalk.Found> fields =
        findings.fieldsOf(findings.layout, findings.records.get(number - 1));
    for (FieldWalk.Found field : fields.subList(0, Math.min(fields.size(), MOST_FIELDS_SHOWN))) {
      table.add(
          field.offset(),
          field.item(),
          findings.isMasked
              ? kinds(field)
              : hex(field.bytes(), 0, 12) + (field.bytes().length > 12 ? "..." : ""),
          findings.isMasked ? masked(field) : shown(field));
    }
    out.append("\nRecord ")
        .append(number)
        .append('\n')
        .append(table.render("  "))
        .append(
            fields.size() > MOST_FIELDS_SHOWN
                ? "  and " + (fields.size() - MOST_FIELDS_SHOWN) + " more\n"
                : "");
  }

  private static String kinds(FieldWalk.Found field) {
    return IntStream.range(0, Math.min(field.bytes().length, 24))
        .mapToObj(
            at ->
                Mask.character(
                    Objects.toString(field.item().page().textOf(field.bytes(), at, at + 1), "")))
        .collect(joining());
  }

  static String masked(FieldWalk.Found field) {
    return field.problem() != null
        ? "BAD: " + Mask.sentences(field.problem())
        : field.value() == null ? "null" : Mask.HIDDEN;
  }

  static String shown(FieldWalk.Found field) {
    Object value = field.value();
    return field.problem() != null
        ? "BAD: " + field.problem()
        : Messages.printable(
            value instanceof byte[]
                ? "(binary)"
                : value instanceof BigDecimal decimal
                    ? decimal.toPlainString()
                    : value instanceof String string
                        ? Messages.quote(string)
                        : String.valueOf(value));
  }

  private void dump(byte[] bytes) {
    TextTable table = new TextTable("offset", "bytes", "as EBCDIC", "as ASCII");
    for (int at = 0; at < Math.min(bytes.length, BYTES_DUMPED); at += 16) {
      int end = Math.min(bytes.length, at + 16);
      table.add(
          at,
          hex(bytes, at, 16),
          Messages.printable(requireNonNull(CodePages.ebcdic().textOf(bytes, at, end))),
          new String(bytes, at, end - at, ISO_8859_1).replaceAll("[^ -~]", "."));
    }
    out.append("\nFirst bytes\n").append(table.render("  "));
  }

  private static String hex(byte[] bytes, int from, int most) {
    return HexFormat.of()
        .withUpperCase()
        .formatHex(bytes, from, Math.min(bytes.length, from + most));
  }
}
