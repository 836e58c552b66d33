package io.sparkebcdic.core.layout.cobol;

import io.sparkebcdic.core.field.SignPosition;
import io.sparkebcdic.core.layout.Literal;
import io.sparkebcdic.core.layout.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads entries and their clauses, without regard to how they nest. */
final class EntryParser {
  private static final Pattern NAME =
      Pattern.compile("(?=.*\\p{L})[\\p{L}\\p{N}_:#@$§()<>&%!?{}\\[\\]+\\uFFFD-]{1,200}");
  private static final Pattern VALUE_WORD =
      Pattern.compile("(?i)[-+*/&()]|[-+]?[\\d.,]+(E[-+]?\\d+)?|DFH(RESP|VALUE)\\(.*|:.*:");

  private final TokenStream in;
  private final boolean decimalComma;
  private final Set<String> constants = new HashSet<>();

  EntryParser(TokenStream in, boolean decimalComma) {
    this.in = in;
    this.decimalComma = decimalComma;
  }

  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Program.File file = null;
    while (!in.at(Token.Kind.END)) {
      if (in.at(Token.Kind.PERIOD) || in.peek().is("SPECIAL-NAMES")) {
        in.skipSentence();
      } else if (in.peek().is("FD")) {
        file = new Program.File(in);
      } else if (in.peek().is("SD")
          || (in.peek(1).is("SECTION") && !Keywords.isLevel(in.peek().word()))) {
        file = null;
        in.skipSentence();
      } else if (in.peek(1).is("DIVISION") && !Keywords.isLevel(in.peek().word())) {
        skipToData();
      } else {
        Entry entry = entry();
        entry.file = file;
        entries.add(entry);
      }
    }
    return entries;
  }

  private void skipToData() {
    while (!in.at(Token.Kind.END) && !(in.peek().is("DATA") && in.peek(1).is("DIVISION"))) {
      in.take();
    }
    in.skipSentence();
  }

  private Entry entry() {
    String number = in.peek().word();
    int level = Keywords.isLevel(number) ? Integer.parseInt(number) : 0;
    if (level == 0 || (level > 49 && level != 66 && level != 77 && level != 78 && level != 88)) {
      throw in.expected("a level number, 01 to 49, 66, 77, 78 or 88");
    }
    Place place = in.take().place();
    Entry entry = new Entry(level, hasName() ? name() : "", place);
    while (!in.at(Token.Kind.PERIOD) && !in.at(Token.Kind.END) && !startsEntry()) {
      clause(entry);
    }
    entry.picture = entry.picture == null && entry.isIndicator ? "1" : entry.picture;
    entry.isClosed = in.at(Token.Kind.PERIOD);
    if (entry.name.isEmpty()
        && in.at(Token.Kind.END)
        && entry.picture == null
        && entry.usage == null) {
      throw in.expected("a name");
    }
    if (level == 78 || entry.constant) {
      constants.add(entry.name.toUpperCase(Locale.ROOT));
    }
    return entry;
  }

  /** A reserved word is a name where reading it as a clause would make no sense. */
  private boolean hasName() {
    String word = in.peek().word();
    if (!Keywords.startsClause(word)) {
      return !in.at(Token.Kind.PERIOD);
    }
    Token after = in.peek(1);
    boolean pictureFollows = after.is("PIC") || after.is("PICTURE");
    return switch (word) {
      case "VALUE",
          "VALUES",
          "SIGN",
          "USAGE",
          "BLANK",
          "OCCURS",
          "IS",
          "DEPENDING",
          "CONSTANT",
          "DYNAMIC",
          "ASCENDING",
          "DESCENDING",
          "INDEXED" ->
          pictureFollows
              || after.kind() == Token.Kind.PERIOD
              || after.is("OCCURS")
              || after.is("REDEFINES");
      case "INDEX", "POINTER", "EXTERNAL", "GLOBAL", "BASED" -> pictureFollows || after.is("USAGE");
      default -> false;
    };
  }

  /** The period before an entry on a line of its own may be missing. */
  private boolean startsEntry() {
    return in.peek().firstOnLine()
        && Keywords.isLevel(in.peek().word())
        && isName(in.peek(1))
        && Literal.ofWord(in.peek(1).word()).isEmpty()
        && !in.peek(1).is("THRU")
        && !in.peek(1).is("THROUGH");
  }

  private static boolean isName(Token token) {
    return token.kind() == Token.Kind.WORD
        && NAME.matcher(token.text()).matches()
        && !Keywords.startsClause(token.text());
  }

  private String name() {
    if (!in.at(Token.Kind.WORD) || !NAME.matcher(in.peek().text()).matches()) {
      throw in.expected("a name");
    }
    return in.take().text();
  }

  private String qualifiedName() {
    StringBuilder name = new StringBuilder(name());
    while (in.accept("OF", "IN")) {
      name.insert(0, name() + ".");
    }
    return name.toString();
  }

  private void clause(Entry entry) {
    if (Usage.named(in.peek().word()) != null
        || in.accept("USAGE", "GROUP-USAGE")
        || in.peek().is("OBJECT")
        || in.peek().is("SQL")) {
      usage(entry);
    } else if (in.accept("FORMAT")) {
      HostTypes.dateFormat(in, entry);
    } else if (in.accept("LIKE")) {
      String[] parts = qualifiedName().split("(?=\\()", 2);
      entry.likeName = parts[0];
      entry.likeAdjustment = HostTypes.adjustment(parts.length > 1 ? parts[1] : "", in);
    } else if (in.accept("PIC", "PICTURE")) {
      refuseRepeat(entry.picture, "PICTURE");
      entry.picture = picture();
    } else if (in.accept("REDEFINES")) {
      entry.redefines = name();
    } else if (in.accept("OCCURS")) {
      occurs(entry);
    } else if (in.accept("DEPENDING")) {
      in.accept("ON");
      entry.counter = qualifiedName();
    } else if (in.accept("VALUE", "VALUES")) {
      values(entry);
    } else if (in.accept("CONSTANT")) {
      entry.constant = true;
      in.accept("FROM");
      in.accept("AS");
      values(entry);
    } else if (in.accept("SIGN")
        || in.peek().is("LEADING")
        || in.peek().is("TRAILING")
        || in.peek().is("SEPARATE")) {
      sign(entry);
    } else if (in.accept("SYNC", "SYNCHRONIZED", "SYNCHRONISED")) {
      entry.sync = true;
      in.accept("LEFT", "RIGHT");
    } else if (in.accept("JUST", "JUSTIFIED")) {
      entry.justified = true;
      in.accept("RIGHT");
    } else if (in.accept("BLANK")) {
      in.accept("WHEN");
      entry.blankWhenZero = in.accept("ZERO", "ZEROS", "ZEROES");
    } else if (in.accept("INDIC", "INDICATOR", "INDICATORS")) {
      count();
      entry.isIndicator = true;
    } else if (in.accept("BYTE-LENGTH")) {
      in.accept("IS");
      entry.byteLength = count();
    } else {
      clauseWithoutStorage();
    }
  }

  private void clauseWithoutStorage() {
    if (in.accept("ASCENDING", "DESCENDING", "INDEXED")) {
      in.accept("KEY", "BY");
      in.accept("IS");
      do {
        qualifiedName();
      } while (isName(in.peek()));
    } else if (in.accept("RENAMES")) {
      do {
        qualifiedName();
      } while (in.accept("THRU", "THROUGH"));
    } else if (in.peek().is("DATE") && in.peek(1).is("FORMAT")) {
      in.take();
      in.take();
      in.accept("IS");
      name();
    } else if (!in.accept("IS", "EXTERNAL", "GLOBAL", "VOLATILE", "BASED")) {
      boolean unsupported = Set.of("DYNAMIC", "TYPEDEF", "TYPE", "SAME").contains(in.peek().word());
      throw in.expected(
          unsupported
              ? "a clause that gives a fixed size (write the item out in full)"
              : "a clause such as PIC, OCCURS or COMP-3, or the closing period");
    }
  }

  private void refuseRepeat(@Nullable Object earlier, String clause) {
    if (earlier != null) {
      throw in.peek()
          .place()
          .error(
              "the entry has a second "
                  + clause
                  + " clause. A period or level number may be missing");
    }
  }

  private void usage(Entry entry) {
    in.accept("IS");
    refuseRepeat(entry.usage, "USAGE");
    if (in.accept("SQL")) {
      HostTypes.sqlType(in, entry);
      return;
    }
    if (in.accept("OBJECT") && in.accept("REFERENCE")) {
      entry.usage = Usage.POINTER;
      if (isName(in.peek())) {
        in.take();
      }
      return;
    }
    entry.usage = Usage.named(in.peek().word());
    if (entry.usage == null) {
      throw in.expected("a usage such as DISPLAY, COMP or COMP-3");
    }
    in.take();
    in.accept("SIGNED", "NATIVE");
    entry.unsigned = in.accept("UNSIGNED");
    if (entry.usage == Usage.COMP_3 && in.acceptRun("WITH", "NO") && in.accept("SIGN")) {
      entry.usage = Usage.COMP_6;
    }
  }

  private String picture() {
    in.accept("IS");
    if (!in.at(Token.Kind.WORD)) {
      throw in.expected("a picture");
    }
    StringBuilder picture = new StringBuilder(in.take().text());
    boolean open = picture.lastIndexOf("(") > picture.lastIndexOf(")");
    // People leave blanks around the brackets: X (10), X( 10 ).
    while (!in.peek().firstOnLine()
        && in.peek().word().matches(open ? "\\d*\\).*|\\d+" : "\\(.*|V9[9()\\d]*")) {
      String more = in.take().text();
      open = more.lastIndexOf('(') > more.lastIndexOf(')') || (open && more.indexOf(')') < 0);
      picture.append(more);
    }
    return picture.toString();
  }

  private void occurs(Entry entry) {
    refuseRepeat(entry.maxOccurs, "OCCURS");
    entry.maxOccurs = count();
    if (in.accept("TO")) {
      entry.minOccurs = entry.maxOccurs;
      entry.maxOccurs = count();
    }
    in.accept("TIMES");
  }

  /** A number, or the name of a constant. */
  private String count() {
    if (!in.peek().word().matches("\\d+") && !isName(in.peek())) {
      throw in.expected("a number");
    }
    return in.take().text();
  }

  private void sign(Entry entry) {
    in.accept("IS");
    boolean leading = in.accept("LEADING");
    in.accept("TRAILING");
    if (in.accept("SEPARATE")) {
      in.accept("CHARACTER", "CHAR");
      entry.sign = leading ? SignPosition.LEADING_SEPARATE : SignPosition.TRAILING_SEPARATE;
    } else {
      entry.sign = leading ? SignPosition.LEADING : SignPosition.TRAILING;
    }
  }

  private void values(Entry entry) {
    in.accept("IS", "ARE");
    boolean isList = entry.level == 88 || entry.level == 78 || entry.constant;
    do {
      List<Literal> lows = literals();
      entry.lows.addAll(lows);
      entry.highs.addAll(lows);
      if (in.accept("THRU", "THROUGH")) {
        List<Literal> highs = literals();
        entry.highs.set(entry.highs.size() - 1, highs.get(0));
        entry.lows.addAll(highs.subList(1, highs.size()));
        entry.highs.addAll(highs.subList(1, highs.size()));
      }
    } while ((isList || in.at(Token.Kind.LITERAL) || in.peek().is("&") || in.peek(-1).is("&"))
        && startsLiteral(entry)
        && !startsEntry());
    if (in.acceptRun("WHEN", "SET", "TO", "FALSE")) {
      in.accept("IS");
      literals();
    }
  }

  private boolean startsLiteral(Entry entry) {
    String word = in.peek().word();
    return in.at(Token.Kind.LITERAL)
        || word.equals("ALL")
        || Literal.ofWord(word).isPresent()
        || VALUE_WORD.matcher(word).matches()
        || constants.contains(word)
        || (entry.level != 88 && isName(in.peek()));
  }

  /** One value, or several where only commas part them. */
  private List<Literal> literals() {
    boolean repeated = in.accept("ALL");
    if (!in.at(Token.Kind.LITERAL) && !in.at(Token.Kind.WORD)) {
      throw in.expected("a value");
    }
    Token token = in.take();
    if (token.marker().equals(Lexer.FLAWED)) {
      return List.of(new Literal(Literal.Kind.FLAWED, token.text()));
    }
    if (token.kind() == Token.Kind.LITERAL) {
      Literal literal = Literal.quoted(token.marker(), token.text());
      return List.of(repeated ? literal.repeated() : literal);
    }
    if (Keywords.startsClause(token.word())) {
      throw token.place().error("the VALUE clause has no value");
    }
    String[] words = (decimalComma ? token.text().replace(',', '.') : token.text()).split(",", -1);
    return Arrays.stream(words)
        .map(word -> Literal.ofWord(word).orElse(new Literal(Literal.Kind.SYMBOL, word)))
        .toList();
  }
}
