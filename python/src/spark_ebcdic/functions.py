"""The SQL functions, as columns. The session must be configured or registered.

A string names a column where data is wanted, and is a literal where a page or a layout is. Bad data
is an error; the try_ twins give null instead.
"""

from collections.abc import Mapping
from typing import TypeAlias

from pyspark.sql import Column
from pyspark.sql.functions import call_function as _call
from pyspark.sql.functions import create_map as _create_map
from pyspark.sql.functions import lit as _lit

from spark_ebcdic._call import texts as _texts
from spark_ebcdic._nojar import sessions as _sessions

Value: TypeAlias = Column | str
Text: TypeAlias = Column | str | int
Number: TypeAlias = Column | int
Options: TypeAlias = Mapping[str, object]


def _given(*arguments: Text | None) -> list[Column]:
    return [_lit(argument) for argument in arguments if argument is not None]


def _map(options: Options | None) -> Column:
    return _create_map(*(_lit(part) for pair in _texts(options or {}).items() for part in pair))


def _with_picture(name: str, data: Value, picture: str, page: Text) -> Column:
    if spark := _sessions.latest():
        from spark_ebcdic._nojar.udfs import bound_column

        return bound_column(spark, name, data, picture, {}, _lit(page))
    return _call(name, data, _lit(picture), _lit(page))


def _with_layout(name: str, data: Value, copybook: str, options: Options | None) -> Column:
    if spark := _sessions.latest():
        from spark_ebcdic._nojar.udfs import bound_column

        return bound_column(spark, name, data, copybook, options or {})
    return _call(name, data, _lit(copybook), _map(options))


def decode(data: Value, page: Text = "037") -> Column:
    """The text of bytes in a code page, untrimmed."""
    return _call("ebcdic_decode", data, _lit(page))


def try_decode(data: Value, page: Text = "037") -> Column:
    """As decode, but bad data gives null."""
    return _call("try_ebcdic_decode", data, _lit(page))


def encode(text: Value, page: Text = "037", width: Number | None = None) -> Column:
    """The bytes of text in a code page, padded with blanks to any width."""
    return _call("ebcdic_encode", text, *_given(page, width))


def try_encode(text: Value, page: Text = "037", width: Number | None = None) -> Column:
    """As encode, but bad data gives null."""
    return _call("try_ebcdic_encode", text, *_given(page, width))


def transcode(data: Value, from_page: Text, to_page: Text) -> Column:
    """Bytes of one code page as bytes of another."""
    return _call("ebcdic_transcode", data, _lit(from_page), _lit(to_page))


def try_transcode(data: Value, from_page: Text, to_page: Text) -> Column:
    """As transcode, but bad data gives null."""
    return _call("try_ebcdic_transcode", data, _lit(from_page), _lit(to_page))


def sort_key(text: Value, page: Text = "037", width: Number | None = None) -> Column:
    """Binary in the page's native order; with a width, in that of a blank-padded field."""
    return _call("ebcdic_sort_key", text, *_given(page, width))


def try_sort_key(text: Value, page: Text = "037", width: Number | None = None) -> Column:
    """As sort_key, but bad data gives null."""
    return _call("try_ebcdic_sort_key", text, *_given(page, width))


def compare(left: Value, right: Value, page: Text = "037") -> Column:
    """Compares two texts as COBOL does, giving -1, 0 or 1."""
    return _call("ebcdic_compare", left, right, _lit(page))


def try_compare(left: Value, right: Value, page: Text = "037") -> Column:
    """As compare, but bad data gives null."""
    return _call("try_ebcdic_compare", left, right, _lit(page))


def ord(character: Value, page: Text = "037") -> Column:
    """The native code of a character."""
    return _call("ebcdic_ord", character, _lit(page))


def try_ord(character: Value, page: Text = "037") -> Column:
    """As ord, but bad data gives null."""
    return _call("try_ebcdic_ord", character, _lit(page))


def chr(code: Value, page: Text = "037") -> Column:
    """The character of a native code."""
    return _call("ebcdic_chr", code, _lit(page))


def try_chr(code: Value, page: Text = "037") -> Column:
    """As chr, but bad data gives null."""
    return _call("try_ebcdic_chr", code, _lit(page))


def char_class(code: Value, page: Text = "037") -> Column:
    """One of c0, print_ascii, delete, c1, latin1 and other."""
    return _call("ebcdic_char_class", code, _lit(page))


def try_char_class(code: Value, page: Text = "037") -> Column:
    """As char_class, but bad data gives null."""
    return _call("try_ebcdic_char_class", code, _lit(page))


def control(code: Value) -> Column:
    """The names of an EBCDIC control, or null if the code is none."""
    return _call("ebcdic_control", code)


def dump(data: Value, page: Text = "037") -> Column:
    """The text of bytes, with controls spelled out."""
    return _call("ebcdic_dump", data, _lit(page))


def detect(data: Value) -> Column:
    """The likely code pages of bytes, with their scores, best first."""
    return _call("ebcdic_detect", data)


def qp_decode(text: Value, charset: Text | None = None) -> Column:
    """Decodes quoted-printable, whose escapes are in the charset if one is given."""
    return _call("ebcdic_qp_decode", text, *_given(charset))


