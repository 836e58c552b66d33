package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.framing.Records;
import io.sparkebcdic.core.layout.Item;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some records gave under a layout. Its arrays are indexed by the id of an item. */
public final class ErrorCounts {
  public int records;
  public int badRecords;
  public int blankRecords;
  public int untypedRecords;

  /** The bytes of data that no field holds. */
  public long unreadBytes;

  /** How unlike the layout the records are. It ranks cures, and no check uses it. */
  public double bits;

  /** The values that are not blank, and of those the odd, the bad and the confirmed. */
  final int[] values;

  final int[] oddValues;
  final int[] badValues;
  final int[] confirmedValues;

  /** For each value that is not blank, its record's number and its range in the records' data. */
  private final int[] @Nullable [] places;

  private final Records source;

  ErrorCounts(Records source, int items) {
    this.source = source;
    values = new int[items];
    oddValues = new int[items];
    badValues = new int[items];
    confirmedValues = new int[items];
    places = new int[items][];
  }

  void addValue(Item field, int record, int from, int to) {
    int at = 3 * values[field.id()]++;
    int[] known = places[field.id()];
    if (known == null || known.length == at) {
      known = known == null ? new int[3 * Candidate.MOST_ROWS] : Arrays.copyOf(known, 2 * at);
      places[field.id()] = known;
    }
    known[at] = record;
    known[at + 1] = from;
    known[at + 2] = to;
  }

  /** A field's values that are not blank. */
  public Stream<FieldValue> valuesOf(Item field) {
    int[] known = places[field.id()];
    return known == null
        ? Stream.empty()
        : IntStream.range(0, values[field.id()])
            .mapToObj(
                i ->
                    new FieldValue(
                        source.offsets[known[3 * i]],
                        ByteBuffer.wrap(
                                source.data, known[3 * i + 1], known[3 * i + 2] - known[3 * i + 1])
                            .slice()));
  }

  public int values(Item field) {
    return values[field.id()];
  }

  public int badValues(Item field) {
    return badValues[field.id()];
  }

  /** Whether most records have a valid number there, which other bytes would seldom be. */
  public boolean isConfirmed(Item field) {
    return 2 * confirmedValues[field.id()] > records && !isOdd(field);
  }

  public boolean hasValidNumbers(Item field) {
    return confirmedValues[field.id()] > 0;
  }

  /** Whether many of its values are bad, or unlike those of such a field. */
  public boolean isOdd(Item field) {
    return oddValues[field.id()] > 0 && 4 * oddValues[field.id()] >= values[field.id()];
  }

  /** Whether so many records are bad that this is no stray value. */
  public boolean hasManyBadRecords() {
    return badRecords > 1 && 4 * badRecords >= records;
  }
}
