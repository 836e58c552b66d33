"""Files with every type and shape. Their bytes are worked out here, from the values."""

import random
import struct
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

COPYBOOK = """
       01 R.
          05 ID      PIC 9(9) COMP.
          05 KIND    PIC X.
          05 NAME    PIC X(40).
          05 SMALL   PIC S9(5) COMP-3.
          05 PRICE   PIC S9(5)V99 COMP-3.
          05 AMOUNT  PIC S9(15)V99 COMP-3.
          05 HUGE    PIC S9(29)V99 COMP-3.
          05 RATE    COMP-2.
          05 RAW     PIC X(3).
          05 DAY-OF  PIC 9(8).
          05 LOCAL   PIC X(26).
          05 MOMENT  PIC X(26).
          05 PERSON.
             10 CITY  PIC X(6).
             10 AGE   PIC S9(3) COMP-3.
          05 FIRM REDEFINES PERSON.
             10 STAFF PIC S9(3) COMP-3 OCCURS 4.
          05 USED    PIC 9.
          05 ITEMS OCCURS 0 TO 3 DEPENDING ON USED.
             10 CODE-OF PIC X(2).
             10 PARTS   PIC S9(3) COMP-3 OCCURS 2.
"""
_STAMP = "yyyy-MM-dd-HH.mm.ss.SSSSSS"
OPTIONS = {
    "copybookContents": COPYBOOK,
    "recordFormat": "V",
    "floatFormat": "ieee",
    "timeZone": "UTC",
    "when.PERSON": "KIND = 'P'",
    "when.FIRM": "KIND = 'F'",
    "type.RAW": "binary",
    "type.DAY-OF": "date:yyyyMMdd",
    "type.LOCAL": f"timestamp_ntz:{_STAMP}",
    "type.MOMENT": f"timestamp:{_STAMP}",
}
FLAGS = [f"--{key}={value}" for key, value in OPTIONS.items()]


def rows(count, seed=1):
    """One value in six is null. Names repeat at first, and later do not."""
    chance = random.Random(seed)

    def maybe(value):
        return None if chance.randrange(6) == 0 else value

    def number(digits, scale=0):
        bound = 10 ** chance.randint(1, digits)
        whole = chance.randrange(1 - bound, bound)
        return maybe(Decimal(f"{whole}E-{scale}") if scale else whole)

    def text(most):
        return maybe("".join(chance.choices('ABCxyzäÉ¢ ,"\\', k=chance.randint(0, most))).strip())

    def moment(first_year):
        return datetime(first_year, 1, 1) + timedelta(microseconds=chance.randrange(10**17))

    def row(index):
        kind = chance.choice("PFX")
        day = chance.choice([date.min, date.max, date(1582, 10, 10), moment(1).date()])
        return {
            "ID": index,
            "KIND": kind,
            "NAME": text(40 if index > count // 2 else 2),
            "SMALL": number(5),
            "PRICE": number(7, 2),
            "AMOUNT": number(17, 2),
            "HUGE": number(31, 2),
            "RATE": chance.uniform(-1e9, 1e9),
            "RAW": chance.randbytes(3),
            "DAY_OF": maybe(day),
            "LOCAL": maybe(moment(1)),
            "MOMENT": maybe(moment(1900).replace(tzinfo=timezone.utc)),
            "PERSON": {"CITY": text(6), "AGE": number(3)} if kind == "P" else None,
            "FIRM": {"STAFF": [number(3) for _ in range(4)]} if kind == "F" else None,
            "USED": (used := chance.randint(0, 3)),
            "ITEMS": [{"CODE_OF": text(2), "PARTS": [number(3), number(3)]} for _ in range(used)],
        }

    return [row(index) for index in range(count)]


def _text(value, size):
    return bytes(size) if value is None else value.ljust(size).encode("cp037")


def _packed(value, size):
    if value is None:
        return bytes(size)
    digits = "".join(filter(str.isdigit, str(value)))
    return bytes.fromhex(digits.zfill(2 * size - 1) + ("D" if value < 0 else "C"))


def _stamp(value):
    return _text(value and f"{value.year:04}{value:-%m-%d-%H.%M.%S.%f}", 26)


def _record(row):
    person, firm, day = row["PERSON"], row["FIRM"], row["DAY_OF"]
    parts = [
        struct.pack(">I", row["ID"]),
        _text(row["KIND"], 1),
        _text(row["NAME"], 40),
        *map(_packed, (row["SMALL"], row["PRICE"], row["AMOUNT"], row["HUGE"]), (3, 4, 9, 16)),
        struct.pack(">d", row["RATE"]),
        row["RAW"],
        _text(day and day.isoformat().replace("-", ""), 8),
        _stamp(row["LOCAL"]),
        _stamp(row["MOMENT"]),
    ]
    if person:
        parts += [_text(person["CITY"], 6), _packed(person["AGE"], 2)]
    else:
        parts += [_packed(each, 2) for each in (firm["STAFF"] if firm else [None] * 4)]
    parts.append(_text(str(row["USED"]), 1))
    for item in row["ITEMS"]:
        parts += [_text(item["CODE_OF"], 2), *(_packed(each, 2) for each in item["PARTS"])]
    data = b"".join(parts)
    return struct.pack(">HH", len(data) + 4, 0) + data


def bytes_of(some_rows):
    return b"".join(map(_record, some_rows))


STRETCHES = (
    "ID BI(4), SORTED PD(4), GAPS PD(2), SAME CH(1), NONE PD(1), LONG_TEXT CH(80), SHORT CH(9)"
)


def stretches(count=130_000):
    """Bytes, and their columns, whose nature changes from one Parquet page to another."""
    chance = random.Random(2)
    indexes = range(count)
    columns = {
        "ID": list(indexes),
        "SORTED": [i // 700 for i in indexes],
        "GAPS": [None if i // 45_000 != 1 and i < 129_000 else i % 7 for i in indexes],
        "SAME": ["S"] * count,
        "NONE": [None] * count,
        "LONG_TEXT": [
            "x" * chance.choice([0, 7, 31, 32, 70]) + str(i % 9 if i < 70_000 else i)
            for i in indexes
        ],
        "SHORT": ["ABCDEFGHI"[: i % (10 if i // 45_000 == 1 else 8)] for i in indexes],
    }
    records = (
        struct.pack(">i", i)
        + _packed(a, 4)
        + _packed(b, 2)
        + _text(c, 1)
        + _packed(d, 1)
        + _text(e, 80)
        + _text(f, 9)
        for i, a, b, c, d, e, f in zip(*columns.values(), strict=True)
    )
    return b"".join(records), columns
