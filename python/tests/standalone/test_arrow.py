import bz2
import gzip
import io
import os
import subprocess
import zipfile
import zlib
from pathlib import Path

import duckdb
import made_files
import polars
import pyarrow
import pytest
import spark_ebcdic
from spark_ebcdic import EbcdicError, EbcdicWarning, read_arrow

SAMPLES = Path(__file__).resolve().parents[3] / "sample-data"
NUMBERS = {"columns": "N ZD(2)"}


def numbers(source, **options):
    return read_arrow(source, **NUMBERS, **options).read_all()["N"].to_pylist()


def test_every_type_has_its_values_in_a_valid_stream(made, rows):
    table = read_arrow(made, **made_files.OPTIONS).read_all()
    table.validate(full=True)
    assert table.to_pylist() == rows
    assert [str(table[name].type) for name in ("SMALL", "HUGE", "LOCAL", "MOMENT")] == [
        "int32",
        "decimal128(31, 2)",
        "timestamp[us]",
        "timestamp[us, tz=UTC]",
    ]
    metadata = {b"offset": b"5", b"length": b"40", b"picture": b"X(40)", b"codePage": b"037"}
    assert table.schema.field("NAME").metadata == metadata


def test_pandas_polars_and_duckdb_take_the_reader(made, rows):
    def batches():
        return read_arrow(made, **made_files.OPTIONS)

    assert polars.DataFrame(batches()).to_dicts() == rows
    assert list(batches().read_pandas()["HUGE"]) == [row["HUGE"] for row in rows]
    total = duckdb.from_arrow(batches()).aggregate("sum(AMOUNT)").fetchall()[0][0]
    assert total == sum(row["AMOUNT"] or 0 for row in rows)


def test_a_file_of_many_splits_keeps_its_order(counted):
    path, options = counted
    found = read_arrow(path, **options).read_all()["N"]
    assert found.num_chunks > 8
    assert found.equals(pyarrow.chunked_array([range(4_000_000)], pyarrow.int32()))


def test_select_and_where_with_hidden_columns(made, rows):
    options = made_files.OPTIONS | {"select": "ID,_record,_metadata", "where": "SMALL > 99000"}
    found = read_arrow(made, **options).read_all().to_pylist()
    wanted = [row for row in rows if (row["SMALL"] or 0) > 99000]
    assert [row["ID"] for row in found] == [row["ID"] for row in wanted] != []
    assert found[0]["_record"] == made_files.bytes_of(wanted[:1])[4:]
    before = made_files.bytes_of(rows[: wanted[0]["ID"]])
    assert found[0]["_metadata"]["record_offset"] == len(before)


def test_folders_globs_and_lists(tmp_path, monkeypatch):
    for name, text in {"day=2/b": "03", "day=1/ä x": "0102", "day=1/_skipped": "09"}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(text.encode("cp037"))
    assert read_arrow(tmp_path, **NUMBERS).read_all().to_pydict() == {
        "N": [1, 2, 3],
        "day": [1, 1, 2],
    }
    monkeypatch.chdir(tmp_path)
    assert numbers("day=*/b") == [3]
    assert sorted(numbers(["day=2/b", Path("day=1/ä x")])) == [1, 2, 3]
    with pytest.raises(EbcdicError, match="nothing"):
        numbers("nothing")


def test_an_empty_file_has_columns_and_no_rows(tmp_path):
    (tmp_path / "a").touch()
    assert numbers(tmp_path / "a") == []


@pytest.mark.parametrize(
    ("ending", "pack"), [("gz", gzip.compress), ("bz2", bz2.compress), ("deflate", zlib.compress)]
)
def test_a_compressed_file_is_whole_or_an_error(tmp_path, ending, pack):
    path = tmp_path / f"a.{ending}"
    packed = pack("0102".encode("cp037")) + pack("03".encode("cp037"))
    path.write_bytes(packed)
    assert numbers(path) == [1, 2, 3]
    path.write_bytes(packed[:-3])
    with pytest.raises(EbcdicError, match=path.name):
        numbers(path)


