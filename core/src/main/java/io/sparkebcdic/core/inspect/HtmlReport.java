package io.sparkebcdic.core.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.codepage.ByteKind;
import io.sparkebcdic.core.codepage.CodePage;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Findings as one static page. All its styles are under one class, so a notebook can embed it. */
final class HtmlReport {
  private static final int MOST_FIELDS = 300;
  private static final int RECORDS_SHOWN = 12;
  private static final int BYTES_SHOWN = 400;
  private static final int RECORDS_MAPPED = 100;
  private static final int BYTES_MAPPED = 600;
  private static final int COLOURS = 6;

  // Colours are translucent, and text keeps that of its surroundings, so any theme shows through.
  private static final String STYLE =
      """
      .ebcdic{font:14px/1.45 system-ui,sans-serif;text-align:left}
      .ebcdic h2{font-size:1.1em;margin:1.3em 0 .4em}
      .ebcdic table{border-collapse:collapse}
      .ebcdic td,.ebcdic th{padding:1px 14px 1px 0;text-align:left;vertical-align:top;background:none}
      .ebcdic td:first-child{white-space:nowrap}
      .ebcdic .verdict{padding:8px 12px;border-left:4px solid #2a6;background:#2a62;font-weight:600}
      .ebcdic .refused{border-color:#e53;background:#e532}
      .ebcdic .doubted{border-color:#d90;background:#d902}
      .ebcdic pre{margin:0;padding:8px;background:#8882;white-space:pre-wrap;overflow-wrap:anywhere}
      .ebcdic .wide{overflow-x:auto;white-space:nowrap;padding-bottom:6px}
      .ebcdic .record{margin-bottom:5px}
      .ebcdic .record span{display:inline-block;white-space:pre;font:12px/1.3 monospace;overflow:hidden;vertical-align:top}
      .ebcdic .map{display:flex;height:4px}
      .ebcdic .map i{flex:none}
      .ebcdic .key{padding:0 6px;margin-right:4px}
      .ebcdic .c0{background:#48f5}.ebcdic .c1{background:#fa25}.ebcdic .c2{background:#2b85}
      .ebcdic .c3{background:#b6f5}.ebcdic .c4{background:#2cd5}.ebcdic .c5{background:#cc25}
      .ebcdic .bad{background:#f338;text-decoration:underline}
      .ebcdic .BLANK{background:#8882}.ebcdic .LOW_VALUE{background:#8889}
      .ebcdic .ZERO{background:#2b86}.ebcdic .DIGIT{background:#2b8c}
      .ebcdic .LETTER{background:#48fb}.ebcdic .PUNCTUATION{background:#b6fa}
      .ebcdic .SIGN{background:#f33b}.ebcdic .DIGITS{background:#fa2b}.ebcdic .OTHER{background:#c5a7}
      """;

  private final Findings findings;
  private final StringBuilder out = new StringBuilder();

  HtmlReport(Findings findings) {
    this.findings = findings;
  }

  String render() {
    out.append(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"color-scheme\""
            + " content=\"light dark\">");
    element("title", "", findings.path);
    out.append("</head><body><div class=\"ebcdic tex2jax_ignore mathjax_ignore\"><style>")
        .append(STYLE)
        .append("</style>");
    element(
        "p",
        !findings.isSolved
            ? "verdict refused"
            : findings.isInDoubt() ? "verdict doubted" : "verdict",
        findings.result());
    out.append("<table>");
    findings.notes.forEach(note -> row("td", note.label(), note.text()));
    out.append("</table>");
    if (findings.solution.isAccepted()) {
      element("h2", "", "To read it");
      element("pre", "", ReadSnippet.of(findings).stripIndent().stripTrailing());
    }
    if (!findings.solution.spec().layout().isDescribed() || findings.records.isEmpty()) {
      map();
    }
    if (!findings.records.isEmpty()) {
      records();
      fields();
    }
    return out.append("</div></body></html>\n").toString();
  }

  private void records() {
    element("h2", "", "Records as bytes, coloured by field");
    out.append("<div class=\"wide\">");
    findings.records.stream().limit(RECORDS_SHOWN).forEach(this::record);
    out.append("</div>");
  }

