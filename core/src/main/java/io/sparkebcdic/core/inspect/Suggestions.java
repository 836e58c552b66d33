package io.sparkebcdic.core.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.decode.BatchDecoder;
import io.sparkebcdic.core.field.DatePattern;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.framing.ImsFraming;
import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordTypes;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.spec.RecordSpec;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Options that would give better columns. They change names and types, so they are never applied.
 */
final class Suggestions {
  private static final List<String> TIME_TYPES =
      List.of(
          "date:yyyyMMdd",
          "date:ddMMyyyy",
          "date:MMddyyyy",
          "date:yyyyDDD",
          "date:CyyMMdd",
          "date:yyyy-MM-dd",
          "date:yyyy/MM/dd",
          "date:dd.MM.yyyy",
          "date:dd/MM/yyyy",
          "date:MM/dd/yyyy",
          "date:dd-MM-yyyy",
          "timestamp_ntz:yyyyMMddHHmmss",
          "timestamp_ntz:yyyy-MM-dd HH:mm:ss",
          "timestamp_ntz:yyyy-MM-dd-HH.mm.ss",
          "timestamp_ntz:yyyy-MM-dd-HH.mm.ss.SSSSSS",
          "timestamp_ntz:yyyy-MM-dd HH:mm:ss.SSSSSS");
  private static final Pattern DATE_NAME =
      Pattern.compile("(?i).*(DATE|DATUM|(^|[-_])(DT|DTE|DAT|DOB|TS|DAY|JUL)($|[-_])|DT$).*");
  private static final Pattern IDENTIFIER_NAME =
      Pattern.compile(
          "(?i)(.*[-_])?(ID|NO|NR|NUM|NBR|NUMBER|KEY|CODE|CD|ZIP|POSTCODE|SSN|PHONE|ACCOUNT|ACCT)");

  /** So many values of digits alone are not all dates by chance. */
  private static final int ENOUGH_VALUES = 10;

  private static final int MOST_NAMED = 8;

  final Map<String, String> options = new LinkedHashMap<>();

  private final Findings findings;
  private final Layout layout;
  private final RecordSpec spec;

  Suggestions(Findings findings, RecordSpec spec) {
    this.findings = findings;
    this.spec = spec;
    layout = findings.layout;
    suggestPrefix();
    suggestTimes();
    suggestIdentifiers();
    if (layout.lead() > 0 && !spec.options().has(Option.PARENT)) {
      suggestParents();
    }
  }

  private Optional<Layout> layoutWith(Map<String, String> more) {
    try {
      return Optional.of(spec.with(spec.options().with(more)).layout());
    } catch (EbcdicException refused) {
      return Optional.empty();
    }
  }

  /** The longest that most names start with. */
  private void suggestPrefix() {
    List<String> names =
        layout.items().stream()
            .filter(item -> item.codec() != null && !item.name().isEmpty() && !item.isSpare())
            .map(Item::name)
            .toList();
    Map<String, Integer> uses = new LinkedHashMap<>();
    for (String name : names) {
      for (int end = 1; end < name.length() - 1; end++) {
        if ("-_".indexOf(name.charAt(end)) >= 0) {
          uses.merge(name.substring(0, end + 1).toUpperCase(Locale.ROOT), 1, Integer::sum);
        }
      }
    }
    int most = uses.values().stream().max(Comparator.naturalOrder()).orElse(0);
    if (spec.options().has(Option.STRIP_PREFIX) || most < 2 || 3 * most < 2 * names.size()) {
      return;
    }
    uses.keySet().stream()
        .filter(prefix -> uses.getOrDefault(prefix, 0) == most && !prefix.contains(","))
        .max(Comparator.comparingInt(String::length))
        .filter(prefix -> layoutWith(Map.of(Option.STRIP_PREFIX.toString(), prefix)).isPresent())
        .ifPresent(
            prefix -> {
              options.put(Option.STRIP_PREFIX.toString(), prefix);
              findings.note(
                  "Names",
                  most
                      + " of "
                      + names.size()
                      + " fields start with "
                      + prefix
                      + ", which stripPrefix takes off.");
            });
  }

  /** The fields that have values, and whose type is still that of their picture. */
  private Stream<FieldTally> plainFields() {
    return findings.tallies.values().stream()
        .filter(
            tally ->
                !tally.distinct.isEmpty()
                    && !tally.item.isTolerant()
                    && !tally.item.isCounter()
                    && Objects.equals(tally.item.codec(), tally.item.storedCodec()));
  }

  private void suggestTimes() {
    Map<Item, String> types = new LinkedHashMap<>();
    plainFields()
        .forEach(
            tally -> {
              List<String> fitting = TIME_TYPES.stream().filter(type -> fits(tally, type)).toList();
              if (fitting.size() == 1) {
                types.put(tally.item, fitting.get(0));
              } else if (!fitting.isEmpty()) {
                findings.note(
                    "Dates",
                    tally.item
                        + " may be "
                        + String.join(" or ", fitting)
                        + ". The sample cannot tell which.");
              }
            });
    // The tallies have only some of the sample.
    layoutWith(typeOptions(types))
        .ifPresent(
            typed -> {
              Set<Integer> failing = types.isEmpty() ? Set.of() : fieldsWithBadValues(typed);
              types.keySet().removeIf(item -> failing.contains(item.id()));
              suggest(types, "Dates", "Every sampled value is a date or timestamp in ");
            });
  }

