package io.sparkebcdic.core.layout.positions;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.layout.LayoutText;
import io.sparkebcdic.core.layout.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as CSV or Markdown: its heading, and the rows under it that are not empty. */
record Sheet(Heading heading, Place place, List<Sheet.Row> rows) {
  record Row(List<String> cells, Place place) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  static final Pattern RANGE = Pattern.compile("(?i)(\\d{1,9}) ?(?:[-–—:]|\\.\\.|to) ?(\\d{1,9})");

  /** As spreadsheets show a whole number. A point before three digits could mean either thing. */
  private static final Pattern NUMBER =
      Pattern.compile("'?([-+]?(?:\\d{1,9}|[1-9]\\d{0,2}(?:[, '’]\\d{3}){1,2}))(?:[.,]00?)?");

  private static final int MOST_TITLE_ROWS = 50;

  /** Lists of columns in programs and SQL, and their comments, can look like a heading. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)/\\*|\\bDIVISION\\.|\\bPIC\\s++[X9S]|\\b(CREATE|INTO)\\s++TABLE\\b|\\bINSERT\\s++INTO\\b"
              + "|^\\s*+(DCL|DECLARE|SELECT|EXEC)\\b");

  private static final Pattern COMMENT =
      Pattern.compile("(.{6}|\\s*+)\\*(?!\\*\\w).*|\\s*+(--|//).*");
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]++");
  private static final Pattern EMPHASIS = Pattern.compile("^(\\*\\*|__|`)(.*)\\1$");
  private static final Pattern NO_CONTENT = Pattern.compile("[-–—:=]*+");

  static Optional<Sheet> in(LayoutText text) {
    return Stream.of(',', ';', '\t', '|')
        .flatMap(delimiter -> read(text, delimiter).stream())
        .findFirst();
  }

  private static Optional<Sheet> read(LayoutText text, char delimiter) {
    CSVFormat.Builder format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(true);
    if (delimiter == '|') {
      format.setEscape('\\');
    }
    Sheet sheet = null;
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text.text().replace("\uFEFF", ""), format.get())) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Sheet::plain).toList();
        Place place = new Place(text.name(), line, String.join(String.valueOf(delimiter), record));
        line = (int) parser.getCurrentLineNumber() + 1;
        if (sheet != null) {
          requireOneRow(record, delimiter, place);
          sheet.add(cells, place);
        } else if (record.getRecordNumber() > MOST_TITLE_ROWS
            || CODE.matcher(place.text()).find()) {
          break;
        } else if (!COMMENT.matcher(place.text()).matches()) {
          sheet =
              Heading.of(cells)
                  .map(found -> new Sheet(found, place, new ArrayList<>()))
                  .orElse(null);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (sheet != null) {
        throw new Place(text.name(), line, "")
            .error(
                "a cell of this row starts with a quote that is never closed. Close it, or remove"
                    + " it");
      }
    }
    return Optional.ofNullable(sheet);
  }

  /** A stray quote, such as a ditto mark, makes one cell of all the rows up to the next. */
  private static void requireOneRow(CSVRecord record, char delimiter, Place place) {
    boolean holdsRow =
        record.stream()
            .flatMap(cell -> cell.lines().skip(1))
            .map(line -> line.split(Pattern.quote(String.valueOf(delimiter)), -1))
            .anyMatch(
                cells ->
                    cells.length >= Math.max(2, record.size() - 1)
                        && cells[0].matches("[\\w#@$ -]*+")
                        && Stream.of(cells)
                            .anyMatch(cell -> cell.matches(" *+[\\d.-]++ *+|.*\\(\\d++\\).*")));
    if (holdsRow) {
      throw place.error(
          "a quote in this row takes the rows after it into its cell. Close it, or remove it");
    }
  }

  private static String plain(String cell) {
    String text = EMPHASIS.matcher(BLANKS.matcher(cell).replaceAll(" ").strip()).replaceFirst("$2");
    return NO_CONTENT.matcher(text).matches() ? "" : text;
  }

  private void add(List<String> cells, Place at) {
    if (heading.isRepeatedBy(cells) && !heading.hasPlaces()) {
      throw at.error(PositionsParser.ONE_RECORD + ". If it only goes on here, remove this heading");
    }
    if (!cells.stream().allMatch(String::isEmpty) && !heading.isRepeatedBy(cells)) {
      if (rows.size() == Limits.LAYOUT_ITEMS) {
        throw at.error(Limits.exceeded("the number of rows", Limits.LAYOUT_ITEMS));
      }
      rows.add(new Row(cells, at));
    }
  }

  static OptionalInt wholeNumberIn(String cell) {
    Matcher number = NUMBER.matcher(cell);
    return number.matches()
        ? OptionalInt.of(Integer.parseInt(number.group(1).replaceAll("[^-\\d]", "")))
        : OptionalInt.empty();
  }
}
