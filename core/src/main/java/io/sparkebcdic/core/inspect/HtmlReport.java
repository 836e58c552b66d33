package io.sparkebcdic.core.inspect;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.codepage.ByteKind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Findings as one static page. All its styles are under one class, so a notebook can embed it. */
final class HtmlReport {
  private static final int MOST_FIELDS = 300;
  private static final int RECORDS_MAPPED = 100;
  private static final int BYTES_MAPPED = 600;

  // Colours are translucent, and text keeps that of its surroundings, so any theme shows through.
  // A notebook's own rules for tables are more specific than these, which are therefore important.
  private static final String STYLE =
      """
      .ebcdic{font:14px/1.45 system-ui,sans-serif;text-align:left}
      .ebcdic h2{font-size:1.1em;margin:1.3em 0 .4em}
      .ebcdic h3{font-size:1em;margin:.9em 0 .2em;padding:1px 8px}
      .ebcdic table{border-collapse:collapse;margin:0!important;table-layout:auto!important;font-size:inherit!important;color:inherit!important}
      .ebcdic tr{background:none!important}
      .ebcdic td,.ebcdic th{padding:1px 14px 1px 0!important;text-align:left!important;vertical-align:top!important;max-width:none!important}
      .ebcdic td:first-child{white-space:nowrap!important}
      .ebcdic .verdict{padding:8px 12px;border-left:4px solid #2a6;background:#2a62;font-weight:600}
      .ebcdic .refused{border-color:#e53;background:#e532}
      .ebcdic .doubted{border-color:#d90;background:#d902}
      .ebcdic pre{margin:0!important;padding:8px!important;background:#8882!important;white-space:pre-wrap;overflow-wrap:anywhere}
      .ebcdic .wide{overflow-x:auto;white-space:nowrap;padding-bottom:6px}
      .ebcdic .records td,.ebcdic .records th{padding:1px 0 2px 2px!important;white-space:pre!important;font:12px/1.3 monospace;border:solid #8886!important;border-width:0 0 1px 1px!important}
      .ebcdic .records th{font:600 11px system-ui,sans-serif;padding-right:6px!important;border-bottom-width:0!important}
      .ebcdic .ruler{opacity:.7}
      .ebcdic .t0{border-left:6px solid #48f}.ebcdic .t1{border-left:6px solid #fa2}.ebcdic .t2{border-left:6px solid #2b8}
      .ebcdic .t3{border-left:6px solid #b6f}.ebcdic .t4{border-left:6px solid #2cd}.ebcdic .t5{border-left:6px solid #cc2}
      .ebcdic .map{display:flex;height:4px}
      .ebcdic .map i{flex:none}
      .ebcdic .key{padding:0 6px;margin-right:4px}
      .ebcdic .c0{background:#48f5}.ebcdic .c1{background:#fa25}.ebcdic .c2{background:#2b85}
      .ebcdic .c3{background:#b6f5}.ebcdic .c4{background:#2cd5}.ebcdic .c5{background:#cc25}
      .ebcdic .bad{background:#f338;text-decoration:underline}.ebcdic .faulty td{background:#f334;font-weight:600}
      .ebcdic .BLANK{background:#8882}.ebcdic .LOW_VALUE{background:#8889}
      .ebcdic .ZERO{background:#2b86}.ebcdic .DIGIT{background:#2b8c}
      .ebcdic .LETTER{background:#48fb}.ebcdic .PUNCTUATION{background:#b6fa}
      .ebcdic .SIGN{background:#f33b}.ebcdic .DIGITS{background:#fa2b}.ebcdic .OTHER{background:#c5a7}
      """;

  private final Findings findings;
  private final Html out = new Html();

  HtmlReport(Findings findings) {
    this.findings = findings;
  }

