package io.sparkebcdic.udfs;

import static org.apache.spark.sql.functions.lit;

import io.sparkebcdic.udfs.catalyst.Registration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * The SQL functions for Java and Scala. They are called by name, so they must be registered;
 * docs/functions.md describes each.
 */
public final class EbcdicFunctions {
  private EbcdicFunctions() {}

  /** Registers the functions in a session that is already running. A second call does no harm. */
  public static void register(SparkSession spark) {
    Registration.register(spark);
  }

  /**
   * Any of the functions by its SQL name: a {@code try_} twin, say, or one with a page for each
   * row.
   */
  public static Column call(String name, Column... arguments) {
    return functions.callUDF(name, arguments);
  }

  private static Column call(String name, Column first, String... literals) {
    return call(
        name,
        Stream.concat(Stream.of(first), Arrays.stream(literals).map(functions::lit))
            .toArray(Column[]::new));
  }

  private static Column mapOf(Map<String, String> options) {
    return functions.map(
        options.entrySet().stream()
            .flatMap(entry -> Stream.of(lit(entry.getKey()), lit(entry.getValue())))
            .toArray(Column[]::new));
  }

  /** The text of bytes in a code page, untrimmed. */
  public static Column decode(Column bytes, String page) {
    return call("ebcdic_decode", bytes, page);
  }

  /** The bytes of text in a code page. */
  public static Column encode(Column text, String page) {
    return call("ebcdic_encode", text, page);
  }

  /** The bytes of text in a code page, padded with blanks to a width. */
  public static Column encode(Column text, String page, int width) {
    return call("ebcdic_encode", text, lit(page), lit(width));
  }

  /** Bytes of one code page as bytes of another. */
  public static Column transcode(Column bytes, String from, String to) {
    return call("ebcdic_transcode", bytes, from, to);
  }

  /** A key that sorts in the page's native order. */
  public static Column sortKey(Column text, String page) {
    return call("ebcdic_sort_key", text, page);
  }

  /** A key that sorts as a blank-padded field of this width does. */
  public static Column sortKey(Column text, String page, int width) {
    return call("ebcdic_sort_key", text, lit(page), lit(width));
  }

  /** Compares two texts as COBOL does, giving -1, 0 or 1. */
  public static Column compare(Column left, Column right, String page) {
    return call("ebcdic_compare", left, right, lit(page));
  }

  /** The native code of a character. */
  public static Column ord(Column character, String page) {
    return call("ebcdic_ord", character, page);
  }

  /** The character of a native code. */
  public static Column chr(Column code, String page) {
    return call("ebcdic_chr", code, page);
  }

  /** The class of a native code's character. */
  public static Column charClass(Column code, String page) {
    return call("ebcdic_char_class", code, page);
  }

  /** The names of an EBCDIC control. */
  public static Column control(Column code) {
    return functions.callUDF("ebcdic_control", code);
  }

  /** The text of bytes, with controls spelled out. */
  public static Column dump(Column bytes, String page) {
    return call("ebcdic_dump", bytes, page);
  }

  /** The likely code pages of bytes, best first. */
  public static Column detect(Column bytes) {
    return functions.callUDF("ebcdic_detect", bytes);
  }

  /** Decodes quoted-printable, whose escapes are in the charset if one is given. */
  public static Column qpDecode(Column text, String... charset) {
    return call("ebcdic_qp_decode", text, charset);
  }

  /** As {@link #qpDecode}, but an invalid escape stays as it stands. */
  public static Column qpDecodeLenient(Column text, String... charset) {
    return call("ebcdic_qp_decode_lenient", text, charset);
  }

  /** As {@link #urlDecode}, but an invalid escape stays as it stands. */
  public static Column urlDecodeLenient(Column text, String... charset) {
    return call("ebcdic_url_decode_lenient", text, charset);
  }

  /** Encodes quoted-printable, with escapes in the charset if one is given. */
  public static Column qpEncode(Column text, String... charset) {
    return call("ebcdic_qp_encode", text, charset);
  }

  /** Decodes a URL's escapes, which are in the charset if one is given. */
  public static Column urlDecode(Column text, String... charset) {
    return call("ebcdic_url_decode", text, charset);
  }

  /** Escapes text for a URL, in the charset if one is given. */
  public static Column urlEncode(Column text, String... charset) {
    return call("ebcdic_url_encode", text, charset);
  }

  /** The bytes of uuencoded text. */
  public static Column uudecode(Column text) {
    return functions.callUDF("ebcdic_uudecode", text);
  }

  /** Bytes as uuencoded text. */
  public static Column uuencode(Column bytes) {
    return functions.callUDF("ebcdic_uuencode", bytes);
  }

  /** Text with its Latin letters rotated by 13. */
  public static Column rot13(Column text) {
    return functions.callUDF("ebcdic_rot13", text);
  }

  /** The value of one field, by its picture. */
  public static Column value(Column bytes, String picture, String page) {
    return call("ebcdic_value", bytes, picture, page);
  }

  /** The bytes of one field, by its picture. */
  public static Column bytes(Column value, String picture, String page) {
    return call("ebcdic_bytes", value, picture, page);
  }

  /** One record as a struct. The copybook is its text, and the options are the reader's. */
  public static Column fromEbcdic(Column bytes, String copybook, Map<String, String> options) {
    return call("from_ebcdic", bytes, lit(copybook), mapOf(options));
  }

  /** A struct as one record. The copybook is its text, and the options are the reader's. */
  public static Column toEbcdic(Column struct, String copybook, Map<String, String> options) {
    return call("to_ebcdic", struct, lit(copybook), mapOf(options));
  }

  /**
   * All the records in a whole file's bytes. The copybook is its text, and the options are the
   * reader's.
   */
  public static Column records(Column bytes, String copybook, Map<String, String> options) {
    return call("ebcdic_records", bytes, lit(copybook), mapOf(options));
  }

  /**
   * How two records differ, field by field. The copybook is its text, and the options are the
   * reader's.
   */
  public static Column diff(
      Column left, Column right, String copybook, Map<String, String> options) {
    return call("ebcdic_diff", left, right, lit(copybook), mapOf(options));
  }
}
