package io.sparkebcdic.core.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random record description, and the statements that fill it and print its fields. */
final class RandomRecord {
  private static final String[] EDITED = {
    "ZZZ9",
    "ZZZZ",
    "ZZ,ZZ9.99",
    "ZZZ.ZZ",
    "***9.99",
    "**,***.**",
    "$$$$9.99",
    "$$,$$9.99CR",
    "$ZZ9.99DB",
    "+999",
    "-999",
    "999+",
    "999-",
    "++++9",
    "-----",
    "---,--9.99",
    "+ZZ9.9",
    "ZZ9.99-",
    "99/99/99",
    "99B99",
    "9(3)0",
    "9(4).9(3)",
    "$$$$PP",
    "ZZZPP",
    "ZZ9V99",
    "$**9.99",
    "9(3) BLANK WHEN ZERO"
  };
  private static final String[] SIGNS = {
    "", " SIGN LEADING", " SIGN TRAILING", " SIGN LEADING SEPARATE", " SIGN TRAILING SEPARATE"
  };

  final List<String> lines = new ArrayList<>();
  final List<String> moves = new ArrayList<>();
  final List<String> prints = new ArrayList<>();
  private final Random random;
  private final String name;
  private final boolean ibm;
  private int items;

  /** GnuCOBOL's IBM configuration differs from IBM's compiler in SYNC, byte order and floats. */
  RandomRecord(Random random, String name, boolean ibm) {
    this.random = random;
    this.name = name;
    this.ibm = ibm;
    lines.add("01 " + name + " BASED.");
    members(1, List.of(List.of()), true, "");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void members(int depth, List<List<Integer>> subscripts, boolean isSet, String groupSign) {
    for (int count = 1 + random.nextInt(depth == 1 ? 6 : 3); count > 0; count--) {
      boolean overlaid = random.nextInt(6) == 0;
      boolean setsFirst = !overlaid || random.nextBoolean();
      String first = item(depth, subscripts, isSet && setsFirst, "", !overlaid, groupSign);
      if (overlaid) {
        item(depth, subscripts, isSet && !setsFirst, " REDEFINES " + first, true, groupSign);
      }
    }
  }

  private String item(
      int depth,
      List<List<Integer>> outer,
      boolean isSet,
      String redefines,
      boolean mayRepeat,
      String groupSign) {
    String item = name + "F" + items++;
    int times = mayRepeat && outer.size() < 5 && random.nextInt(4) == 0 ? 1 + random.nextInt(3) : 0;
    List<List<Integer>> subscripts =
        times == 0
            ? outer
            : outer.stream()
                .flatMap(
                    before ->
                        IntStream.rangeClosed(1, times)
                            .mapToObj(i -> Stream.concat(before.stream(), Stream.of(i)).toList()))
                .toList();
    String head =
        String.format(
            "%02d %s%s%s", 5 * depth, item, redefines, times == 0 ? "" : " OCCURS " + times);
    if (depth < 4 && random.nextInt(3) == 0) {
      String sign = random.nextInt(6) == 0 ? pick(SIGNS) : "";
      lines.add(head + sign + ".");
      members(depth + 1, subscripts, isSet, sign.isEmpty() ? groupSign : sign);
      return item;
    }
    // GnuCOBOL wrongly gives a group's separate sign to its edited numbers too.
    String clauses =
        Stream.generate(this::clauses)
            .filter(each -> groupSign.isEmpty() || !each.matches("PIC \\S*([-+]|CR|DB).*"))
            .findFirst()
            .orElseThrow();
    lines.add(head + " " + clauses + ".");
    for (List<Integer> entry : subscripts) {
      String reference =
          item + (entry.isEmpty() ? "" : entry.toString().replace('[', '(').replace(']', ')'));
      boolean isText = clauses.matches("PIC X\\S*( JUST)?");
      boolean hasValue = isSet && !clauses.matches("(INDEX|POINTER).*");
      // It also edits these rightly but reads them back wrongly, so it prints what it was given.
      boolean printsSource = clauses.matches(".*(DB|\\)0|\\$PP)");
      String value =
          isText
              ? "'" + pick("A", "Bc", "DEF GH", "xyzzy") + "'"
              : printsSource
                  ? (clauses.endsWith("DB") ? "-" : "") + random.nextInt(1, 10) + "00"
                  : number(clauses);
      if (hasValue) {
        moves.add("MOVE " + value + " TO " + reference);
      }
      prints.add("SET HERE TO ADDRESS OF " + reference + " COMPUTE PLACE = HERE-N - BASE-N");
      prints.add(
          (hasValue && !isText ? "MOVE " + (printsSource ? value : reference) + " TO SHOWN " : "")
              + "DISPLAY '"
              + item
              + " "
              + entry.toString().replace(" ", "")
              + " ' PLACE"
              + (!hasValue
                  ? ""
                  : isText ? " ' \"' " + reference + " '\"'" : " ' ' FUNCTION TRIM(SHOWN)"));
    }
    return item;
  }

  private String clauses() {
    int digits = 1 + random.nextInt(random.nextBoolean() ? 7 : 18);
    int places = random.nextInt(3) == 0 ? random.nextInt(Math.min(digits, 8)) : 0;
    String number =
        random.nextInt(12) == 0 && digits < 8
            ? pick("9(" + digits + ")PP", "VPP9(" + digits + ")")
            : "9(" + (digits - places) + ")" + (places == 0 ? "" : "V9(" + places + ")");
    String sign = pick("S", "");
    String sync = !ibm && random.nextBoolean() ? " SYNC" : "";
    return switch (random.nextInt(ibm ? 7 : 11)) {
      case 0, 1 -> "PIC X(" + (1 + random.nextInt(7)) + ")" + pick("", "", " JUST");
      case 2 -> "PIC " + sign + number + (sign.isEmpty() ? "" : pick(SIGNS));

      // GnuCOBOL 3.1 cannot read back its own packed numbers with P.
      case 3 -> "PIC " + sign + number.replace("PP", "") + pick(" COMP-3", " PACKED-DECIMAL");
      case 4 -> "PIC " + pick(EDITED);
      case 5, 6 -> "PIC " + sign + number + pick(" COMP", " BINARY", " COMP-4") + sync;
      case 7 -> "PIC " + sign + number + " COMP-5" + sync;
      case 8 ->
          pick(
              "PIC " + sign + "9(" + digits + ") COMP-X" + sync,
              "PIC X(" + (1 + digits % 8) + ") COMP-X" + sync,
              "PIC " + sign + "9(" + digits + ") COMP-6");
      case 9 -> pick("COMP-1", "COMP-2", "INDEX", "POINTER") + sync;
      default ->
          pick("BINARY-CHAR", "BINARY-SHORT", "BINARY-LONG", "BINARY-DOUBLE")
              + pick("", " UNSIGNED")
              + sync;
    };
  }

  /** The compiler cuts it to fit, and prints what it kept. */
  private String number(String clauses) {
    boolean signed =
        !clauses.contains("UNSIGNED")
            && clauses.matches("PIC (S|\\S*([-+]|CR|DB)).*|COMP-[12].*|BINARY.*");
    // GnuCOBOL 3.1 may loop for ever if it must cut a value for a picture with P.
    String digits =
        clauses.contains("PP")
            ? (clauses.contains("VPP")
                ? "0.00" + (1 + random.nextInt(9))
                : (1 + random.nextInt(9)) + "00")
            : clauses.startsWith("PIC") && !clauses.matches(".*COMP-[5X].*")
                ? random.nextLong((long) Math.pow(10, random.nextInt(13)))
                    + "."
                    + random.nextInt(10_000)
                    + "1"
                : clauses.startsWith("COMP")
                    ? random.nextInt(999) + ".25"
                    : "" + random.nextInt(10);
    return random.nextInt(8) == 0 && !clauses.contains("PP")
        ? "0"
        : (signed && random.nextBoolean() ? "-" : "") + digits;
  }
}
