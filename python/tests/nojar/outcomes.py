"""What some reads and calls give, as JSON. As a program, it prints what they give with the jar."""

import gzip
import json
import sys
import zipfile
from pathlib import Path

import made_files
import spark_ebcdic
from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from spark_ebcdic import functions as E

SAMPLES = Path(__file__).resolve().parents[3] / "sample-data"
PAIR = {"columns": "N ZD(3), T CH(2)"}
SMALL_SPLITS = {"maxPartitionBytes": "9k", "openCostInBytes": "100", "minPartitionNum": "3"}
CALLS = [
    "ebcdic_decode(B, P)",
    "try_ebcdic_encode(T, '037', N)",
    "try_ebcdic_encode(T, 273)",
    "ebcdic_transcode(B, P, '1047')",
    "try_ebcdic_sort_key(T)",
    "try_ebcdic_compare(T, 'a', P)",
    "try_ebcdic_ord(T)",
    "try_ebcdic_chr(N, P)",
    "try_ebcdic_char_class(N)",
    "ebcdic_control(N)",
    "ebcdic_dump(B)",
    "slice(ebcdic_detect(B), 1, 2)",
    "ebcdic_qp_encode(T)",
    "try_ebcdic_qp_decode(T, P)",
    "ebcdic_url_decode_lenient(T)",
    "ebcdic_url_encode(T, 'utf-8')",
    "ebcdic_uuencode(B)",
    "try_ebcdic_uudecode(T)",
    "ebcdic_rot13(T)",
    "try_ebcdic_bytes(L, 'S9(18) COMP-3')",
    "try_to_ebcdic(struct(L, T), '05 L PIC S9(18) COMP. 05 T PIC X(4).', map('codePage', '273'))",
    "ebcdic_layout(map('columns', 'A CH(2)'))",
]
VALUES = """SELECT * FROM VALUES
    (X'C115C0', '037', 'a%41', 4, 999999999999999999), (NULL, '273', NULL, NULL, NULL),
    (X'', NULL, '', 193, -1), (X'4AE0', '273', 'ä', 300, 0),
    (X'00', '500', '€=C1', 5, 1000000000000000000) AS t(B, P, T, N, L)"""


def write_files(folder):
    def pairs(*numbers):
        return "".join(f"{each:03}AB" for each in numbers).encode("cp037")

    files = {
        "made.dat": made_files.bytes_of(made_files.rows(500)),
        "days/day=2026-01-02/n=1/a b.dat": pairs(1, 2),
        "days/day=2026-01-03/n=2/c.dat.gz": gzip.compress(pairs(3)),
        "days/_SUCCESS": b"no",
        "bad.dat": pairs(*range(50)) + "4x2AB".encode("cp037") + pairs(*range(50)),
        "cut.dat": pairs(*range(50))[:-1],
        "none/empty.dat": b"",
    }
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    with zipfile.ZipFile(folder / "two.zip", "w") as archive:
        archive.writestr("x", pairs(7))
        archive.writestr("y", pairs(8, 9))


