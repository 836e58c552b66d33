"""Wraps PySpark's readers and writers, for the format ebcdic in the sessions of this route alone.

Spark tells a Python source nothing of its session, and asks it too late whether it can write.
"""

from __future__ import annotations

import functools
import importlib
import json
import weakref
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._nojar import refusals, settings

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

# Each method that names a format, with the refusal of ours.
_FORMAT_METHODS = [
    ("readwriter", "DataFrameReader", "format", None),
    ("readwriter", "DataFrameWriter", "format", refusals.WRITING),
    ("readwriter", "DataFrameWriterV2", "using", refusals.WRITING),
    ("streaming.readwriter", "DataStreamReader", "format", refusals.STREAMS),
    ("streaming.readwriter", "DataStreamWriter", "format", refusals.WRITING),
]
_sessions: weakref.WeakSet[SparkSession] = weakref.WeakSet()


def watch(spark: SparkSession) -> None:
    _wrap(type(spark.read).__module__.removesuffix(".readwriter"))
    _sessions.add(spark)


@functools.cache
def _wrap(package: str) -> None:
    for module, name, method, refusal in _FORMAT_METHODS:
        owner = getattr(importlib.import_module(f"{package}.{module}"), name)
        setattr(owner, method, _noting_format(getattr(owner, method), refusal))
        if not refusal:
            owner.load = _passing_settings(owner.load)


def _noting_format(original: Callable[..., Any], refusal: str | None) -> Callable[..., Any]:
    @functools.wraps(original)
    def wrapper(self: Any, *arguments: object, **named: object) -> Any:
        is_ours = any(str(each).lower() == "ebcdic" for each in (*arguments, *named.values()))
        members = vars(self).values() if is_ours else ()
        spark = next(
            (each for each in list(_sessions) if any(one is each for one in members)), None
        )
        if spark and refusal:
            raise EbcdicError(refusal)
        self._ebcdic_session = spark
        return original(self, *arguments, **named)

    return wrapper


def _passing_settings(original: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(original)
    def load(
        self: Any, path: object = None, format: str | None = None, *others: object, **named: object
    ) -> Any:
        if format is not None:
            self.format(format)
        if spark := getattr(self, "_ebcdic_session", None):
            self.option(settings.OPTION, json.dumps(settings.of_session(spark)))
        return original(self, path, format, *others, **named)

    return load
