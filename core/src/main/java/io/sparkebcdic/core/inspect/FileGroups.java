package io.sparkebcdic.core.inspect;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.Messages;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.sample.ColumnProfile;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the first files of a folder by how they read, and by where their columns lie. */
final class FileGroups {
  private static final int MOST_FILES = 1000;

  /** Files that read alike. The columns are those of the first, if its rows show any. */
  private record Group(String reading, @Nullable ColumnProfile columns, List<Input> files) {}

  private final List<Group> groups = new ArrayList<>();
  private final Group usual;
  private final int count;

  FileGroups(RecordSpec spec, String path, List<Input> stored) throws IOException {
    List<Input> files = new ArrayList<>();
    for (int file = 0; file < stored.size() && files.size() <= MOST_FILES; file++) {
      files.addAll(stored.get(file).entries(spec));
    }
    if (files.isEmpty()) {
      throw new EbcdicException(path + " holds no data to inspect.");
    }
    count = files.size();
    for (Input file : files.subList(0, Math.min(count, MOST_FILES))) {
      Group own = count == 1 ? new Group("", null, new ArrayList<>()) : groupOf(spec, file);
      Optional<Group> known =
          groups.stream()
              .filter(
                  group -> group.reading().equals(own.reading()) && partingOf(group, own).isEmpty())
              .findFirst();
      if (known.isEmpty()) {
        groups.add(own);
      }
      known.orElse(own).files().add(file);
    }
    usual = Collections.max(groups, Comparator.comparingInt(group -> group.files().size()));
  }

  private static Group groupOf(RecordSpec spec, Input file) throws IOException {
    String reading;
    ColumnProfile columns = null;
    try {
      Solution found = file.read(spec, Solution::of);
      Map<String, String> added = found.options();
      added.entrySet().removeAll(spec.options().toMap().entrySet());
      if (!found.isAccepted()) {
        reading = "does not fit";
      } else if (found.sample().bytes.length == 0) {
        reading = "is empty";
      } else {
        reading =
            "reads with " + (added.isEmpty() ? "the options as given" : Messages.pairs(added));
        columns = found.columns();
      }
    } catch (UnreadableFileException e) {
      reading = "cannot be read";
    }
    return new Group(reading, columns, new ArrayList<>());
  }

  /** The first offset at which one has a field start and the other none, if each has such a one. */
  private static OptionalInt partingOf(Group one, Group other) {
    ColumnProfile first = one.columns();
    ColumnProfile second = other.columns();
    if (first == null || second == null) {
      return OptionalInt.empty();
    }
    OptionalInt onlyInFirst = first.startsMissingIn(second).findFirst();
    OptionalInt onlyInSecond = second.startsMissingIn(first).findFirst();
    return onlyInFirst.isEmpty() || onlyInSecond.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(Math.min(onlyInFirst.getAsInt(), onlyInSecond.getAsInt()));
  }

  /** The first file that reads as most do. */
  Input usual() {
    return usual.files().get(0);
  }

  /** The usual file, and then one for each other way in which some read. */
  List<Input> oneOfEachKind() {
    return Stream.concat(Stream.of(usual), groups.stream())
        .map(group -> group.files().get(0))
        .distinct()
        .toList();
  }

  /** How many files are like the usual one, if there are several. */
  Optional<String> summary() {
    return count == 1
        ? Optional.empty()
        : Optional.of(
            usual.files().size()
                + " of "
                + (count > MOST_FILES ? "the first " + MOST_FILES : count)
                + " files are like this one");
  }

  /** Each other file, and how it differs. */
  Stream<String> oddFiles() {
    return groups.stream()
        .filter(group -> !group.equals(usual))
        .flatMap(
            group -> group.files().stream().map(odd -> odd.name() + " " + differenceOf(group)));
  }

  private String differenceOf(Group group) {
    return group.reading().equals(usual.reading())
        ? "has its columns in other places, from offset "
            + partingOf(usual, group).orElseThrow()
            + " on"
        : group.reading();
  }
}