def scenes(spark, folder):
    def load(path, schema=None, **options):
        reader = spark.read.format("ebcdic").options(**options)
        paths = [str(folder / each) for each in path.split(" ")]
        return (reader.schema(schema) if schema else reader).load(paths)

    def splits():
        for key, value in SMALL_SPLITS.items():
            spark.conf.set(f"spark.sql.files.{key}", value)
        found = load("made.dat", **made_files.OPTIONS, select="ID,_metadata")
        rows = found.select(F.spark_partition_id(), "_metadata.file_block_start", "ID").collect()
        for key in SMALL_SPLITS:
            spark.conf.unset(f"spark.sql.files.{key}")
        return rows

    def view():
        spark.sql(
            "CREATE OR REPLACE TEMPORARY VIEW v USING ebcdic"
            f" OPTIONS (path '{SAMPLES}/customers.dat',"
            f" copybook '{SAMPLES}/customers.cpy', `codePage.GERMAN` '273', `codePage.GREEK` '875',"
            " `codePage.RUSSIAN` '1025', `codePage.JAPANESE` '939')"
        )
        return spark.table("v")

    def inspection():
        report = spark_ebcdic.inspect(
            spark, SAMPLES / "payments.dat", copybook=SAMPLES / "payments.cpy"
        )
        return [report.text, report.options, spark_ebcdic.layout(spark, **PAIR)]

    wider = "PRICE decimal(12,4), SMALL double, ID bigint, "
    wider += "ITEMS array<struct<PARTS: array<decimal(5,1)>>>"
    return {
        "every type": lambda: load("made.dat", **made_files.OPTIONS),
        "splits": splits,
        "folders": lambda: load("days", **PAIR, select="*,_metadata,_record"),
        "a glob and a list": lambda: load("days/*/*/*.gz two.zip", **PAIR, select="*,_member"),
        "no rows": lambda: load("none", **PAIR),
        "where": lambda: load("bad.dat", **PAIR, where="N > 47", select="N", mode="DROPMALFORMED"),
        "errors": lambda: load("bad.dat", **PAIR, mode="PERMISSIVE", select="*,_errors"),
        "a wider schema": lambda: load("made.dat", wider, **made_files.OPTIONS).collect(),
        "a folder's type": lambda: load(
            "days", "T string, day string, n tinyint", **PAIR
        ).collect(),
        "a view": view,
        "tables": lambda: spark_ebcdic.tables(
            spark, f"{folder}/made.dat", otherRecords="keep", **made_files.OPTIONS
        )["ITEMS"],
        "a diff": lambda: spark_ebcdic.diff(
            spark, f"{folder}/two.zip", f"{folder}/bad.dat", key="T", **PAIR
        ),
        "reports": inspection,
        "functions": lambda: spark.sql(VALUES).selectExpr(*CALLS).collect(),
        "a picture": lambda: (
            spark.sql(VALUES)
            .select(E.try_value("B", "X(3)", F.col("P")), E.try_bytes("L", "9(18)"))
            .collect()
        ),
        "a record": lambda: spark.sql(VALUES).select(
            E.try_from_ebcdic("B", "05 G. 10 A PIC X OCCURS 3.").alias("R")
        ),
        "refuses a bad value": lambda: load("bad.dat", **PAIR),
        "refuses a cut file": lambda: load("cut.dat", **PAIR, recordFormat="F"),
        "refuses no file": lambda: load("gone", **PAIR),
        "refuses a layout": lambda: load("bad.dat", copybookContents="05 A PIC Q."),
        "refuses a narrower schema": lambda: load("bad.dat", "T int", **PAIR),
        "refuses bad text": lambda: spark.sql("SELECT ebcdic_encode('5€')"),
        "refuses a page": lambda: spark.sql("SELECT try_ebcdic_decode(X'C1', 'none')"),
        "refuses an argument": lambda: spark.sql("SELECT ebcdic_decode(array('A'))"),
        "refuses a count": lambda: spark.sql("SELECT ebcdic_rot13('a', 'b')"),
        "refuses a struct": lambda: spark.range(1).select(
            E.to_ebcdic(F.struct("id"), "05 IDS PIC 9.")
        ),
    }


def outcome(scene):
    try:
        found = scene()
        if not isinstance(found, list):
            found = [found.schema.jsonValue(), sorted(map(_text, found.collect()))]
        return json.loads(_text(found))
    except Exception as error:
        if spark_ebcdic.problem(error) is None:
            raise
        return spark_ebcdic.problem(error)


def _text(value):
    return json.dumps(value, default=lambda each: each.hex() if hasattr(each, "hex") else str(each))


if __name__ == "__main__":
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    session = (
        spark_ebcdic.configure(builder).config("spark.sql.session.timeZone", "UTC").getOrCreate()
    )
    made = scenes(session, Path(sys.argv[1]))
    print(json.dumps({name: outcome(scene) for name, scene in made.items()}))
