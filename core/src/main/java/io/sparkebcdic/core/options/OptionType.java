package io.sparkebcdic.core.options;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The values that an option takes.
 *
 * @param keywords in upper case; empty unless it takes only those
 * @param check refuses any other value
 */
record OptionType(List<String> keywords, BiConsumer<Option, String> check) {
  /** Text whose meaning depends on the layout or on other options, and is checked with them. */
  static final OptionType TEXT = new OptionType(List.of(), (option, text) -> {});

  static final OptionType FLAG = keywords(List.of("TRUE", "FALSE"));
  static final OptionType ZONE = new OptionType(List.of(), OptionType::zone);
  static final OptionType TIME =
      new OptionType(List.of(), (option, text) -> time(option, text, ZoneOffset.UTC));

  static OptionType keywords(Class<? extends Enum<?>> choices) {
    return keywords(
        Arrays.stream(choices.getEnumConstants()).map(choice -> choice.name()).toList());
  }

  private static OptionType keywords(List<String> words) {
    return new OptionType(words, (option, text) -> keyword(option, text, words));
  }

  static OptionType number(long least, long most) {
    return new OptionType(List.of(), (option, text) -> number(option, text, least, most));
  }

  static long number(Option option, String text, long least, long most) {
    if (!text.strip().matches("[-+]?\\d{1,18}") || Long.parseLong(text.strip()) < least) {
      throw Options.invalid(option, text, "a whole number, " + least + " or more");
    }
    long number = Long.parseLong(text.strip());
    if (number > most) {
      throw new EbcdicException(Limits.exceeded(option + "=" + number, most) + ".");
    }
    return number;
  }

  /** The word that the text is, whatever its letter case. */
  static String keyword(Option option, String text, List<String> words) {
    return words.stream()
        .filter(text.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> Options.invalid(option, text, "one of " + String.join(", ", words)));
  }

  static ZoneId zone(Option option, String name) {
    try {
      return ZoneId.of(name.strip(), ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      throw Options.invalid(option, name, "a zone such as UTC, +01:00 or Europe/Berlin");
    }
  }

  static Instant time(Option option, String text, ZoneId zone) {
    return Times.parse(text, zone)
        .orElseThrow(() -> Options.invalid(option, text, "a time such as 2026-06-01T13:00:00"));
  }
}
