import random
from collections import Counter

import pytest
import spark_ebcdic

TYPES = {
    "copybookContents": "01 A. 05 K PIC X. 05 N PIC 9 OCCURS 2. 01 B. 05 C PIC X. 05 T PIC XX.",
    "when.A": "K = 'A'",
    "when.B": "K = 'B'",
    "recordFormat": "F",
}


def write(path, records):
    path.write_bytes("".join(records).encode("cp037"))
    return path


def test_a_record_of_no_type_is_never_lost_unseen(spark, tmp_path):
    path = write(tmp_path / "a.dat", ["A12", "Bxy", "Czz"])
    tables = spark_ebcdic.tables(spark, path, **TYPES)
    assert list(tables) == ["A", "N", "B"]
    with pytest.raises(Exception, match="of no known type"):
        tables["B"].collect()
    tables = spark_ebcdic.tables(spark, path, other_records="keep", **TYPES)
    assert [tuple(row) for row in tables["N"].drop("_file").collect()] == [(0, 1, 1), (0, 2, 2)]
    assert tables["OTHER_RECORDS"].first()["_record"] == "Czz".encode("cp037")


def test_diff_tells_each_kind(spark, tmp_path):
    keys = random.Random(1).sample(range(10_000), 500)
    left = [f"{key:04}{key % 9}{{08" for key in keys]
    right = [each[:-1] + "9" for each in left]
    right[3] = right[3][:4] + "9" + right[3][5:]
    right[5] = right[5][:5] + "0" + right[5][6:]
    right[20], right[21] = right[21], right[20]
    right[-1] = right[7]
    found = spark_ebcdic.diff(
        spark,
        write(tmp_path / "left.dat", left),
        write(tmp_path / "right.dat", right),
        key=["ID"],
        ignore="RUN",
        recordFormat="F",
        copybookContents="05 G. 10 ID PIC 9(4). 05 AMT PIC S99. 05 RUN PIC 99.",
    )
    assert Counter(
        (row.key.ID, row.kind, row.field, row.right_offset) for row in found.collect()
    ) == Counter(
        [
            (keys[3], "value", "AMT", 24),
            (keys[5], "encoding", "AMT", 40),
            (keys[21], "order", None, 160),
            (keys[7], "repeated", None, 3992),
            (keys[499], "missing", None, None),
        ]
    )


def test_order_is_checked_across_files(spark, tmp_path):
    left = [write(tmp_path / "a", ["01", "02"]), write(tmp_path / "b", ["03", "04"])]
    right = write(tmp_path / "c", ["03", "04", "01", "02"])
    found = spark_ebcdic.diff(spark, left, right, key="N", columns="N ZD(2)", recordFormat="F")
    assert [(row.key.N, row.kind) for row in found.collect()] == [(3, "order")]


def test_with_no_key_records_pair_across_files(spark, tmp_path):
    left = [write(tmp_path / "a", ["01", "02"]), write(tmp_path / "b", ["03", "04"])]
    right = [write(tmp_path / "c", ["01"]), write(tmp_path / "d", ["02", "09", "04"])]
    found = spark_ebcdic.diff(spark, left, right, columns="N ZD(2)", recordFormat="F")
    assert [(row.key.number, row.left, row.right) for row in found.collect()] == [(3, "3", "9")]
