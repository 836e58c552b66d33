"""What is read or written without Spark is what Spark would give."""

import math
import os
import struct
import subprocess
import sys
from pathlib import Path

import made_files
import pyarrow.parquet
import pytest
import spark_ebcdic

pytestmark = pytest.mark.skipif("CONNECT" in os.environ, reason="needs no Connect session")

SAMPLES = Path(__file__).resolve().parents[2] / "sample-data"


def ebcdic(*arguments, flags=made_files.FLAGS):
    command = [Path(sys.executable).with_name("ebcdic"), *arguments, *flags]
    return subprocess.check_output(command, encoding="utf-8")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    path = tmp_path_factory.mktemp("made") / "made.dat"
    path.write_bytes(made_files.bytes_of(made_files.rows(300)))
    return path


@pytest.fixture
def frame(spark, made):
    return spark.read.format("ebcdic").options(**made_files.OPTIONS).load(str(made))


def text_of(frame):
    return frame.selectExpr("cast(struct(*) AS string)").collect()


def test_spark_reads_the_parquet_with_the_same_schema_and_values(spark, made, frame, tmp_path):
    ebcdic("convert", made, tmp_path / "out")
    back = spark.read.parquet(str(tmp_path / "out"))
    assert back.schema == frame.schema
    assert text_of(back) == text_of(frame)
    for condition in "DAY_OF = date'0001-01-01'", "NAME > 'z'", "HUGE < -1e20BD", "KIND = 'F'":
        assert back.where(condition).count() == frame.where(condition).count() > 0


def test_spark_skips_no_page_that_has_a_match(spark, tmp_path):
    data, columns = made_files.stretches()
    (tmp_path / "in").write_bytes(data)
    flags = "--one-file", "--columns", made_files.STRETCHES
    ebcdic("convert", tmp_path / "in", tmp_path / "out", flags=flags)
    back = spark.read.parquet(str(tmp_path / "out"))
    rows = list(zip(*columns.values(), strict=True))
    longest = max(columns["LONG_TEXT"])
    for name, values in {
        "ID": [0, 19_999, 50_000, 129_999],
        "SORTED": [28, 64, 185],
        "GAPS": [6],
        "LONG_TEXT": ["0", "x" * 32 + "8", longest, columns["LONG_TEXT"][-1]],
    }.items():
        wanted = [row for row, value in zip(rows, columns[name], strict=True) if value in values]
        assert list(map(tuple, back.where(back[name].isin(values)).collect())) == wanted
    assert back.where("GAPS IS NULL").count() == columns["GAPS"].count(None)


def test_no_filter_skips_a_nan_or_a_zero_of_either_sign(spark, tmp_path):
    reals = [1.5] * 30_000 + [math.nan] + [1.5] * 30_000
    (tmp_path / "in").write_bytes(b"".join(struct.pack(">3d", x, 0.0, -0.0) for x in reals))
    layout = "--copybookContents=01 R. 05 X COMP-2. 05 PLUS COMP-2. 05 MINUS COMP-2."
    flags = layout, "--floatFormat=ieee", "--sampleCheck=warn", "--recordFormat=F", "--one-file"
    ebcdic("convert", tmp_path / "in", tmp_path / "out", flags=flags)
    back = spark.read.parquet(str(tmp_path / "out"))
    for condition in "X = double('NaN')", "X > 5", "X <> 1.5":
        assert back.where(condition).count() == 1
    assert pyarrow.parquet.read_table(tmp_path / "out", filters=[("X", "!=", 1.5)]).num_rows == 1
    zeros = [("PLUS", "=", 0.0), ("MINUS", ">=", 0.0)]
    assert pyarrow.parquet.read_table(tmp_path / "out", filters=zeros).num_rows == len(reals)


@pytest.mark.parametrize(("width", "vertical"), [(20, False), (0, False), (30, True)])
def test_show_prints_what_spark_does(made, frame, capsys, width, vertical):
    flags = ["-n", "40", "--width", str(width), *(["--vertical"] if vertical else [])]
    frame.show(40, width, vertical)
    assert ebcdic("show", made, *flags).rstrip() == capsys.readouterr().out.rstrip()


def test_json_is_sparks(made, frame, tmp_path):
    # Spark would cut timestamps to milliseconds, and move days that the Julian calendar lacks.
    names = [name for name in frame.columns if name not in ("DAY_OF", "LOCAL", "MOMENT")]
    ebcdic("convert", made, tmp_path / "out.json", "--one-file", "--select", ",".join(names))
    lines = (tmp_path / "out.json").read_text("utf-8").splitlines()
    assert lines == frame.select(names).toJSON().collect()


@pytest.mark.parametrize("form", ["csv", "json"])
def test_spark_reads_text_files_back_whole(spark, made, frame, tmp_path, form):
    names = [name for name, kind in frame.dtypes if "<" not in kind and kind != "binary"]
    ebcdic("convert", made, tmp_path / "out", "--to", form, "--select", ",".join(names))
    # Spark's own null in CSV is also the empty text, unless it is told another.
    options = {"header": True, "escape": '"', "nullValue": "none"} if form == "csv" else {}
    wanted = frame.select(names)
    back = spark.read.format(form).options(**options).schema(wanted.schema)
    assert text_of(back.load(str(tmp_path / "out"))) == text_of(wanted)


def test_arrow_has_the_same_fields_and_errors(spark, made, frame):
    schema = spark_ebcdic.read_arrow(made, **made_files.OPTIONS).schema
    assert [(field.name, field.metadata) for field in schema] == [
        (field.name, {key.encode(): str(value).encode() for key, value in field.metadata.items()})
        for field in frame.schema
    ]
    path, copybook = str(SAMPLES / "payments.dat"), str(SAMPLES / "payments.cpy")
    for options in {}, {"lengthPrefix": "00ll", "codePage": "273"}, {"select": "NOTHING"}:
        with pytest.raises(spark_ebcdic.EbcdicError) as ours:
            spark_ebcdic.read_arrow(path, copybook=copybook, **options).read_all()
        with pytest.raises(Exception, match="sparkebcdic") as sparks:
            spark.read.format("ebcdic").options(copybook=copybook, **options).load(path).collect()
        assert str(ours.value) == spark_ebcdic.problem(sparks.value)