  /** Of overlaid fields, the first is shown. */
  private void record(byte[] record) {
    int end = Math.min(record.length, BYTES_SHOWN * findings.layout.width());
    int at = 0;
    int colour = 0;
    out.append("<div class=\"record\">");
    for (FieldWalk.Found field : findings.fieldsOf(findings.layout, record)) {
      if (field.offset() >= at && field.offset() < end && field.bytes().length > 0) {
        bytes(record, at, field.offset(), "", "no field", findings.layout.root().page());
        at = Math.min(end, field.offset() + field.bytes().length);
        bytes(
            record,
            field.offset(),
            at,
            field.problem() == null ? "c" + colour % COLOURS : "bad",
            field.item() + ": " + TextReport.shown(field),
            field.item().page());
        colour++;
      }
    }
    bytes(record, at, end, "", "no field", findings.layout.root().page());
    out.append(
            end < record.length ? "<span> and " + (record.length - end) + " more bytes</span>" : "")
        .append("</div>\n");
  }

  private void bytes(byte[] record, int from, int to, String style, String title, CodePage page) {
    if (from < to) {
      String text =
          IntStream.range(from, to)
              .mapToObj(at -> Objects.toString(page.textOf(record, at, at + 1), ""))
              .map(
                  character ->
                      (character.length() == 1 ? TextReport.printable(character) : ".") + " ")
              .collect(joining());
      out.append("<span class=\"")
          .append(style)
          .append("\" style=\"width:")
          .append(2 * (to - from))
          .append("ch\" title=\"")
          .append(escaped(title))
          .append("\">")
          .append(HexFormat.of().withUpperCase().formatHex(record, from, to))
          .append("\n<bdo dir=\"ltr\">")
          .append(escaped(text))
          .append("</bdo></span>");
    }
  }

  private void fields() {
    element("h2", "", "Values in the sample");
    out.append("<table>");
    row("th", "field", "type", "valid", "null", "bad", "");
    findings.tallies.values().stream()
        .limit(MOST_FIELDS)
        .forEach(
            tally -> {
              List<String> shares = tally.shares();
              row(
                  "td",
                  tally.item.toString(),
                  requireNonNull(tally.item.codec()).type().toString(),
                  shares.get(0),
                  shares.get(1),
                  shares.get(2),
                  tally.remark());
            });
    out.append("</table>");
    if (findings.tallies.size() > MOST_FIELDS) {
      element(
          "p",
          "",
          "And "
              + (findings.tallies.size() - MOST_FIELDS)
              + " more fields, which the text and JSON reports list.");
    }
  }

  /** Where no record could be cut, the first bytes stand in rows of one length. */
  private void map() {
    byte[] first = findings.solution.sample().bytes;
    ByteKind[] kinds = ByteKind.tableFor(first, first.length);
    Stream<byte[]> rows =
        !findings.records.isEmpty()
            ? findings.records.stream()
            : IntStream.iterate(0, at -> at < first.length, at -> at + RECORDS_MAPPED)
                .mapToObj(
                    at ->
                        Arrays.copyOfRange(first, at, Math.min(first.length, at + RECORDS_MAPPED)));
    element("h2", "", "Kinds of byte");
    out.append("<p>");
    Arrays.stream(ByteKind.values())
        .forEach(
            kind ->
                element(
                    "span",
                    "key " + kind,
                    kind == ByteKind.SIGN
                        ? "packed sign"
                        : kind == ByteKind.DIGITS
                            ? "packed digits"
                            : kind.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    out.append("</p><div class=\"wide\">");
    rows.limit(RECORDS_MAPPED)
        .forEach(
            row -> {
              out.append("<div class=\"map\">");
              for (int at = 0, start = 0, end = Math.min(row.length, BYTES_MAPPED);
                  at < end;
                  at++) {
                if (at + 1 == end || kinds[row[at + 1] & 0xFF] != kinds[row[at] & 0xFF]) {
                  out.append("<i class=")
                      .append(kinds[row[at] & 0xFF])
                      .append(" style=width:")
                      .append(4 * (at + 1 - start))
                      .append("px></i>");
                  start = at + 1;
                }
              }
              out.append("</div>\n");
            });
    out.append("</div>");
  }

  private void row(String cell, String... texts) {
    out.append("<tr>");
    Arrays.stream(texts).forEach(text -> element(cell, "", text));
    out.append("</tr>\n");
  }

  private void element(String tag, String style, String text) {
    out.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(tag)
        .append('>');
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
