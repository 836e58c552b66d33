import csv
import fcntl
import os
import pty
import re
import signal
import subprocess
import time

import duckdb
import made_files
import polars
import pyarrow
import pyarrow.compute
import pyarrow.parquet
import pytest


def convert(*arguments):
    result = subprocess.run(["ebcdic", "convert", *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result


@pytest.fixture(scope="module", params=[[], ["--one-file"]], ids=["folder", "file"])
def parquet(made, tmp_path_factory, request):
    output = tmp_path_factory.mktemp("converted") / "out.parquet"
    result = convert(made, output, *made_files.FLAGS, *request.param)
    assert ": 60,000 records read, 0 bad values" in result.stdout
    assert result.stderr == ""
    return output


def files_of(parquet):
    return sorted(parquet.glob("*.parquet")) or [parquet]


def test_pyarrow_polars_and_duckdb_read_every_type(parquet, rows):
    table = pyarrow.parquet.read_table(parquet, page_checksum_verification=True)
    assert table.to_pylist() == rows
    assert polars.read_parquet(parquet).to_dicts() == rows
    found = duckdb.read_parquet(list(map(str, files_of(parquet))))
    assert pyarrow.table(found).to_pylist() == rows


def test_the_statistics_are_those_of_the_values(parquet):
    file = pyarrow.parquet.ParquetFile(files_of(parquet)[0])
    table = file.read_row_group(0).flatten()
    chunks = map(file.metadata.row_group(0).column, range(file.metadata.num_columns))
    flat = [chunk for chunk in chunks if chunk.path_in_schema in table.column_names]
    assert len(flat) == 15
    for chunk in flat:
        values, found = table[chunk.path_in_schema], chunk.statistics
        assert {"min": found.min, "max": found.max} == pyarrow.compute.min_max(values).as_py()
        assert found.null_count == values.null_count


def test_columns_that_change_from_page_to_page(tmp_path):
    data, columns = made_files.stretches()
    (tmp_path / "in").write_bytes(data)
    output = tmp_path / "out.parquet"
    convert(tmp_path / "in", output, "--one-file", "--columns", made_files.STRETCHES)
    assert pyarrow.parquet.read_table(output).to_pydict() == columns
    assert polars.read_parquet(output).to_dict(as_series=False) == columns
    assert pyarrow.table(duckdb.read_parquet(str(output))).to_pydict() == columns


def test_the_files_of_a_folder_keep_the_order(counted, tmp_path):
    convert(counted[0], tmp_path / "out", "--columns", counted[1]["columns"])
    assert len(files_of(tmp_path / "out")) > 1 or os.cpu_count() == 1
    found = polars.read_parquet(tmp_path / "out")
    assert found["N"].equals(polars.int_range(4_000_000, dtype=polars.Int32, eager=True))
    assert found["T"].unique().to_list() == ["ABCDEFG"]


def test_no_rows_still_give_the_columns(tmp_path):
    (tmp_path / "in").touch()
    convert(tmp_path / "in", tmp_path / "out", "--columns=A CH(1)")
    assert pyarrow.parquet.read_table(tmp_path / "out").to_pydict() == {"A": []}


def test_a_moment_is_exact_in_iso_form_in_any_zone(tmp_path, monkeypatch):
    monkeypatch.setenv("TZ", "Europe/Berlin")
    (tmp_path / "in").write_bytes("1890010112000000000020260701120000000001".encode("cp037"))
    flags = "--columns=T CH(20)", "--type.T=timestamp:yyyyMMddHHmmssSSSSSS", "--one-file"
    convert(tmp_path / "in", tmp_path / "out.csv", *flags)
    assert (tmp_path / "out.csv").read_text().split() == [
        "T",
        "1890-01-01T11:06:32.000Z",
        "2026-07-01T12:00:00.000001+02:00",
    ]


def test_formulas_stay_as_they_are_unless_a_spreadsheet_is_named(tmp_path):
    cells = ["=1+1", "@SUM(A1)", "-2+3", "+49", "-1.50", "a=b", 'x,"y"']
    (tmp_path / "in").write_bytes("".join(f"{cell:8}" for cell in cells).encode("cp037"))

    def converted(*flags):
        output = tmp_path / "out.csv"
        flags = "--columns=T CH(8)", "--one-file", "--overwrite", *flags
        warning = convert(tmp_path / "in", output, *flags).stderr
        with output.open(newline="") as text:
            return [row["T"] for row in csv.DictReader(text)], warning

    found, warning = converted()
    assert found == cells
    assert re.search("3 text cells start like a formula, in T.*--for-spreadsheet", warning)
    assert converted("--for-spreadsheet") == (["'" + cell for cell in cells[:3]] + cells[3:], "")


def test_a_terminal_shows_progress_and_ctrl_c_leaves_all_as_it_was(counted, tmp_path):
    (tmp_path / "out.json").write_text("old")
    screen, terminal = pty.openpty()
    fcntl.fcntl(screen, fcntl.F_SETFL, os.O_NONBLOCK)
    command = ["ebcdic", "convert", counted[0], "out.json", "--overwrite", "--columns"]
    # With no compiler it runs long enough.
    slow = os.environ | {"JAVA_OPTS": "-Xint"}
    process = subprocess.Popen(
        [*command, counted[1]["columns"]], cwd=tmp_path, stderr=terminal, env=slow
    )
    with process, open(screen, "rb", buffering=0) as output:
        shown = b""
        while b"left" not in shown or not list(tmp_path.glob("_*/part-*")):
            assert process.poll() is None
            shown += output.read() or b""
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        shown += output.read()
    os.close(terminal)
    assert re.match(rb"\r\[ +\]   0%", shown)
    assert re.search(rb"\d MB/s  \d+:\d\d left", shown)
    assert shown.count(b"\n") == 1
    assert shown.endswith(b"\rebcdic: Interrupted.\r\n")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.json", "old")]
