package io.sparkebcdic.core.check;

import static io.sparkebcdic.core.Reading.ebcdic;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Reading;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A small file of people, in hexadecimal, for tests to spoil. */
final class People {
  static final String PEOPLE = "05 ID PIC 9(4). 05 NAME PIC X(10). 05 CITY PIC X(10). ";
  static final String[] NAMES = "Ada,Grace,Jean Ann,Kay,Betty,Marlyn,Ruth".split(",");
  static final String[] CITIES = "Leeds,Oslo,Porto,Lyon,St Ives".split(",");

  static String person(int i) {
    return ebcdic("%04d%-10s%-10s".formatted(i % 10_000, NAMES[i % 7], CITIES[i % 5]));
  }

  static String each(int rows, IntFunction<String> record) {
    return IntStream.range(0, rows).mapToObj(record).collect(joining());
  }

  static String withRdw(String hex) {
    return "%04X0000".formatted(hex.length() / 2 + 4) + hex;
  }

  static String in(String charset, String text) {
    return Reading.HEX.formatHex(text.getBytes(Charset.forName(charset)));
  }

  static List<String> rows(Reading reading, String hex) {
    return reading.rows(Reading.HEX.parseHex(hex), 100_000);
  }

  private People() {}
}