  String render() {
    out.raw(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"color-scheme\""
            + " content=\"light dark\">");
    out.element("title", "", findings.path);
    out.raw("</head><body><div class=\"ebcdic tex2jax_ignore mathjax_ignore\"><style>")
        .raw(STYLE)
        .raw("</style>");
    out.element(
        "p",
        !findings.isSolved
            ? "verdict refused"
            : findings.isInDoubt() ? "verdict doubted" : "verdict",
        findings.result());
    out.raw("<table>");
    findings.notes.forEach(note -> row("td", "", Stream.of(note.label(), note.text())));
    out.raw("</table>");
    if (findings.solution.isAccepted()) {
      out.element("h2", "", "To read it");
      out.element("pre", "", ReadSnippet.of(findings).stripTrailing());
    }
    if (!findings.solution.spec().layout().isDescribed() || findings.records.isEmpty()) {
      map();
    }
    if (!findings.records.isEmpty()) {
      new RecordStrips(findings, out).render();
      fields();
    }
    return out.raw("</div></body></html>\n").toString();
  }

  private void fields() {
    out.element("h2", "", "Values in the sample").raw("<div class=\"wide\"><table>");
    row(
        "th",
        "",
        Stream.of(
            "field",
            "type",
            "valid",
            "null",
            "bad",
            findings.isMasked ? "" : "least",
            findings.isMasked ? "" : "greatest",
            ""));
    int shown = 0;
    for (FieldTally tally : findings.tallies.values()) {
      // A field with bad values shows wherever it is.
      if (shown < MOST_FIELDS || (tally.hasBadValues() && shown < 2 * MOST_FIELDS)) {
        shown++;
        row(
            "td",
            tally.hasBadValues() ? "faulty" : "",
            Stream.of(
                    List.of(
                        tally.item.toString(),
                        requireNonNull(tally.item.codec()).type().toString()),
                    tally.shares(),
                    findings.isMasked ? List.of("", "") : tally.range(),
                    List.of(tally.remark()))
                .flatMap(List::stream));
      }
    }
    out.raw("</table></div>");
    if (findings.tallies.size() > shown) {
      out.element(
          "p",
          "",
          "And "
              + (findings.tallies.size() - shown)
              + " more fields, which the text and JSON reports list.");
    }
  }

  /** Where no record could be cut, the first bytes stand in rows of one length. */
  private void map() {
    byte[] first = findings.solution.sample().bytes;
    // The zeros before a number would tell its size.
    ByteKind[] kinds =
        Arrays.stream(ByteKind.tableFor(first, first.length))
            .map(kind -> findings.isMasked && kind == ByteKind.ZERO ? ByteKind.DIGIT : kind)
            .toArray(ByteKind[]::new);
    Stream<byte[]> rows =
        !findings.records.isEmpty()
            ? findings.records.stream()
            : IntStream.iterate(0, at -> at < first.length, at -> at + RECORDS_MAPPED)
                .mapToObj(
                    at ->
                        Arrays.copyOfRange(first, at, Math.min(first.length, at + RECORDS_MAPPED)));
    out.element("h2", "", "Kinds of byte");
    out.raw("<p>");
    Arrays.stream(ByteKind.values())
        .forEach(
            kind ->
                out.element(
                    "span",
                    "key " + kind,
                    kind == ByteKind.SIGN
                        ? "packed sign"
                        : kind == ByteKind.DIGITS
                            ? "packed digits"
                            : kind.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    out.raw("</p><div class=\"wide\">");
    rows.limit(RECORDS_MAPPED)
        .forEach(
            row -> {
              out.raw("<div class=\"map\">");
              for (int at = 0, start = 0, end = Math.min(row.length, BYTES_MAPPED);
                  at < end;
                  at++) {
                if (at + 1 == end || kinds[row[at + 1] & 0xFF] != kinds[row[at] & 0xFF]) {
                  out.raw(
                      "<i class="
                          + kinds[row[at] & 0xFF]
                          + " style=width:"
                          + 4 * (at + 1 - start)
                          + "px></i>");
                  start = at + 1;
                }
              }
              out.raw("</div>\n");
            });
    out.raw("</div>");
  }

  private void row(String cell, String style, Stream<String> texts) {
    out.open("tr", "class", style);
    texts.forEach(text -> out.element(cell, "", text));
    out.raw("</tr>\n");
  }
}
