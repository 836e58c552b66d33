package io.sparkebcdic.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A pattern for names, with {@code * ? [a-z] [!a-z] {a,b}} and a backslash before a plain
 * character.
 */
public final class Glob {
  private static final Pattern SPECIAL = Pattern.compile("[{}\\[\\]*?\\\\]");
  private static final Pattern PART = Pattern.compile("(?s)\\*++|\\[[^\\]]++]|\\\\?.");
  private static final Pattern BRACES_WITH_SLASH = Pattern.compile("(?<!\\\\)\\{([^{}]*/[^{}]*)}");

  private final Pattern regex;
  private boolean isWellFormed = true;

  /**
   * A bracket or brace that is never closed stands for itself.
   *
   * @throws IllegalArgumentException for a range whose ends are in the wrong order
   */
  public Glob(String text) {
    List<String> parts = new ArrayList<>();
    Deque<List<Integer>> openBraces = new ArrayDeque<>();
    for (Matcher part = PART.matcher(text); part.find(); ) {
      String token = part.group();
      parts.add(regexOf(token));
      isWellFormed &= !token.equals("[") && !token.equals("\\");
      if (token.equals("{")) {
        openBraces.push(new ArrayList<>(List.of(parts.size() - 1)));
      } else if (token.equals(",") && !openBraces.isEmpty()) {
        openBraces.element().add(parts.size() - 1);
      } else if (token.equals("}") && !openBraces.isEmpty()) {
        List<Integer> marks = openBraces.pop();
        marks.forEach(mark -> parts.set(mark, "|"));
        parts.set(marks.get(0), "(?:");
        parts.set(parts.size() - 1, ")");
      }
    }
    isWellFormed &= openBraces.isEmpty();
    regex = Pattern.compile(String.join("", parts), Pattern.DOTALL);
  }

  private static String regexOf(String token) {
    if (token.length() > 2 && token.startsWith("[")) {
      return "["
          + token
              .substring(1, token.length() - 1)
              .replaceAll("[\\\\\\[&]", "\\\\$0")
              .replaceFirst("^!", "^")
          + "]";
    }
    return token.startsWith("*")
        ? ".*"
        : token.equals("?")
            ? "."
            : Pattern.quote(
                token.length() > 1 && token.startsWith("\\") ? token.substring(1) : token);
  }

  /** Whether a text has any character that is special in a glob. */
  public static boolean isGlob(String text) {
    return SPECIAL.matcher(text).find();
  }

  /** The globs that a path's glob stands for, in none of which braces hold a slash. */
  public static Stream<String> alternatives(String path) {
    Matcher braces = BRACES_WITH_SLASH.matcher(path);
    return !braces.find()
        ? Stream.of(path)
        : Arrays.stream(braces.group(1).split(",", -1))
            .flatMap(
                choice ->
                    alternatives(
                        path.substring(0, braces.start()) + choice + path.substring(braces.end())));
  }

  /** Whether every bracket and brace is closed. */
  public boolean isWellFormed() {
    return isWellFormed;
  }

  public boolean matches(String name) {
    return regex.matcher(name).matches();
  }

  /** The glob that matches just this name. */
  public static String escape(String name) {
    return name.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }
}
