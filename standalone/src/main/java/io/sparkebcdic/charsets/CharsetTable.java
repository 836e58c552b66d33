package io.sparkebcdic.charsets;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All the characters of a charset that has no shift states. Bytes are held as the characters of
 * Latin-1.
 *
 * @param texts the text of each valid sequence of bytes
 * @param otherCodes the bytes of each text that is not written as the one sequence that has it;
 *     empty if it cannot be written
 */
record CharsetTable(
    SortedMap<String, String> texts, Map<String, String> otherCodes, float maxBytesPerChar) {
  /** The bytes of each text that can be written. */
  Map<String, String> codes() {
    Map<String, String> codes = new HashMap<>();
    texts.forEach((code, text) -> codes.put(text, code));
    codes.putAll(otherCodes);
    codes.values().removeIf(String::isEmpty);
    return codes;
  }

  void write(DataOutputStream out) throws IOException {
    write(texts, out);
    write(otherCodes, out);
    out.writeFloat(maxBytesPerChar);
  }

  private static void write(Map<String, String> pairs, DataOutputStream out) throws IOException {
    out.writeInt(pairs.size());
    write(pairs.keySet(), out);
    write(pairs.values(), out);
  }

  /** Each text is stored as its difference from the one before, which packs far better. */
  private static void write(Collection<String> texts, DataOutputStream out) throws IOException {
    String before = "";
    for (String text : texts) {
      out.writeUTF(shifted(text, before, -1));
      before = text;
    }
  }

  static CharsetTable read(DataInputStream in) throws IOException {
    return new CharsetTable(readPairs(in), readPairs(in), in.readFloat());
  }

  private static SortedMap<String, String> readPairs(DataInputStream in) throws IOException {
    String[] keys = readTexts(in, in.readInt());
    String[] values = readTexts(in, keys.length);
    SortedMap<String, String> pairs = new TreeMap<>();
    for (int i = 0; i < keys.length; i++) {
      pairs.put(keys[i], values[i]);
    }
    return pairs;
  }

  private static String[] readTexts(DataInputStream in, int count) throws IOException {
    String[] texts = new String[count];
    for (int i = 0; i < count; i++) {
      texts[i] = shifted(in.readUTF(), i == 0 ? "" : texts[i - 1], 1);
    }
    return texts;
  }

  private static String shifted(String text, String by, int sign) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < Math.min(characters.length, by.length()); i++) {
      characters[i] = (char) (characters[i] + sign * by.charAt(i));
    }
    return new String(characters);
  }
}