def try_qp_decode(text: Value, charset: Text | None = None) -> Column:
    """As qp_decode, but bad data gives null."""
    return _call("try_ebcdic_qp_decode", text, *_given(charset))


def qp_decode_lenient(text: Value, charset: Text | None = None) -> Column:
    """Decodes quoted-printable, and keeps an invalid escape as it stands."""
    return _call("ebcdic_qp_decode_lenient", text, *_given(charset))


def qp_encode(text: Value, charset: Text | None = None) -> Column:
    """Encodes quoted-printable, with escapes in the charset if one is given."""
    return _call("ebcdic_qp_encode", text, *_given(charset))


def try_qp_encode(text: Value, charset: Text | None = None) -> Column:
    """As qp_encode, but bad data gives null."""
    return _call("try_ebcdic_qp_encode", text, *_given(charset))


def url_decode(text: Value, charset: Text | None = None) -> Column:
    """Decodes percent-encoding, whose escapes are in the charset if one is given."""
    return _call("ebcdic_url_decode", text, *_given(charset))


def try_url_decode(text: Value, charset: Text | None = None) -> Column:
    """As url_decode, but bad data gives null."""
    return _call("try_ebcdic_url_decode", text, *_given(charset))


def url_decode_lenient(text: Value, charset: Text | None = None) -> Column:
    """Decodes percent-encoding, and keeps an invalid escape as it stands."""
    return _call("ebcdic_url_decode_lenient", text, *_given(charset))


def url_encode(text: Value, charset: Text | None = None) -> Column:
    """Encodes percent-encoding, with escapes in the charset if one is given."""
    return _call("ebcdic_url_encode", text, *_given(charset))


def try_url_encode(text: Value, charset: Text | None = None) -> Column:
    """As url_encode, but bad data gives null."""
    return _call("try_ebcdic_url_encode", text, *_given(charset))


def uudecode(text: Value) -> Column:
    """The bytes of uuencoded text."""
    return _call("ebcdic_uudecode", text)


def try_uudecode(text: Value) -> Column:
    """As uudecode, but bad data gives null."""
    return _call("try_ebcdic_uudecode", text)


def uuencode(data: Value) -> Column:
    """Bytes as uuencoded text."""
    return _call("ebcdic_uuencode", data)


def rot13(text: Value) -> Column:
    """Text with its Latin letters rotated by 13."""
    return _call("ebcdic_rot13", text)


def value(data: Value, picture: str, page: Text = "037") -> Column:
    """The value of one field, by a picture such as S9(7)V99 COMP-3."""
    return _with_picture("ebcdic_value", data, picture, page)


def try_value(data: Value, picture: str, page: Text = "037") -> Column:
    """As value, but bad data gives null."""
    return _with_picture("try_ebcdic_value", data, picture, page)


def bytes(number: Value, picture: str, page: Text = "037") -> Column:
    """The bytes of one field, by its picture."""
    return _with_picture("ebcdic_bytes", number, picture, page)


def try_bytes(number: Value, picture: str, page: Text = "037") -> Column:
    """As bytes, but bad data gives null."""
    return _with_picture("try_ebcdic_bytes", number, picture, page)


def from_ebcdic(data: Value, copybook: str, options: Options | None = None) -> Column:
    """One record as a struct. The copybook is its text."""
    return _with_layout("from_ebcdic", data, copybook, options)


def try_from_ebcdic(data: Value, copybook: str, options: Options | None = None) -> Column:
    """As from_ebcdic, but bad data gives null."""
    return _with_layout("try_from_ebcdic", data, copybook, options)


def to_ebcdic(struct: Value, copybook: str, options: Options | None = None) -> Column:
    """A struct as one record. The copybook is its text."""
    return _with_layout("to_ebcdic", struct, copybook, options)


def try_to_ebcdic(struct: Value, copybook: str, options: Options | None = None) -> Column:
    """As to_ebcdic, but bad data gives null."""
    return _with_layout("try_to_ebcdic", struct, copybook, options)


def records(data: Value, copybook: str, options: Options | None = None) -> Column:
    """An array of all the records in a whole file's bytes. The copybook is its text."""
    return _with_layout("ebcdic_records", data, copybook, options)


def try_records(data: Value, copybook: str, options: Options | None = None) -> Column:
    """As records, but bad data gives null."""
    return _with_layout("try_ebcdic_records", data, copybook, options)


def diff(left: Value, right: Value, copybook: str, options: Options | None = None) -> Column:
    """How two records differ, field by field. The copybook is its text."""
    if spark := _sessions.latest():
        from spark_ebcdic._nojar.udfs import bound_column

        return bound_column(spark, "ebcdic_diff", left, copybook, options or {}, right)
    return _call("ebcdic_diff", left, right, _lit(copybook), _map(options))


def inspect(path: str, options: Options | None = None) -> Column:
    """The report on a file, as JSON. spark_ebcdic.inspect gives it as an object."""
    return _call("ebcdic_inspect", _lit(path), _map(options))


def layout(options: Options) -> Column:
    """Each field's offset, length, type and picture, as text."""
    return _call("ebcdic_layout", _map(options))


def describe(options: Options) -> Column:
    """The layout's fields and tables, as JSON."""
    return _call("ebcdic_describe", _map(options))