@pytest.mark.parametrize(("ending", "codec"), [("lz4", "lz4_raw"), ("snappy", "snappy")])
def test_hadoops_blocks_need_no_hadoop(tmp_path, ending, codec):
    def block(data):
        chunk = pyarrow.compress(data, codec, asbytes=True)
        return len(data).to_bytes(4, "big") + len(chunk).to_bytes(4, "big") + chunk

    path = tmp_path / f"a.{ending}"
    packed = block("0102".encode("cp037") * 500) + block("03".encode("cp037"))
    path.write_bytes(packed)
    assert numbers(path) == [1, 2] * 500 + [3]
    path.write_bytes(packed[:-1])
    with pytest.raises(EbcdicError, match=path.name):
        numbers(path)


def test_an_open_file_is_read_from_its_position(made, rows):
    with made.open("rb") as file:
        file.seek(len(made_files.bytes_of(rows[:2])))
        assert read_arrow(file, **made_files.OPTIONS).read_all().to_pylist() == rows[2:]


def test_files_in_memory_in_archives_and_in_pipes(tmp_path):
    data = "0102".encode("cp037")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a", data)
    (tmp_path / "a.gz").write_bytes(gzip.compress(data))
    output, into = os.pipe()
    os.write(into, data)
    os.close(into)
    for file in (
        io.BytesIO(data),
        gzip.open(tmp_path / "a.gz"),
        open(tmp_path / "a.gz", "rb"),
        open(tmp_path / "a.zip", "rb"),
        zipfile.ZipFile(tmp_path / "a.zip").open("a"),
        os.fdopen(output, "rb"),
    ):
        with file:
            assert numbers(file) == [1, 2]


def test_a_file_that_fails_or_shrinks_is_an_error():
    class Failing(io.BytesIO):
        def read(self, size=-1):
            raise ConnectionError("gone")

    with pytest.raises(ConnectionError, match="gone"):
        numbers(Failing("01".encode("cp037")))
    file = io.BytesIO("0102".encode("cp037"))
    reader = read_arrow(file, **NUMBERS)
    file.truncate(2)
    with pytest.raises(EbcdicError, match="ends at 2"):
        reader.read_all()


def test_a_reader_that_has_failed_never_seems_complete():
    options = {"copybook": SAMPLES / "payments.cpy", "lengthPrefix": "00ll", "codePage": 273}
    reader = read_arrow(SAMPLES / "payments.dat", **options)
    for _ in range(2):
        with pytest.raises(EbcdicError, match=r"offset 564 has a bad value in AMOUNT"):
            reader.read_all()
    with pytest.raises(EbcdicError, match="codePage"):
        read_arrow(SAMPLES / "payments.dat", codePaeg=273)


def test_a_warning_points_at_the_caller():
    with pytest.warns(EbcdicWarning, match="likelier in 875") as caught:
        read_arrow(SAMPLES / "customers.dat", copybook=SAMPLES / "customers.cpy").read_all()
    assert caught[0].filename == __file__


def test_inspect_and_layout_need_no_session():
    report = spark_ebcdic.inspect(SAMPLES / "feed.dat", copybook=SAMPLES / "feed.cpy")
    assert report.solved
    assert read_arrow(SAMPLES / "feed.dat", **report.options).read_all().num_rows > 0
    with open(SAMPLES / "accounts.dat", "rb") as file:
        assert spark_ebcdic.inspect(file).options["recordLength"] == "64"
    assert "has 51 bytes" in spark_ebcdic.layout(copybook=SAMPLES / "payments.cpy")


def test_sql_says_what_it_lacks():
    command = ["ebcdic", "sql", SAMPLES / "accounts.dat", "SELECT 1"]
    assert "pip install pyspark" in subprocess.run(command, capture_output=True, text=True).stderr
