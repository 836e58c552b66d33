"""Puts this route into a session, and knows the sessions that have it."""

from __future__ import annotations

import contextlib
import sys
import weakref
from collections.abc import Iterator
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from spark_ebcdic._nojar import settings, wrappers

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_NOTICE = (
    "spark-ebcdic: This session has no jar, so the reader and the functions run through Python. "
    'Choose columns and rows with the options "select" and "where" to read faster.'
)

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
        with _active(spark):
            _install(spark, jar_advice)
        wrappers.watch(spark)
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


@contextlib.contextmanager
def _active(spark: Any) -> Iterator[None]:
    """Classic Spark refuses a source that the active session has, even for another session."""
    if "connect" in type(spark).__module__:
        yield
        return
    sessions = getattr(spark._jvm, "org.apache.spark.sql.SparkSession")
    before = sessions.getActiveSession()
    sessions.setActiveSession(spark._jsparkSession)
    try:
        yield
    finally:
        if before.isDefined():
            sessions.setActiveSession(before.get())
