package io.sparkebcdic.core.layout.db2;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sparkebcdic.core.Limits;
import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.Literal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places the fields of one INTO TABLE clause. */
final class LoadPlacer {
  private static final Literal LOW_VALUES = new Literal(Literal.Kind.REPEATED_HEX, "00");
  private static final int LONGEST_VARCHAR = 32_704;

  private final LoadStatement.Into into;
  private final @Nullable Table table;
  private final Encoding encoding;
  private final Function<String, Declaration> pictures;

  /** Bytes at fixed positions that conditions test. They come first, so that nothing moves them. */
  private final Map<List<Integer>, Declaration> tested = new LinkedHashMap<>();

  private final Map<String, Declaration> fields = new LinkedHashMap<>();
  private final NavigableSet<Integer> starts = new TreeSet<>();

  LoadPlacer(
      LoadStatement.Into into,
      @Nullable Table table,
      Encoding encoding,
      Function<String, Declaration> pictures) {
    this.into = into;
    this.table = table;
    this.encoding = encoding;
    this.pictures = pictures;
    into.fields()
        .forEach(
            field -> {
              starts.add(field.position().start());
              if (field.nullIf() != null) {
                starts.add(field.nullIf().position().start());
              }
            });
  }

  Declaration place() {
    requireScales();
    Set<String> flags =
        into.fields().stream()
            .map(LoadStatement.Field::nullIf)
            .filter(Objects::nonNull)
            .map(LoadStatement.Test::field)
            .collect(Collectors.toSet());
    int end = 0;
    boolean moves = false;
    for (int i = 0; i < into.fields().size(); i++) {
      LoadStatement.Field field = into.fields().get(i);
      LoadStatement.Position position = field.position();
      if (moves && position.start() > 0) {
        throw field
            .place()
            .error(
                field.name() + " has a fixed POSITION after fields that move. Put it before them");
      }
      boolean isFollowed =
          i + 1 < into.fields().size()
              ? into.fields().get(i + 1).position().start() == 0
              : moves
                  || (position.end() == 0
                      && starts.higher(position.start()) == null
                      && position.start() == 0);
      Declaration placed = declare(field, isFollowed);
      boolean isFlag =
          flags.contains(field.name())
              && (field.name().startsWith("DSN_NULL_IND")
                  || (table != null && !table.columns().containsKey(field.name())));
      placed = isFlag ? Encoding.filler(0, placed.length, LOW_VALUES, field.place()) : placed;
      placed.offset =
          placed.checked(position.start() > 0 ? position.start() - 1 : (long) end + position.gap());
      placed.slides = isFollowed && requireNonNull(placed.format).hasLengthPrefix();
      moves |= placed.slides;
      end = placed.end();
      if (fields.put(field.name(), placed) != null) {
        throw field.place().error("the field " + field.name() + " is listed twice");
      }
    }
    into.fields().stream()
        .filter(field -> field.nullIf() != null)
        .forEach(
            field ->
                requireNonNull(fields.get(field.name())).nullFlag =
                    matchOf(requireNonNull(field.nullIf()), false));
    List<Declaration.Match> when = into.when().stream().map(test -> matchOf(test, true)).toList();
    Declaration group =
        encoding.group(
            into.table(),
            into.place(),
            Stream.concat(tested.values().stream(), fields.values().stream()).toList());
    group.when.addAll(when);
    return group;
  }

  private @Nullable SqlType declaredType(LoadStatement.Field field) {
    Table.Column column = table == null ? null : table.columns().get(field.name());
    return column == null ? null : column.type();
  }

