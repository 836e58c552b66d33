package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.framing.Records;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Records at a file's ends that are unlike all between them, and show some other sign of being a
 * header or trailer. A first record may well be merely unusual.
 */
record OddEdges(int first, int last) {
  private static final int MOST = 3;
  private static final int FEWEST_OTHERS = 8;
  private static final int MOST_OTHERS = 200;
  private static final int MOST_COLUMNS = 512;
  private static final Pattern WORD =
      Pattern.compile(
          "(?is)[^a-z]{0,8}(HDR|HEAD(ER)?|TRL|TLR|TRAIL(ER)?|FOOT(ER)?|EOF)(?![a-z]).*");

  private static final Pattern PADDED_NUMBER = Pattern.compile("(?<!\\d)0++(\\d{1,18}+)(?!\\d)");

  /** Digits are one kind here, and so are blanks and low-values. */
  private static final int[] GROUP_OF_KIND = {1, 1, 2, 2, 4, 8, 16, 16, 16};

  private static final int DIGIT = 2;
  private static final int LETTER = 4;
  private static final int NO_TEXT = 16;

  static OddEdges of(Trial trial) {
    Records records = trial.cut.first;
    int from = trial.headerRecords();
    int most = trial.bodyEnd() - from < FEWEST_OTHERS + 2 * MOST ? 1 : MOST;
    int to = Math.min(trial.bodyEnd() - most, from + most + MOST_OTHERS);
    if (to <= from + most
        || !trial.layout().isDescribed()
        || trial.layout().width() > 1
        || trial.layout().lead() > 0) {
      return new OddEdges(0, 0);
    }
    Comparison comparison = new Comparison(trial, from + most, to);
    List<byte[]> firsts = IntStream.range(from, from + most).mapToObj(records::copyOf).toList();
    List<byte[]> lasts =
        trial.cut.last().stream().skip(trial.trailerRecords()).limit(most).toList();
    int first = (int) firsts.stream().takeWhile(comparison::isEdge).count();
    int last = (int) lasts.stream().takeWhile(comparison::isEdge).count();
    // One end vouches for the other.
    return new OddEdges(
        first == 0 && last > 0 && from == 0 && comparison.isUnlike(firsts.get(0)) ? 1 : first,
        last == 0
                && first > 0
                && trial.trailerRecords() == 0
                && !lasts.isEmpty()
                && comparison.isUnlike(lasts.get(0))
            ? 1
            : last);
  }

  private static final class Comparison {
    private final Trial trial;
    private final ByteKind[] kinds;
    private final int from;
    private final int to;
    private final boolean hasViews;

    /** Among a few records, any may be unlike the rest. */
    private final boolean hasEnoughOthers;

    private int @Nullable [] groups;

    Comparison(Trial trial, int from, int to) {
      this.trial = trial;
      this.from = from;
      this.to = to;
      hasEnoughOthers = to - from >= FEWEST_OTHERS;
      kinds = trial.sample().kinds();
      hasViews =
          trial.layout().items().stream()
              .anyMatch(
                  item -> item.views().size() > 1 && 2 * item.length() > trial.layout().length());
    }

    /** For each column, the groups that the other records have there. */
    private int[] groups() {
      if (groups == null) {
        Records records = trial.cut.first;
        groups = new int[Math.min(MOST_COLUMNS, trial.cut.longest)];
        for (int record = from; record < to; record++) {
          for (int i = 0; i < groups.length; i++) {
            groups[i] |= groupAt(records.data, records.starts[record] + i, records.ends[record]);
          }
        }
      }
      return groups;
    }

    private int groupAt(byte[] data, int at, int end) {
      return at < end ? GROUP_OF_KIND[kinds[data[at] & 0xFF].index()] : 1;
    }

    /** Whether it has kinds of byte that no other has there, in two places or in most. */
    boolean isUnlike(byte[] record) {
      if (!hasEnoughOthers) {
        return false;
      }
      int[] usual = groups();
      int unlike = 0;
      int places = 0;
      int telling = 0;
      for (int i = 0, previous = -3; i < usual.length; i++) {
        int group = groupAt(record, i, record.length);
        // A column of packed or binary numbers may have any kind by chance.
        if ((usual[i] & group) == 0 && ((usual[i] & NO_TEXT) == 0 || group == 1)) {
          unlike++;
          places += i - previous > 2 ? 1 : 0;
          previous = i;
        }
        telling += Integer.bitCount(usual[i]) == 1 && usual[i] != 1 ? 1 : 0;
      }
      return unlike >= 3 && (places >= 2 ? 5 * unlike >= telling : 3 * unlike >= 2 * telling);
    }

    boolean isEdge(byte[] record) {
      int start = Math.min(record.length, trial.recordStart());
      String text =
          Objects.toString(
              trial
                  .layout()
                  .root()
                  .page()
                  .textOf(record, start, Math.min(record.length, start + 80)),
              "");
      boolean isBad = trial.misfit.hasBadValue(record, start);
      Matcher word = WORD.matcher(text);
      if (word.matches()
          && (isBad || (hasEnoughOthers && !hasViews) || !isInOneText(word.start(1), word.end(1)))
          && !startsOthers(record, start)) {
        return true;
      }
      return (isBad
              || (!hasViews
                  && !trial.layout().variesInLength()
                  && (statesCount(text) || startsWithOddLetter(record, start))))
          && isUnlike(record);
    }

    /** A layout that describes its header has a text field for the word that marks it. */
    private boolean isInOneText(int start, int end) {
      return trial.layout().items().stream()
          .anyMatch(
              item ->
                  item.codec() != null
                      && FieldFormat.textPage(item.codec()) != null
                      && item.offset() <= start
                      && (item.isTable() || item.frame() != null || item.end() >= end));
    }

    private boolean startsWithOddLetter(byte[] record, int start) {
      return start < Math.min(record.length, MOST_COLUMNS)
          && kinds[record[start] & 0xFF] == ByteKind.LETTER
          && !startsOthers(record, start)
          && IntStream.range(start, Math.min(start + 16, groups().length))
              .anyMatch(i -> groups()[i] == DIGIT && groupAt(record, i, record.length) == LETTER);
    }

    private boolean startsOthers(byte[] record, int start) {
      Records records = trial.cut.first;
      int end = Math.min(record.length, start + 3);
      return IntStream.range(from, trial.bodyEnd() - (from - trial.headerRecords()))
          .anyMatch(
              other ->
                  records.length(other) >= end
                      && Arrays.equals(
                          record,
                          start,
                          end,
                          records.data,
                          records.starts[other] + start,
                          records.starts[other] + end));
    }

    private boolean statesCount(String text) {
      return trial.cut.countsAll()
          && PADDED_NUMBER
              .matcher(text)
              .results()
              .mapToLong(number -> trial.cut.count - Long.parseLong(number.group(1)))
              .anyMatch(uncounted -> uncounted >= 0 && uncounted <= 2);
    }
  }
}
