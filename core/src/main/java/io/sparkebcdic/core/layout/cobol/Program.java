package io.sparkebcdic.core.layout.cobol;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.layout.Declaration;
import io.sparkebcdic.core.layout.FileDescription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a whole program says of its files: their FDs, and where it reads their records into. */
final class Program {
  /** An FD, as written. */
  static final class File {
    private final String name;
    private int statedLength;
    private boolean isVariable;

    /** Takes the sentence that starts with FD. */
    File(TokenStream in) {
      in.take();
      name = in.take().word();
      while (!in.at(Token.Kind.END) && !in.at(Token.Kind.PERIOD)) {
        if (in.accept("RECORDING")) {
          in.acceptRun("MODE", "IS");
          isVariable |= in.accept("V", "VARIABLE", "S", "U");
        } else if (in.accept("RECORD")) {
          in.acceptRun("CONTAINS", "IS");
          isVariable |= in.acceptRun("VARYING", "IN", "SIZE", "FROM");
          int least = number(in);
          statedLength = Math.max(statedLength, in.accept("TO") ? number(in) : least);
          isVariable |= statedLength > least && least > 0;
        } else {
          in.take();
        }
      }
    }

    private static int number(TokenStream in) {
      return in.peek().word().matches("\\d{1,7}") ? Integer.parseInt(in.take().text()) : 0;
    }
  }

  /** The target of a READ with no INTO. */
  private static final String IN_PLACE = ".";

  /** By the name of each file that is read, the items after INTO. */
  private final Map<String, Set<String>> reads = new HashMap<>();

  private boolean hasLines;
  private boolean isProgram;

  /** The words are those of the program's own text. */
  Program(TokenStream in) {
    while (!in.at(Token.Kind.END)) {
      isProgram |= in.peek().is("PROCEDURE") && in.peek(1).is("DIVISION");
      hasLines |= in.peek().is("LINE") && in.peek(1).is("SEQUENTIAL");
      if (in.take().is("READ")) {
        Set<String> targets = reads.computeIfAbsent(in.take().word(), file -> new HashSet<>());
        in.acceptRun("NEXT", "PREVIOUS", "RECORD");
        targets.add(in.accept("INTO") ? in.take().word() : IN_PLACE);
      }
    }
  }

  /** Tells each record its file. A program's other records are only storage. */
  void describe(Map<Entry, Declaration> records) {
    Map<File, List<Entry>> files = new LinkedHashMap<>();
    List<Entry> storage = new ArrayList<>();
    for (Entry record : records.keySet()) {
      File file = record.file;
      (file == null ? storage : files.computeIfAbsent(file, unused -> new ArrayList<>()))
          .add(record);
    }
    if (isProgram || !files.isEmpty()) {
      storage.forEach(record -> requireNonNull(records.get(record)).isStorage = true);
      files.forEach((file, own) -> describe(file, own, storage, records));
    }
  }

  private void describe(
      File file, List<Entry> own, List<Entry> storage, Map<Entry, Declaration> records) {
    List<Integer> lengths =
        own.stream()
            .map(record -> requireNonNull(records.get(record)).end())
            .distinct()
            .sorted()
            .toList();
    int length = Math.max(file.statedLength, lengths.get(lengths.size() - 1));
    List<Entry> targets = withRedefinitions(storage, reads.getOrDefault(file.name, Set.of()));
    List<Entry> sameSized =
        storage.stream()
            .filter(record -> requireNonNull(records.get(record)).end() == length)
            .toList();
    List<Entry> read =
        reads.getOrDefault(file.name, Set.of()).contains(IN_PLACE)
            ? Stream.concat(own.stream(), targets.stream()).toList()
            : targets;
    List<Entry> best =
        Stream.of(read, own, sameSized)
            .map(entries -> entries.stream().filter(Program::hasFields).toList())
            .filter(entries -> !entries.isEmpty())
            .findFirst()
            .orElse(own);
    FileDescription description =
        new FileDescription(
            file.name,
            length,
            lengths.get(lengths.size() - 1),
            hasLines
                || file.isVariable
                || lengths.size() > 1
                || own.stream().anyMatch(Program::hasCounter),
            reads.containsKey(file.name),
            best.stream().map(record -> record.name).filter(name -> !name.isEmpty()).toList());
    own.forEach(record -> requireNonNull(records.get(record)).file = description);
    for (Entry target : targets) {
      Declaration record = requireNonNull(records.get(target));
      record.file =
          record.file == null || record.file.length() < length ? description : record.file;
    }
  }

  private static List<Entry> withRedefinitions(List<Entry> records, Set<String> names) {
    Set<String> areas = new HashSet<>(names);
    records.stream()
        .filter(record -> record.redefines != null && names.contains(upper(record.name)))
        .forEach(record -> areas.add(upper(String.valueOf(record.redefines))));
    return records.stream()
        .filter(
            record ->
                areas.contains(upper(record.redefines == null ? record.name : record.redefines)))
        .toList();
  }

  /** Whether the record is more than a buffer. */
  private static boolean hasFields(Entry record) {
    return record.children.size() > 1 || record.children.stream().anyMatch(Program::hasFields);
  }

  private static boolean hasCounter(Entry entry) {
    return entry.counter != null || entry.children.stream().anyMatch(Program::hasCounter);
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