  private void requireScales() {
    List<LoadStatement.Field> lacking =
        into.fields().stream()
            .filter(
                field ->
                    field.type() != null
                        && field.type().kind() == SqlType.Kind.DECIMAL
                        && field.type().scale() == SqlType.UNSTATED
                        && declaredType(field) == null
                        && !encoding
                            .typeOption(field.name())
                            .matches(
                                "(?is)pic\\s*:.*|binary|(date|timestamp).*"
                                    + (field.type().form().equals("EXTERNAL") ? "|string" : "")))
            .toList();
    if (!lacking.isEmpty()) {
      throw lacking
          .get(0)
          .place()
          .error(
              "a LOAD statement has no scales, so those of "
                  + lacking.stream()
                      .limit(Limits.NESTING)
                      .map(LoadStatement.Field::name)
                      .collect(joining(", "))
                  + " are not known. Give the DDL or DCLGEN of "
                  + into.table()
                  + " with it, in copybooks; or each one's picture, such as type."
                  + lacking.get(0).name()
                  + "=pic:S9(5)V99 COMP-3");
    }
  }

  private Declaration declare(LoadStatement.Field field, boolean isFollowed) {
    SqlType declared = declaredType(field);
    SqlType type = field.type() != null ? field.type() : declared;
    if (type == null) {
      throw field
          .place()
          .error(
              field.name()
                  + " has no type. Give the DDL or DCLGEN of "
                  + into.table()
                  + " with the statement, in copybooks");
    }
    LoadStatement.Position position = field.position();
    Integer next = position.start() == 0 ? null : starts.higher(position.start());
    String[] option = encoding.typeOption(field.name()).split(":", 2);
    long bytes = position.end() > 0 ? position.end() - position.start() + 1L : type.bytes();
    if (bytes == SqlType.UNSTATED
        && declared != null
        && !(type.form().equals("EXTERNAL") && declared.kind() != SqlType.Kind.TIMESTAMP)) {
      bytes =
          new SqlType(
                  type.kind(),
                  type.form(),
                  declared.kind() == SqlType.Kind.DATE ? 10 : declared.size(),
                  declared.scale())
              .bytes();
    }
    if (bytes == SqlType.UNSTATED) {
      bytes =
          option.length == 2 && option[0].strip().equalsIgnoreCase("pic")
              ? field.place().explaining(field.name(), () -> pictures.apply(option[1]).length)
              : type.kind() == SqlType.Kind.TIMESTAMP
                  ? type.declared().size()
                  : type.kind().prefix() > 0 && (isFollowed || next == null)
                      ? type.kind().prefix()
                          + (type.kind().prefix() == 4 ? Limits.UNBOUNDED_BYTES : LONGEST_VARCHAR)
                      : next != null && type.kind().prefix() > 0
                          ? next - position.start()
                          : SqlType.UNSTATED;
    }
    if (bytes == SqlType.UNSTATED) {
      throw field
          .place()
          .error(
              "the size of "
                  + field.name()
                  + " is not stated. Give the DDL or DCLGEN of "
                  + into.table()
                  + " with the statement, in copybooks");
    }
    boolean isOpen = type.kind().prefix() > 0 && position.end() == 0 && next != null && !isFollowed;
    return encoding.column(
        field.name(),
        field.place(),
        type,
        declared,
        isOpen && next != null ? Math.min(bytes, next - position.start()) : bytes);
  }

  /** A record that is written holds a WHEN's constant, and zeros in its null bytes. */
  private Declaration.Match matchOf(LoadStatement.Test test, boolean isWhen) {
    if (!test.field().isEmpty()) {
      Declaration field = fields.get(test.field());
      if (field == null) {
        throw test.place()
            .error("the condition tests " + test.field() + ", which is no field of this list");
      }
      return new Declaration.Match(field, test.value(), test.isEqual());
    }
    Declaration bytes = bytesOf(test, isWhen && test.isEqual() ? test.value() : LOW_VALUES);
    return new Declaration.Match(
        tested.computeIfAbsent(List.of(bytes.offset, bytes.length), place -> bytes),
        test.value(),
        test.isEqual());
  }

  static Declaration bytesOf(LoadStatement.Test test, Literal written) {
    LoadStatement.Position position = test.position();
    if (position.start() == 0) {
      throw test.place().error("this condition needs a fixed position");
    }
    int length =
        position.end() > 0
            ? position.end() - position.start() + 1
            : Math.max(
                1,
                test.value().text().length() / (test.value().kind() == Literal.Kind.HEX ? 2 : 1));
    return Encoding.filler(position.start() - 1, length, written, test.place());
  }
}