  private static Map<String, String> typeOptions(Map<Item, String> types) {
    Map<String, String> options = new LinkedHashMap<>();
    types.forEach((item, type) -> options.put(Option.TYPE.forItem(item.path()), type));
    return options;
  }

  private void suggest(Map<Item, String> types, String label, String opening) {
    options.putAll(typeOptions(types));
    if (!types.isEmpty()) {
      findings.note(
          label,
          opening
              + types.keySet().stream().limit(MOST_NAMED).map(Item::toString).collect(joining(", "))
              + (types.size() > MOST_NAMED ? " and others." : "."));
    }
  }

  private static boolean fits(FieldTally tally, String type) {
    String pattern = type.substring(type.indexOf(':') + 1);
    boolean isDigits = pattern.chars().allMatch(Character::isLetter);
    boolean needsName =
        tally.distinct.size() < ENOUGH_VALUES
            || pattern.startsWith("C")
            || IDENTIFIER_NAME.matcher(tally.item.name()).matches();
    ValueType own = requireNonNull(tally.item.codec()).type();
    if ((own.kind() != ValueType.Kind.STRING && !(own.isInteger() && isDigits))
        || (isDigits && needsName && !DATE_NAME.matcher(tally.item.name()).matches())) {
      return false;
    }
    List<String> values =
        tally.distinct.stream()
            .map(
                value ->
                    value instanceof BigDecimal number
                        ? number.toPlainString()
                        : value.toString().strip())
            .filter(text -> !text.matches("[-0 ./:]*"))
            .map(
                text ->
                    own.isInteger()
                            && text.length() == pattern.length() - 1
                            && own.precision() >= pattern.length()
                        ? "0" + text
                        : text)
            .toList();
    if (values.isEmpty() || values.stream().anyMatch(text -> text.length() != pattern.length())) {
      return false;
    }
    DatePattern form = new DatePattern(pattern);
    try {
      // Programs mark "never" and "always" with the first year and the last.
      int[] years =
          values.stream()
              .mapToInt(text -> form.parse(text, ZoneOffset.UTC).getYear())
              .filter(year -> year != 1 && year != 9999)
              .toArray();
      return years.length > 0
          && Arrays.stream(years).allMatch(year -> year >= 1850 && year <= 2150);
    } catch (DateTimeException e) {
      return false;
    }
  }

  private Set<Integer> fieldsWithBadValues(Layout typed) {
    Records batch = findings.recordsAsBatch();
    BatchDecoder decoder = BatchDecoder.checking(typed, null);
    Set<Integer> ids = new HashSet<>();
    for (int row = 0; row < batch.rowCount; ) {
      row += decoder.decode(batch, row, batch.rowCount);
      decoder.badValues().forEach(bad -> ids.add(bad.item().id()));
    }
    return ids;
  }

  private void suggestIdentifiers() {
    Map<Item, String> types = new LinkedHashMap<>();
    plainFields()
        .filter(
            tally ->
                IDENTIFIER_NAME.matcher(tally.item.name()).matches()
                    && !options.containsKey(Option.TYPE.forItem(tally.item.path())))
        .filter(Suggestions::hasLeadingZeros)
        .forEach(tally -> types.put(tally.item, "string"));
    suggest(
        types,
        "Keys",
        "As numbers, these identifiers lose their leading zeros, which the type string keeps: ");
  }

  /** Only characters show their zeros to anyone. */
  private static boolean hasLeadingZeros(FieldTally tally) {
    FieldCodec codec = requireNonNull(tally.item.codec());
    return codec.type().isInteger()
        && codec.page() != null
        && tally.item.picture().matches("(?i)S?(9(\\(\\d+\\))?)+( DISPLAY)?|ZD.*")
        && tally.distinct.stream()
            .anyMatch(
                value ->
                    value instanceof BigDecimal number
                        && number.signum() > 0
                        && number.precision() < codec.length());
  }

  private void suggestParents() {
    Map<String, Item> types = new HashMap<>();
    Records batch = findings.recordsAsBatch();
    RecordTypes finder = new RecordTypes(layout);
    for (int record = 0; record < batch.count; record++) {
      int start = batch.starts[record];
      int[] own = finder.of(batch.data, start, batch.ends[record]);
      if (own.length == 1) {
        types.putIfAbsent(
            requireNonNull(CodePages.ebcdic().textOf(batch.data, start - layout.lead(), start))
                .strip(),
            layout.recordTypes().get(own[0]));
      }
    }
    Map<String, String> parents = new LinkedHashMap<>();
    ImsFraming.segmentParents(findings.solution.sample().bytes)
        .forEach(
            (child, parent) -> {
              if (types.containsKey(child) && types.containsKey(parent)) {
                parents.put(
                    Option.PARENT.forItem(types.get(child).path()), types.get(parent).path());
              }
            });
    if (!parents.isEmpty() && layoutWith(parents).isPresent()) {
      options.putAll(parents);
      findings.note("Parents", "The unload gives its hierarchy: " + Messages.pairs(parents) + ".");
    }
  }
}
