"""Puts this route into a session, and knows the sessions that have it."""

from __future__ import annotations

import functools
import importlib
import json
import sys
import weakref
from collections.abc import Callable
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._nojar import refusals, settings

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_NOTICE = (
    "spark-ebcdic: This session has no jar, so the reader and the functions run through Python. "
    'Choose columns and rows with the options "select" and "where" to read faster.'
)
# Each method that names a format, with the refusal of ours.
_FORMAT_METHODS = [
    ("readwriter", "DataFrameReader", "format", None),
    ("readwriter", "DataFrameWriter", "format", refusals.WRITING),
    ("readwriter", "DataFrameWriterV2", "using", refusals.WRITING),
    ("streaming.readwriter", "DataStreamReader", "format", refusals.STREAMS),
    ("streaming.readwriter", "DataStreamWriter", "format", refusals.WRITING),
]

_sessions: weakref.WeakSet[SparkSession] = weakref.WeakSet()
_latest: weakref.ref[SparkSession] | None = None


def has(spark: SparkSession) -> bool:
    return spark in _sessions


def latest() -> SparkSession | None:
    """The session for which columns are made, if it has this route."""
    return _latest() if _latest else None


def forget_latest() -> None:
    global _latest
    _latest = None


def register(spark: SparkSession, jar_advice: str) -> None:
    global _latest
    if not has(spark):
        _install(spark, jar_advice)
        _watch_formats(type(spark.read).__module__.removesuffix(".readwriter"))
        _sessions.add(spark)
        print(_NOTICE, file=sys.stderr)
    _latest = weakref.ref(spark)


def _install(spark: SparkSession, jar_advice: str) -> None:
    if not hasattr(type(spark), "dataSource"):
        raise RuntimeError(
            f"{jar_advice} Running with no jar needs the Python data sources of Spark 4."
        )
    if not find_spec("pyarrow"):
        raise RuntimeError(
            f"{jar_advice} To run with no jar, install pyarrow: "
            "pip install 'spark-ebcdic[standalone]'"
        )
    from pyspark.errors import PySparkException

    from spark_ebcdic._nojar import driver, source, udfs

    now = settings.of_session(spark)
    # A task learns these flags from its query, and so cannot keep one that was unset since.
    now["defaults"] = settings.zone_of(spark)

    class EbcdicSource(source.EbcdicSource):
        registered = now

    try:
        spark.dataSource.register(driver.DriverJob)
        spark.dataSource.register(EbcdicSource)
    except PySparkException as error:
        raise RuntimeError(f"{jar_advice}\nSpark refused the Python source: {error}") from error
    udfs.register(spark)


@functools.cache
def _watch_formats(package: str) -> None:
    """Spark tells a Python source nothing of its session, and asks late whether it can write."""
    for module, name, method, refusal in _FORMAT_METHODS:
        owner = getattr(importlib.import_module(f"{package}.{module}"), name)
        setattr(owner, method, _watched(getattr(owner, method), refusal))


def _watched(original: Callable[..., Any], refusal: str | None) -> Callable[..., Any]:
    @functools.wraps(original)
    def watched(self: Any, *arguments: object, **named: object) -> Any:
        is_ours = any(str(each).lower() == "ebcdic" for each in (*arguments, *named.values()))
        for spark in list(_sessions) if is_ours else ():
            if any(member is spark for member in vars(self).values()):
                if refusal:
                    raise EbcdicError(refusal)
                self.option(settings.OPTION, json.dumps(settings.of_session(spark)))
        return original(self, *arguments, **named)

    return watched
