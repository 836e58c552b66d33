package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.field.FieldFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Clauses that stand for a picture: Db2's SQL TYPE, and IBM i's FORMAT and LIKE. */
final class HostTypes {
  private static final Pattern SIZED =
      Pattern.compile("(?:XMLAS)?([A-Z]+)\\((\\d{1,9})([KMG]?)\\)");
  private static final Pattern SPECIFIER = Pattern.compile("%.|@S.|@.|.");

  /** The characters that each of FORMAT's specifiers stands for, other than two. */
  private static final Map<String, Integer> WIDTHS =
      Map.ofEntries(
          Map.entry("%j", 3),
          Map.entry("@Y", 4),
          Map.entry("%Y", 4),
          Map.entry("@C", 1),
          Map.entry("%D", 8),
          Map.entry("%R", 5),
          Map.entry("%T", 8),
          Map.entry("%r", 11),
          Map.entry("@Sm", 3),
          Map.entry("@So", 6),
          Map.entry("@St", 1),
          Map.entry("%%", 1),
          Map.entry("@@", 1));

  private static final int ROWID_BYTES = 40;

  /** Three fullwords and a name of 255. */
  private static final int FILE_REFERENCE_BYTES = 267;

  private HostTypes() {}

  /** Reads what follows SQL, and gives the entry the storage that the precompiler would. */
  static void sqlType(TokenStream in, Entry entry) {
    in.acceptRun("TYPE", "IS");
    List<String> words = new ArrayList<>();
    while (in.at(Token.Kind.WORD)
        && !in.peek().is("OCCURS")
        && !in.peek().is("VALUE")
        && !(in.peek().firstOnLine() && Keywords.isLevel(in.peek().word()))) {
      words.add(in.take().word());
    }
    entry.picture = "SQL TYPE " + String.join(" ", words);
    String type =
        String.join("", words)
            .replaceAll("[-_]", "")
            .replace("BINARYLARGEOBJECT", "BLOB")
            .replaceAll("CHAR(ACTER)?LARGEOBJECT", "CLOB")
            .replace("BINARYVARYING", "VARBINARY");
    entry.format = entry.place.explaining(entry.picture, () -> formatOf(type));
  }

  private static FieldFormat formatOf(String type) {
    if (type.matches(".*LOCATOR(VARYING)?|.*LOBFILE")) {
      return FieldFormat.bytes(type.endsWith("FILE") ? FILE_REFERENCE_BYTES : 4);
    }
    if (type.equals("ROWID")) {
      return FieldFormat.varyingBytes(ROWID_BYTES, 2);
    }
    Matcher sized = SIZED.matcher(type);
    long size =
        sized.matches()
            ? Long.parseLong(sized.group(2))
                << (sized.group(3).isEmpty() ? 0 : 10 + 10 * "KMG".indexOf(sized.group(3)))
            : 0;
    return switch (size == 0 ? "" : sized.group(1)) {
      case "BINARY" -> FieldFormat.bytes(size);
      case "VARBINARY" -> FieldFormat.varyingBytes(size, 2);
      case "BLOB" -> FieldFormat.varyingBytes(size, 4);
      case "CLOB" -> FieldFormat.varying(size, FieldFormat.Alphabet.PAGE, 4, false);
      case "DBCLOB" -> FieldFormat.varying(2 * size, FieldFormat.Alphabet.DOUBLE_BYTE, 4, false);
      default ->
          throw new EbcdicException(
              "this type is not read. Write the item out as the precompiler does");
    };
  }

  /** Reads what follows FORMAT. The item is its characters, or its digits if it is packed. */
  static void dateFormat(TokenStream in, Entry entry) {
    in.accept("OF");
    int size = in.accept("DATE") ? 10 : in.accept("TIME") ? 8 : in.accept("TIMESTAMP") ? 26 : 0;
    if (size == 0) {
      throw in.expected("DATE, TIME or TIMESTAMP");
    }
    in.accept("IS");
    if (in.at(Token.Kind.LITERAL)) {
      size =
          SPECIFIER
              .matcher(in.take().text())
              .results()
              .map(MatchResult::group)
              .mapToInt(part -> WIDTHS.getOrDefault(part, Math.min(2, part.length())))
              .sum();
    }
    if (in.accept("SIZE")) {
      in.accept("IS");
      if (!in.peek().word().matches("\\d{1,3}")) {
        throw in.expected("a size");
      }
      size = Integer.parseInt(in.take().text());
      if (in.accept("LOCALE") && in.at(Token.Kind.WORD)) {
        in.take();
      }
    }
    entry.dateSize = size;
  }

  /** The {@code (+2)} after LIKE and its name, of which the name's word may hold the start. */
  static int adjustment(String start, TokenStream in) {
    StringBuilder text = new StringBuilder(start);
    while (text.indexOf(")") < 0
        && in.at(Token.Kind.WORD)
        && (text.length() > 0 || in.peek().word().startsWith("("))) {
      text.append(in.take().text());
    }
    if (text.length() > 0 && !text.toString().matches("\\([-+]?\\d{1,7}\\)")) {
      throw in.expected("a change of length such as (+2)");
    }
    return text.length() == 0 ? 0 : Integer.parseInt(text.substring(1, text.length() - 1));
  }

  /** Gives an entry the picture, usage and sign of the one that it is like. */
  static void copyLike(Entry entry, Entry model, int modelLength) {
    for (Entry above = model; above != null; above = above.parent) {
      entry.usage = entry.usage == null ? above.usage : entry.usage;
      entry.sign = entry.sign == null ? above.sign : entry.sign;
    }
    entry.format = model.format;
    entry.dateSize = model.dateSize;
    entry.blankWhenZero = model.blankWhenZero;
    entry.picture = model.picture;
    if (!model.children.isEmpty()) {
      entry.usage = null;
      entry.picture = "X(" + modelLength + ")";
    }
    if (entry.likeAdjustment != 0) {
      Matcher first =
          Pattern.compile("(?i)(S?)(?:([9X])\\((\\d{1,8})\\)|(([9X])\\5*+))(V.*)?")
              .matcher(Objects.toString(entry.picture, ""));
      if (!first.matches()) {
        throw entry.place.error("LIKE can change the length only of a plain picture");
      }
      boolean counted = first.group(2) != null;
      entry.picture =
          first.group(1)
              + first.group(counted ? 2 : 5)
              + "("
              + ((counted ? Integer.parseInt(first.group(3)) : first.group(4).length())
                  + entry.likeAdjustment)
              + ")"
              + Objects.toString(first.group(6), "");
    }
  }
}
