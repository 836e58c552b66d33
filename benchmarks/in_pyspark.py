"""Usage: in_pyspark.py jar|nojar

Each line of input is JSON with a job, a file and its options. It prints the result of a scan or a
query, or for the job "memory" the most MB that a worker and its child have had together.
"""

import contextlib
import json
import os
import sys
from pathlib import Path

import psutil
import spark_ebcdic
from pyspark.sql import SparkSession

CONDITION = "REGION = 'R42'"


def peak_bytes(process: psutil.Process) -> int:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return 1024 * int(status.partition("VmHWM:")[2].split()[0])


def workers_peak() -> int:
    peaks = [0]
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error, OSError, IndexError):
            if "io.sparkebcdic.arrow.Server" in process.cmdline():
                peaks.append(peak_bytes(process) + peak_bytes(process.parent()))
    return max(peaks)


def run(spark: SparkSession, route: str, job: str, file: str, options: dict[str, str]) -> str:
    reader = spark.read.format("ebcdic").options(**options)
    if job == "scan":
        reader.load(file).write.format("noop").mode("overwrite").save()
        return "done"
    if route == "jar":
        rows = reader.load(file).where(CONDITION)
    else:
        rows = reader.options(select="AMOUNT,UNITS", where=CONDITION).load(file)
    return ",".join(map(str, rows.selectExpr("sum(AMOUNT)", "max(UNITS)").collect()[0]))


def main(route: str) -> None:
    os.environ["PYSPARK_PYTHON"] = sys.executable
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    builder = builder.config("spark.ui.showConsoleProgress", "false")
    spark = (spark_ebcdic.configure(builder) if route == "jar" else builder).getOrCreate()
    spark_ebcdic.register(spark)
    for line in sys.stdin:
        request = json.loads(line)
        is_memory = request["job"] == "memory"
        print(
            workers_peak() // 1_000_000 if is_memory else run(spark, route, **request), flush=True
        )


if __name__ == "__main__":
    main(sys.argv[1])
