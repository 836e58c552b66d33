"""The Java processes of Spark's workers."""

import contextlib
import os
import subprocess
import sys

import psutil
import pyarrow
import pytest
from pyspark.sql import functions as F

STOPPING = """
import contextlib, sys, psutil, spark_ebcdic
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false").getOrCreate()
spark_ebcdic.register(spark)
spark_ebcdic.register(spark)
rows = spark.read.format("ebcdic").option("columns", "A CH(2)").load(sys.argv[1])
print(rows.selectExpr("ebcdic_rot13(A)").collect()[0][0])
children, left = [], []
for each in psutil.Process().children(True):
    with contextlib.suppress(psutil.NoSuchProcess):
        children += [each] if "arrow.Server" in str(each.cmdline()) else []
spark.stop()
for each in psutil.wait_procs(children, 60)[1]:
    with contextlib.suppress(psutil.NoSuchProcess):
        left += [each] if each.status() != "zombie" else []
print(len(children) > 1, left)
"""


def children():
    found = []
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            if "io.sparkebcdic.arrow.Server" in process.cmdline():
                found.append(process)
    return found


def test_a_child_that_dies_fails_its_task_and_the_retry_is_right(spark, tmp_path, conf):
    count = 4_000_000
    path = tmp_path / "counted"
    path.write_bytes("".join(f"{i:09}ABCDEFG" for i in range(count)).encode("cp037"))
    conf("spark.sql.files.minPartitionNum", "1")
    frame = spark.read.format("ebcdic").option("columns", "N ZD(9), T CH(7)").load(str(path))

    def kill_the_reader_once(batches):
        from pyspark import TaskContext

        attempt = TaskContext.get().attemptNumber()
        for index, batch in enumerate(batches):
            for process in psutil.process_iter() if (attempt, index) == (0, 0) else ():
                with contextlib.suppress(psutil.Error):
                    if "io.sparkebcdic.arrow.Server" in process.cmdline() and str(path) in [
                        each.path for each in process.open_files()
                    ]:
                        process.kill()
            yield batch.append_column("attempt", pyarrow.array([attempt] * len(batch)))

    marked = frame.select("N").mapInArrow(kill_the_reader_once, "N int, attempt bigint")
    found = marked.agg(F.count("N"), F.sum("N"), F.min("attempt")).first()
    assert tuple(found) == (count, count * (count - 1) // 2, 1)


def test_two_thousand_fields_are_read_under_the_limit_on_memory(spark, tmp_path):
    columns = ", ".join(f"T{i} CH(6), P{i} PD(4)" for i in range(1000))
    records = [
        b"".join(f"T{i:05}".encode("cp037") + bytes.fromhex(f"{row + i:07}C") for i in range(1000))
        for row in range(50)
    ]
    (tmp_path / "in").write_bytes(b"".join(records) * 100)
    frame = spark.read.format("ebcdic").option("columns", columns).load(str(tmp_path / "in"))
    assert tuple(frame.agg(F.sum("P999"), F.max("T998")).first()) == (
        100 * sum(range(999, 1049)),
        "T00998",
    )
    limits = {each.rlimit(psutil.RLIMIT_AS)[0] for each in children()}
    assert 1 << 30 in limits


@pytest.mark.skipif("CONNECT" in os.environ, reason="starts a session of its own")
def test_the_route_is_named_once_and_no_child_outlives_the_session(tmp_path):
    (tmp_path / "in").write_bytes("AB".encode("cp037"))
    command = [sys.executable, "-c", STOPPING, tmp_path / "in"]
    environment = os.environ | {"PYSPARK_PYTHON": sys.executable}
    result = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert result.stdout.splitlines() == ["NO", "True []"], result.stderr
    assert result.stderr.count("spark-ebcdic: This session has no jar") == 1
