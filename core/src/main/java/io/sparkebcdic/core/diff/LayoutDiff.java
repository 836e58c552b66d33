package io.sparkebcdic.core.diff;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.Json;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.TextTable;
import io.sparkebcdic.core.layout.ItemIndex;
import io.sparkebcdic.core.layout.Layout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How two versions of a layout differ: the fields that were added, removed, resized, retyped and
 * moved.
 */
public final class LayoutDiff {
  /**
   * What became of one field.
   *
   * @param changes of added, removed, renamed, resized, retyped and moved
   */
  record Change(
      String field,
      List<String> changes,
      @Nullable FieldFacts before,
      @Nullable FieldFacts after) {}

  private final List<Change> changes = new ArrayList<>();
  private final int oldLength;
  private final int newLength;

  public LayoutDiff(Layout older, Layout newer) {
    oldLength = older.length() / older.width();
    newLength = newer.length() / newer.width();
    List<FieldFacts> before = new ArrayList<>(FieldFacts.of(older));
    List<FieldFacts> after = FieldFacts.of(newer);
    IdentityHashMap<FieldFacts, FieldFacts> earlier = new IdentityHashMap<>();
    // A field is known by its path, then by its name in any group, and then by its place and form.
    pair(before, after, earlier, field -> ItemIndex.normalize(field.path()));
    pair(before, after, earlier, field -> ItemIndex.normalize(field.name()));
    pair(before, after, earlier, field -> List.of(field.offset(), field.length(), field.form()));
    for (FieldFacts field : after) {
      FieldFacts old = earlier.get(field);
      List<String> found = old == null ? List.of("added") : changesOf(old, field);
      if (!found.isEmpty()) {
        changes.add(new Change(field.path(), found, old, field));
      }
    }
    before.forEach(field -> changes.add(new Change(field.path(), List.of("removed"), field, null)));
    changes.sort(
        Comparator.comparingInt(
            change ->
                requireNonNull(change.after() != null ? change.after() : change.before())
                    .offset()));
  }

  /** Pairs the fields that are left and have one key, and takes them out of the older ones. */
  private static void pair(
      List<FieldFacts> before,
      List<FieldFacts> after,
      IdentityHashMap<FieldFacts, FieldFacts> earlier,
      Function<FieldFacts, Object> key) {
    Map<Object, Deque<FieldFacts>> open = new HashMap<>();
    before.forEach(
        field -> open.computeIfAbsent(key.apply(field), unused -> new ArrayDeque<>()).add(field));
    for (FieldFacts field : after) {
      Deque<FieldFacts> same = earlier.containsKey(field) ? null : open.get(key.apply(field));
      if (same != null && !same.isEmpty()) {
        earlier.put(field, same.remove());
      }
    }
    before.removeAll(new HashSet<>(earlier.values()));
  }

  private static List<String> changesOf(FieldFacts old, FieldFacts now) {
    boolean isGroup =
        old.picture().isEmpty() && now.picture().isEmpty() && old.type().equals(now.type());
    List<String> found = new ArrayList<>();
    if (!ItemIndex.normalize(old.path()).equals(ItemIndex.normalize(now.path()))) {
      found.add("renamed");
    }
    if ((old.length() != now.length() && !(isGroup && now.occurs() == null))
        || !Objects.equals(old.occurs(), now.occurs())) {
      found.add("resized");
    }
    boolean onlyResized = old.length() != now.length() && old.kind().equals(now.kind());
    if ((!old.form().equals(now.form()) && !onlyResized)
        || !Objects.equals(old.dependingOn(), now.dependingOn())) {
      found.add("retyped");
    }
    if (old.offset() != now.offset()) {
      found.add("moved");
    }
    return found;
  }

  public String json() {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("oldLength", oldLength);
    report.put("newLength", newLength);
    report.put("changes", changes);
    return Json.pretty(report);
  }

  public String text() {
    String lengths =
        oldLength == newLength
            ? "The longest record has " + Messages.bytes(newLength) + " in both.\n"
            : "The longest record had "
                + Messages.bytes(oldLength)
                + ", and has "
                + newLength
                + ".\n";
    TextTable table = new TextTable("field", "change", "old", "new");
    for (Change change : changes) {
      boolean showsName = change.changes().contains("renamed");
      table.add(
          change.field(),
          String.join(", ", change.changes()),
          shown(change.before(), showsName),
          shown(change.after(), false));
    }
    return (changes.isEmpty() ? "No field differs.\n" : table.render("")) + lengths;
  }

  private static String shown(@Nullable FieldFacts field, boolean withName) {
    return field == null
        ? ""
        : (withName ? field.path() + ", " : "")
            + (field.picture().isEmpty() ? field.type() : field.picture())
            + ", "
            + Messages.bytes(field.length())
            + " at "
            + field.offset()
            + (field.occurs() == null ? "" : ", " + field.occurs() + " times")
            + (field.dependingOn() == null ? "" : " by " + field.dependingOn());
  }
}
