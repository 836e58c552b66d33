package io.sparkebcdic.datasource.schema;

import static io.sparkebcdic.datasource.schema.ColumnWriter.roundUp;

import io.sparkebcdic.core.Words;
import io.sparkebcdic.core.field.Values;
import java.util.Arrays;

/** The writers of values that hold others. */
final class NestedWriters {
  private NestedWriters() {}

  private static int nullBytes(int count) {
    return roundUp((count + Byte.SIZE - 1) / Byte.SIZE);
  }

  /** The fields of rows or structs: a bit for each null, a word for each field, then the rest. */
  static final class Members {
    private final SparkVector[] vectors;
    private final ColumnWriter[] writers;
    private final int header;
    private final int fixed;

    Members(SparkVector[] vectors) {
      this.vectors = vectors;
      writers =
          Arrays.stream(vectors)
              .map(vector -> ColumnWriter.of(vector, false))
              .toArray(ColumnWriter[]::new);
      header = nullBytes(vectors.length);
      fixed = header + Long.BYTES * vectors.length;
    }

    /** Sets each place's end to its size. */
    void measure(Places places) {
      Arrays.fill(places.ends, 0, places.count, fixed);
      for (ColumnWriter writer : writers) {
        writer.measure(places);
      }
    }

    void write(Places places, byte[] out) {
      for (int i = 0; i < places.count; i++) {
        places.ends[i] = places.bases[i] + fixed;
      }
      for (int field = 0; field < writers.length; field++) {
        writers[field].write(places, places.bases, header + Long.BYTES * field, out);
        if (vectors[field].values.mayHaveNulls()) {
          markNulls(places, vectors[field].values.nulls, field, out);
        }
      }
    }

    private static void markNulls(Places places, boolean[] nulls, int field, byte[] out) {
      int[] slots = places.slots;
      int[] bases = places.bases;
      for (int i = 0, count = places.count; i < count; i++) {
        out[bases[i] + (field >>> 3)] |= (byte) ((nulls[slots[i]] ? 1 : 0) << (field & 7));
      }
    }
  }

  /** A column of structs. Those that are null cost its members nothing. */
  static final class Structs implements ColumnWriter {
    private final SparkVector vector;
    private final Members members;
    private final Places present = new Places();

    /** For each struct that is present, the number of its own place. */
    private int[] owners = new int[0];

    Structs(SparkVector vector) {
      this.vector = vector;
      members = new Members(vector.children);
    }

    @Override
    public void measure(Places places) {
      int[] slots = places.slots;
      boolean[] nulls = vector.values.nulls;
      int[] found = owners.length < places.count ? new int[slots.length] : owners;
      int count = 0;
      for (int i = 0, all = places.count; i < all; i++) {
        found[count] = i;
        count += nulls[slots[i]] ? 0 : 1;
      }
      owners = found;
      present.resize(count);
      for (int i = 0; i < count; i++) {
        int slot = slots[found[i]];
        present.slots[i] = vector.isPacked ? (int) vector.values.longs[slot] : slot;
      }
      members.measure(present);
      for (int i = 0; i < count; i++) {
        places.ends[found[i]] += present.ends[i];
      }
    }

    @Override
    public void write(Places places, int[] words, int offset, byte[] out) {
      for (int i = 0; i < present.count; i++) {
        int owner = owners[i];
        int at = places.ends[owner];
        Words.putLittle(
            out, words[owner] + offset, Values.span(at - places.bases[owner], present.ends[i]));
        present.bases[i] = at;
        places.ends[owner] = at + present.ends[i];
      }
      members.write(present, out);
    }
  }

  /** A column of arrays: a count, a bit for each null, the elements' words, then the rest. */
  static final class Lists implements ColumnWriter {
    private final Values spans;
    private final SparkVector element;
    private final ColumnWriter writer;
    private final Places elements = new Places();
    private int[] elementWords = new int[0];

    /** In an array, a word has only the bytes that its type needs. */
    private final int width;

    Lists(SparkVector vector) {
      spans = vector.values;
      element = vector.children[0];
      writer = ColumnWriter.of(element, true);
      width = writer instanceof Scalars scalars ? scalars.width() : Long.BYTES;
    }

    private int fixed(int length) {
      return Long.BYTES + nullBytes(length) + roundUp(width * length);
    }

    private int lengthAt(int slot) {
      return spans.nulls[slot] ? 0 : spans.length(slot);
    }

    @Override
    public void measure(Places places) {
      int count = 0;
      for (int i = 0; i < places.count; i++) {
        count += lengthAt(places.slots[i]);
      }
      elements.resize(count);
      for (int i = 0, next = 0; i < places.count; i++) {
        int first = spans.start(places.slots[i]);
        for (int k = 0, length = lengthAt(places.slots[i]); k < length; k++) {
          elements.slots[next++] = first + k;
        }
      }
      Arrays.fill(elements.ends, 0, count, 0);
      writer.measure(elements);
      for (int i = 0, next = 0; i < places.count; i++) {
        int length = lengthAt(places.slots[i]);
        int size = spans.nulls[places.slots[i]] ? 0 : fixed(length);
        for (int k = 0; k < length; k++) {
          size += elements.ends[next++];
        }
        places.ends[i] += size;
      }
    }

    @Override
    public void write(Places places, int[] words, int offset, byte[] out) {
      if (elementWords.length < elements.count) {
        elementWords = new int[elements.slots.length];
      }
      for (int i = 0, next = 0; i < places.count; i++) {
        if (!spans.nulls[places.slots[i]]) {
          int length = spans.length(places.slots[i]);
          int at = places.ends[i];
          places.ends[i] = layOut(next, length, at, out);
          Words.putLittle(
              out, words[i] + offset, Values.span(at - places.bases[i], places.ends[i] - at));
          next += length;
        }
      }
      if (width == Long.BYTES) {
        writer.write(elements, elementWords, 0, out);
        return;
      }
      for (int i = 0; i < elements.count; i++) {
        if (!element.isNullAt(elements.slots[i])) {
          Words.put(out, elementWords[i], width, true, element.word(elements.slots[i]));
        }
      }
    }

    /** Starts an array of these elements, gives each its place, and returns the array's end. */
    private int layOut(int first, int length, int at, byte[] out) {
      Words.putLittle(out, at, length);
      int word = at + Long.BYTES + nullBytes(length);
      int end = at + fixed(length);
      for (int k = 0; k < length; k++) {
        int size = elements.ends[first + k];
        elements.bases[first + k] = at;
        elements.ends[first + k] = end;
        elementWords[first + k] = word + k * width;
        end += size;
        if (element.isNullAt(elements.slots[first + k])) {
          out[at + Long.BYTES + (k >>> 3)] |= (byte) (1 << (k & 7));
        }
      }
      return end;
    }
  }
}
