package io.sparkebcdic.core.filter;

import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.io.DataFile;
import io.sparkebcdic.core.io.FolderColumn;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Filters on {@code key=value} folders, which leave files out before they are opened. */
public final class FolderFilter {
  private final Map<FolderColumn, Values> values = new LinkedHashMap<>();
  private final Predicates predicates;
  private final List<IntPredicate> tests = new ArrayList<>();

  public FolderFilter(List<FolderColumn> columns) {
    columns.forEach(column -> values.put(column, new Values()));
    predicates =
        new Predicates(
            path ->
                values.entrySet().stream()
                    .filter(entry -> path.equals(List.of(entry.getKey().name())))
                    .findFirst()
                    .map(entry -> new Operand(entry.getValue(), entry.getKey().type())));
  }

  /** Takes a filter if the folders' values alone decide it. */
  public boolean add(Filter filter) {
    return predicates.compile(filter).map(tests::add).isPresent();
  }

  /** The files that pass all filters. */
  public List<DataFile> apply(List<DataFile> files, ZoneId zone) {
    return tests.isEmpty() ? files : files.stream().filter(file -> passes(file, zone)).toList();
  }

  private boolean passes(DataFile file, ZoneId zone) {
    values.forEach((column, value) -> column.parse(file, zone, value));
    return tests.stream().allMatch(test -> test.test(0));
  }
}
