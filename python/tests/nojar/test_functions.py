from decimal import Decimal

import made_files
import pytest
import spark_ebcdic
from pyspark.sql import functions as F
from spark_ebcdic import functions as E

OPTIONS = {key: value for key, value in made_files.OPTIONS.items() if key != "copybookContents"}
OF_RECORDS = {key: value for key, value in OPTIONS.items() if key != "recordFormat"}


def test_records_become_values_and_values_records(spark, rows):
    some = rows[:300]
    stored = [made_files.bytes_of([row])[4:] for row in some]
    frame = spark.createDataFrame([(each,) for each in [*stored, None]], "B binary").coalesce(1)
    decoded = frame.select(E.from_ebcdic("B", made_files.COPYBOOK, OF_RECORDS).alias("R"))
    assert decoded.toArrow()["R"].to_pylist() == [*some, None]
    encoded = decoded.select(E.to_ebcdic("R", made_files.COPYBOOK, OF_RECORDS)).collect()
    # A null text is written as blanks, and these records have low-values for it.
    whole = [i for i, row in enumerate(some) if has_every_text(row)]
    assert len(whole) > 10
    assert [encoded[i][0] for i in whole] == [stored[i] for i in whole]
    assert encoded[-1][0] is None


def has_every_text(row):
    texts = [row[name] for name in ("NAME", "DAY_OF", "LOCAL", "MOMENT")]
    return row["KIND"] == "F" and None not in [*texts, *(each["CODE_OF"] for each in row["ITEMS"])]


def test_a_whole_file_becomes_rows(spark, made, rows):
    files = spark.read.format("binaryFile").load(made)
    found = files.select(F.inline(E.records("content", made_files.COPYBOOK, OPTIONS)))
    assert found.toArrow().to_pylist() == rows


def test_no_number_loses_a_digit_beside_a_null(spark):
    frame = spark.sql(
        "SELECT * FROM VALUES (123456789012345679, float(0.1), X'7FF8000000000000'),"
        " (NULL, NULL, NULL) t(L, F, D)"
    ).coalesce(1)
    double = E.from_ebcdic("D", "05 D COMP-2.", {"floatFormat": "ieee"})["D"]
    found = frame.select(
        F.hex(E.bytes("L", "S9(18) COMP-3")),
        F.hex(E.to_ebcdic(F.struct("L", "F"), "05 L PIC S9(18) COMP-3. 05 F PIC 9V9.")),
        E.value(E.bytes("L", "S9(29)V99"), "S9(29)V99"),
        double.cast("string"),
    )
    assert list(map(tuple, found.collect())) == [
        ("0123456789012345679C", "0123456789012345679CF0F1", Decimal(123456789012345679), "NaN"),
        (None, "000000000000000000000000", None, None),
    ]


def test_a_batch_too_large_for_one_call_keeps_its_order(spark):
    text = F.concat(F.col("id"), F.repeat(F.lit("a"), 3000))
    frame = spark.range(4000, numPartitions=1).select(text.alias("T"))
    assert frame.where(E.rot13("T") == F.translate("T", "a", "n")).count() == 4000


def test_sql_names_the_helper_for_a_result_of_any_type(spark):
    with pytest.raises(Exception, match=r"spark_ebcdic\.functions\.try_value on a DataFrame"):
        spark.sql("SELECT try_ebcdic_value(X'F1', '9')").collect()


def test_a_bad_layout_is_refused_before_any_row(spark):
    with pytest.raises(spark_ebcdic.EbcdicError, match="(?s)try_from_ebcdic: .*PIC Q"):
        E.try_from_ebcdic("B", "05 A PIC Q.")


@pytest.mark.parametrize(
    ("zone", "digits"), [("America/New_York", "99991231235959"), ("Asia/Tokyo", "00010101000000")]
)
def test_the_first_and_last_moments_come_and_go_in_the_zone_of_the_query(spark, conf, zone, digits):
    layout, options = "05 T PIC X(14).", {"type.T": "timestamp:yyyyMMddHHmmss"}
    decoded = E.from_ebcdic(F.lit(digits.encode("cp037")), layout, options)
    conf("spark.sql.session.timeZone", zone)
    found = (
        spark.range(1)
        .select(decoded.alias("R"))
        .select(F.date_format("R.T", "yyyyMMddHHmmss"), E.to_ebcdic("R", layout, options))
    )
    assert tuple(found.first()) == (digits, digits.encode("cp037"))


def test_sql_writes_a_float_or_a_moment_exactly_or_refuses_it(spark, conf):
    conf("spark.sql.session.timeZone", "America/New_York")
    for call, expected in {
        "try_ebcdic_bytes(1.1f, 'S9V99 COMP-3')": "110C",
        "try_to_ebcdic(struct(timestamp'2026-03-01 23:00:00' AS T), '05 T PIC X(10).',"
        " map('type.T', 'timestamp:yyyyMMddHH'))": "F2F0F2F6F0F3F0F1F2F3",
    }.items():
        query = spark.sql(f"SELECT hex({call})")
        if hasattr(F, "arrow_udf"):
            assert query.first()[0] == expected
        else:
            with pytest.raises(Exception, match="hides their exact types"):
                query.first()
