package io.sparkebcdic.core.inspect;

import static java.util.stream.Collectors.joining;

import com.google.gson.GsonBuilder;
import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.failure.UnreadableFileException;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a sample of a file shows, and the options that read it. */
public final class Findings {
  private static final int MOST_FILES = 1000;
  private static final int MOST_FILES_NAMED = 20;
  private static final int MOST_VALUES = 400_000;
  private static final int MOST_TALLIED = 1000;

  /** One line of the summary. */
  record Note(String label, String text) {}

  final String path;
  final List<Note> notes = new ArrayList<>();
  final Solution solution;
  final Map<String, String> options;

  /** The keys of the options that the sample suggests and cannot prove. */
  final Set<String> guesses = new HashSet<>();

  final List<byte[]> records;

  /** In an IMS unload, the bytes of each record's segment name. */
  final IdentityHashMap<byte[], byte[]> segments = new IdentityHashMap<>();

  final Map<Item, FieldTally> tallies = new TreeMap<>(Comparator.comparingInt(Item::id));

  /** With the record types or the draft that were found. */
  final Layout layout;

  /** Of several files, the first that reads as most do is described, and the others are named. */
  public Findings(RecordSpec spec, String path, List<Input> stored) throws IOException {
    this.path = path;
    List<Input> files = new ArrayList<>();
    for (int file = 0; file < stored.size() && files.size() <= MOST_FILES; file++) {
      files.addAll(stored.get(file).entries(spec));
    }
    if (files.isEmpty()) {
      throw new EbcdicException(path + " holds no data to inspect.");
    }
    Map<String, List<Input>> byReading = new LinkedHashMap<>();
    for (Input file : files.subList(0, Math.min(files.size(), MOST_FILES))) {
      byReading
          .computeIfAbsent(
              files.size() == 1 ? "" : readingOf(spec, file), reading -> new ArrayList<>())
          .add(file);
    }
    List<Input> usual = Collections.max(byReading.values(), Comparator.comparingInt(List::size));
    Input file = usual.get(0);
    List<String> breaks = new ArrayList<>();
    Map.Entry<Solution, List<byte[]>> read =
        file.read(
            spec,
            (own, source) -> {
              Solution found = Solution.of(own, source);
              return Map.entry(found, found.records(source, segments, breaks::add));
            });
    solution = read.getKey();
    records = read.getValue();
    options = solution.options();
    note(
        "File",
        file.name()
            + (solution.size() < 0
                ? ", compressed"
                : String.format(Locale.ROOT, ", %,d bytes", solution.size())));
    if (files.size() > 1) {
      noteOddFiles(files.size(), byReading, usual);
    }
    if (solution.isSolved()) {
      breaks.forEach(cause -> note("Break", "Past the first sample, reading fails: " + cause));
    }
    layout = describe();
  }

  private static String readingOf(RecordSpec spec, Input file) throws IOException {
    try {
      Solution found = file.read(spec, Solution::of);
      Map<String, String> added = found.options();
      added.entrySet().removeAll(spec.options().toMap().entrySet());
      return !found.isSolved()
          ? "does not fit"
          : found.firstBytes().length == 0
              ? "is empty"
              : "reads with "
                  + (added.isEmpty()
                      ? "the options as given"
                      : added.entrySet().stream().map(Object::toString).collect(joining(", ")));
    } catch (UnreadableFileException e) {
      return "cannot be read";
    }
  }

  private void noteOddFiles(int count, Map<String, List<Input>> byReading, List<Input> usual) {
    note(
        "Files",
        usual.size()
            + " of "
            + (count > MOST_FILES ? "the first " + MOST_FILES : count)
            + " files are like this one");
    byReading.entrySet().stream()
        .filter(group -> !group.getValue().equals(usual))
        .flatMap(group -> group.getValue().stream().map(odd -> odd.name() + " " + group.getKey()))
        .limit(MOST_FILES_NAMED)
        .forEach(odd -> note("Differs", odd));
  }

  List<FieldWalk.Found> fieldsOf(Layout under, byte[] record) {
    return FieldWalk.of(under, segments.getOrDefault(record, new byte[0]), record);
  }

  void note(String label, String text) {
    notes.add(new Note(label, text));
  }

  void guess(String key, String value) {
    options.put(key, value);
    guesses.add(key);
  }

  private Layout describe() {
    Layout given = solution.verdict().layout();
    if (solution.problem() != null) {
      note("Problem", "The file cannot be read as it is: " + solution.problem());
      note(
          "Cure",
          !solution.isSolved()
              ? "None was found. What follows is the reading as given."
              : "What follows is the reading with those options.");
    }
    if (records.isEmpty()) {
      note("Sample", solution.isSolved() ? "No row was found." : "No record could be cut.");
      return given;
    }
    IntSummaryStatistics lengths =
        records.stream().mapToInt(record -> record.length).summaryStatistics();
    note("Framing", solution.verdict().framing().options());
    note(
        "Sample",
        records.size()
            + " records of "
            + lengths.getMin()
            + (lengths.getMax() > lengths.getMin() ? " to " + lengths.getMax() : "")
            + " bytes"
            + (given.isDescribed() ? "; the layout's longest has " + given.length() : ""));
    if (solution.isSolved() && given.isDescribed()) {
      new TypeFinder(this, given).find();
    } else if (solution.isSolved()) {
      ColumnDraft.of(records, given.root().page())
          .ifPresent(
              draft -> {
                guess(Option.COLUMNS.toString(), draft);
                note(
                    "Columns",
                    "A draft from the bytes: neighbouring fields of one kind, and scales, cannot be"
                        + " seen.");
              });
    }
    Layout found =
        solution.isSolved() ? solution.spec().with(new Options(options)).layout() : given;
    // Records from all of the sample, since files are often sorted by type.
    int most = Math.max(1, Math.min(MOST_TALLIED, MOST_VALUES / found.items().size()));
    for (int record = 0; record < records.size(); record += (records.size() + most - 1) / most) {
      fieldsOf(found, records.get(record))
          .forEach(field -> tallies.computeIfAbsent(field.item(), FieldTally::new).add(field));
    }
    if (solution.isSolved()) {
      PageEvidence.weigh(this, found);
    }
    return found;
  }

  /** False where the options as given are refused. Bad values alone leave a file readable. */
  public boolean isReadable() {
    return solution.problem() == null;
  }

  /** For a terminal. It shows the sample's record of this number, counted from 1. */
  public String text(int shownRecord) {
    return new TextReport(this).render(shownRecord);
  }

  public String html() {
    return new HtmlReport(this).render();
  }

  /** With {@code rendered}, it also has the text and the page. */
  public String json(boolean rendered) {
    Map<String, @Nullable Object> report = new LinkedHashMap<>();
    report.put("path", path);
    report.put("options", options);
    report.put("problem", solution.problem());
    report.put("solved", solution.isSolved());
    report.put("guesses", new TreeSet<>(guesses));
    report.put(
        "notes",
        notes.stream()
            .map(note -> new TreeMap<>(Map.of("label", note.label(), "text", note.text())))
            .toList());
    report.put("fields", tallies.values().stream().map(FieldTally::counts).toList());
    if (rendered) {
      report.put("text", text(1));
      report.put("html", html());
    }
    return new GsonBuilder()
        .serializeNulls()
        .disableHtmlEscaping()
        .setPrettyPrinting()
        .create()
        .toJson(report);
  }
}
