"""From files and copybooks to tables and their proof, with no Spark."""

import hashlib
import json
import subprocess
from decimal import Decimal

import pyarrow.parquet
import pytest
import spark_ebcdic

COPYBOOK = """
       01 R.
          05 K PIC X.
          05 REST PIC X(9).
          05 SHOP REDEFINES REST.
             10 TOWN PIC X(9).
          05 SALE REDEFINES REST.
             10 AMT PIC 9(3)V99.
             10 TAX PIC 99 OCCURS 2.
"""
WHEN = {"when.SHOP": "K = 'S'", "when.SALE": "K = 'L'"}
COUNT = 90_000


def record(number):
    town = ["LEEDS", "YORK", "BATH"][number % 7 % 3]
    return f"S{town:9}" if number % 3 == 0 else f"L{number:05}{number % 97:02}{number % 89:02}"


@pytest.fixture
def run(tmp_path):
    (tmp_path / "r.cpy").write_text(COPYBOOK)

    def run_one(command, *words, records=None, code=0):
        if records is not None:
            (tmp_path / "in.dat").write_bytes("".join(records).encode("cp037"))
        flags = ["--copybook=r.cpy", *(f"--{key}={value}" for key, value in WHEN.items())]
        result = subprocess.run(
            ["ebcdic", command, *words, *flags], capture_output=True, text=True, cwd=tmp_path
        )
        assert result.returncode == code, result.stdout + result.stderr
        return result.stdout + (result.stderr if code else "")

    return run_one


def rows(path, *columns):
    return [
        tuple(row.values())
        for row in pyarrow.parquet.read_table(path, columns=list(columns)).to_pylist()
    ]


def test_tables_have_every_record_and_the_report_of_verify(run, tmp_path):
    records = [*map(record, range(COUNT)), "X-unknown-"]
    run("convert", "in.dat", "out", "--tables", "--parent.SALE=SHOP", records=records)
    sales = [number for number in range(COUNT) if number % 3]
    assert rows(tmp_path / "out/SALE", "_offset", "_parent_offset", "AMT") == [
        (10 * n, 10 * (n - n % 3), Decimal(n) / 100) for n in sales
    ]
    assert rows(tmp_path / "out/TAX", "TAX_INDEX", "TAX") == [
        pair for n in sales for pair in ((1, n % 97), (2, n % 89))
    ]
    assert len(rows(tmp_path / "out/SHOP", "TOWN")) == COUNT // 3
    assert rows(tmp_path / "out/OTHER_RECORDS", "_record") == [("X-unknown-".encode("cp037"),)]
    left = json.loads((tmp_path / "out/_report.json").read_text())
    verified = json.loads(run("verify", "in.dat", "--json", "--parent.SALE=SHOP"))
    assert left.pop("tables") == {
        "SHOP": 30_000,
        "SALE": 60_000,
        "TAX": 120_000,
        "OTHER_RECORDS": 1,
    }
    assert left | {"options": 0} == verified | {"options": 0}
    assert (
        left["files"][0]["sha256"] == hashlib.sha256((tmp_path / "in.dat").read_bytes()).hexdigest()
    )


def test_bad_records_are_saved_and_read_again(run, tmp_path):
    records = list(map(record, range(COUNT)))
    for number in 4, 80_000:
        records[number] = "L00?000102"
    words = ["in.dat", "day=1", "--bad-records=bad.jsonl"]
    assert "More than 1 records are bad" in run(
        "convert", *words, "--max-bad=1", records=records, code=1
    )
    assert not (tmp_path / "day=1").exists()
    assert "bad.jsonl already exists" in run("convert", *words, code=1)
    run("convert", *words, "--max-bad=2", "--overwrite")
    assert len(rows(tmp_path / "day=1", "K")) == COUNT - 2
    text = (tmp_path / "bad.jsonl").read_text()
    assert [(each["number"], each["offset"]) for each in map(json.loads, text.splitlines())] == [
        (5, 40),
        (80_001, 800_000),
    ]
    assert "bad.jsonl is unchanged" in run("convert", *words, "--max-bad=0", "--overwrite", code=1)
    assert (tmp_path / "bad.jsonl").read_text() == text
    report = json.loads((tmp_path / "_report.day%3D1.json").read_text())
    assert (report["records"], report["recordsLeftOut"], report["fields"]["AMT"]["bad"]) == (
        COUNT,
        2,
        2,
    )
    (tmp_path / "bad.jsonl").write_text(text.replace("6F", "F7"))
    run("convert", "bad.jsonl", "again.json", "--savedRecords=true", "--one-file", "--select=SALE")
    assert (tmp_path / "again.json").read_text() == '{"SALE":{"AMT":7.00,"TAX":[1,2]}}\n' * 2


@pytest.mark.parametrize(
    "flag", ["--bad-records=out/bad", "--bad-records=in.dat", "--report=r.cpy"]
)
def test_a_side_file_replaces_nothing(run, tmp_path, flag):
    run("convert", "in.dat", "out", "--overwrite", flag, records=map(record, range(9)), code=1)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.dat", "r.cpy"]
    assert (tmp_path / "r.cpy").read_text() == COPYBOOK


@pytest.mark.parametrize("flag", ["--bad-records", "--report"])
def test_a_side_file_never_replaces_a_folder(run, tmp_path, flag):
    kept = tmp_path / "rejects" / "january.jsonl"
    kept.parent.mkdir()
    kept.write_text("kept")
    words = ["in.dat", "out", f"{flag}=rejects", "--overwrite"]
    assert "rejects is a folder" in run("convert", *words, records=[record(1)], code=1)
    assert kept.read_text() == "kept"


def test_verify_and_diff_fail_by_their_exit_code(run, tmp_path):
    run("verify", "in.dat", "--expect=count=9", records=map(record, range(9)))
    assert "but found 0.27" in run("verify", "in.dat", "--expect=sum(AMT)=0.28", code=1)
    (tmp_path / "new.dat").write_bytes((tmp_path / "in.dat").read_bytes()[:-1] + b"\xf0")
    assert "SALE.TAX[2]" in run("diff", "in.dat", "new.dat", code=1)
    run("diff", "in.dat", "new.dat", "--ignore=TAX")


def test_python_matches_and_verifies(run, tmp_path):
    run("show", "in.dat", records=map(record, range(300)))
    (found,) = spark_ebcdic.match(tmp_path, layouts=tmp_path)
    options = found["matches"][0]["options"]
    assert options.items() >= WHEN.items()
    proof = spark_ebcdic.verify(found["file"], expect={"sum(AMT)": Decimal("3E+2")}, **options)
    assert proof
    assert (proof.recordTypes, proof["fields"]["AMT"]["max"]) == (
        {"SHOP": 100, "SALE": 200},
        Decimal("2.99"),
    )
    assert not spark_ebcdic.verify(found["file"], expect="count=301", **options)
