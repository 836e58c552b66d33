"""The session's settings that a read depends on. A Python source cannot see them by itself."""

from __future__ import annotations

import contextlib
import os
import re
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

OPTION = "__session"
"""Holds the result of of_session, as JSON, where a DataFrameReader loads."""

_ZONE = "spark.sql.session.timeZone"
_FILES = "spark.sql.files."
_FLAGS = ("ignoreMissingFiles", "ignoreCorruptFiles")
_MOST_TASKS = 2**31 - 1
_USUAL_CORES = 8


def of_session(spark: SparkSession) -> dict[str, Any]:
    """Members of Java's class Request."""
    infers = _get(spark, "spark.sql.sources.partitionColumnTypeInference.enabled", "true")
    return {
        "defaults": zone_of(spark) | {name: _get(spark, _FILES + name, "false") for name in _FLAGS},
        "plan": {
            "infersTypes": infers.lower() == "true",
            "splits": {
                "mostBytes": _bytes(_get(spark, _FILES + "maxPartitionBytes", "128m")),
                "openCost": _bytes(_get(spark, _FILES + "openCostInBytes", "4m")),
                "parallelism": int(_get(spark, _FILES + "minPartitionNum", "") or _cores(spark)),
                "mostTasks": int(_get(spark, _FILES + "maxPartitionNum", "") or _MOST_TASKS),
            },
        },
    }


def zone_of(spark: SparkSession) -> dict[str, str]:
    return {"timeZone": str(spark.conf.get(_ZONE))}


def of_task() -> dict[str, str]:
    """The defaults that a task's query runs with. Spark sends only those that were set."""
    from pyspark import TaskContext

    task = TaskContext.get()
    keys = {"timeZone": _ZONE} | {name: _FILES + name for name in _FLAGS}
    values = {name: task and task.getLocalProperty(key) for name, key in keys.items()}
    return {name: value for name, value in values.items() if value}


def working_folder() -> str:
    """That of Spark's JVM. It may start its Python workers in another."""
    return os.environ.get("PWD") or os.getcwd()


def _get(spark: SparkSession, key: str, default: str) -> str:
    from pyspark.errors import PySparkException

    # A hosted Spark may refuse to show a setting.
    with contextlib.suppress(PySparkException):
        return (spark.conf.get(key, None) or default).strip()
    return default


def _bytes(size: str) -> int:
    digits, unit = re.findall(r"(\d+)\s*([kmgtp]?)", size.lower())[0]
    return int(digits) << 10 * ["", *"kmgtp"].index(unit)


def _cores(spark: SparkSession) -> int:
    """A client of Spark Connect has no context to ask, but a range has a split for each core."""
    plan = spark.sql("EXPLAIN SELECT * FROM range(1)").collect()[0][0]
    found = re.search(r"splits=(\d+)", plan)
    return int(found[1]) if found else _USUAL_CORES
