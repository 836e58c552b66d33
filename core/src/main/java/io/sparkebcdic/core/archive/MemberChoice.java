package io.sparkebcdic.core.archive;

import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.failure.WrongOptionsException;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses the entries of a zip archive that hold records, by their names. */
final class MemberChoice {
  private static final int MOST_NAMED = 10;

  /** A name that Spark would pass over in a folder. */
  private static final Pattern HIDDEN = Pattern.compile("(?s)(?!\\.\\.?$)\\..*|_[^=]*");

  private MemberChoice() {}

  /**
   * Folders, and the notes that macOS and Spark add, are left out unless the glob names them. Where
   * every name is hidden, as under a folder {@code _out}, the least hidden ones count.
   */
  static Predicate<String> among(List<String> names, String glob) {
    Predicate<String> isFile = name -> !name.endsWith("/") && !name.startsWith("__MACOSX/");
    List<String> files = names.stream().filter(isFile).toList();
    long allowed =
        hiddenParts(glob.replaceAll("[{,]", "/")) > 0
            ? Long.MAX_VALUE
            : files.stream().mapToLong(MemberChoice::hiddenParts).min().orElse(0);
    Predicate<String> matches = patternOf(glob).asMatchPredicate();
    Predicate<String> chosen =
        isFile
            .and(name -> hiddenParts(name) <= allowed)
            .and(matches.or(name -> matches.test(name.substring(name.lastIndexOf('/') + 1))));
    if (!files.isEmpty() && files.stream().noneMatch(chosen)) {
      throw new WrongOptionsException(
          "no entry of the zip archive matches member="
              + glob
              + ". It has "
              + files.stream().limit(MOST_NAMED).map(Messages::quote).collect(joining(", "))
              + ".");
    }
    return chosen;
  }

  private static long hiddenParts(String path) {
    return Arrays.stream(path.split("/")).filter(HIDDEN.asMatchPredicate()).count();
  }

  private static Pattern patternOf(String glob) {
    String regex =
        Pattern.compile("(?s)\\*++|\\?|\\[[^\\]]++]|\\{[^{}]*+}|\\\\?.")
            .matcher(glob)
            .replaceAll(
                part -> {
                  String text = part.group();
                  return Matcher.quoteReplacement(
                      text.startsWith("*")
                          ? ".*"
                          : text.equals("?")
                              ? "."
                              : text.length() > 2 && text.startsWith("[")
                                  ? "["
                                      + text.substring(1, text.length() - 1)
                                          .replaceAll("[\\\\\\[&]", "\\\\$0")
                                          .replaceFirst("^!", "^")
                                      + "]"
                                  : text.length() > 1 && text.startsWith("{")
                                      ? Arrays.stream(
                                              text.substring(1, text.length() - 1).split(",", -1))
                                          .map(choice -> patternOf(choice).pattern())
                                          .collect(joining("|", "(?:", ")"))
                                      : Pattern.quote(
                                          text.length() > 1 && text.startsWith("\\")
                                              ? text.substring(1)
                                              : text));
                });
    try {
      return Pattern.compile(regex, Pattern.DOTALL);
    } catch (IllegalArgumentException e) {
      throw Options.invalid(Option.MEMBER, glob, "a glob such as *.dat");
    }
  }
}
