"""Reports on files and layouts. In a session they are made where Spark's driver runs."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, cast, overload

from spark_ebcdic._call import Call, Source
from spark_ebcdic._nojar import sessions
from spark_ebcdic._session import register

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


@dataclass(frozen=True, repr=False)
class Report:
    """What a sample of a file shows. A notebook displays it as a page, and print() as text."""

    options: dict[str, str]
    """The options that read the file, as far as they were found."""
    problem: str | None
    """Why the file is refused with the options that were given, or None."""
    text: str
    html: str
    solved: bool = False
    """Whether the whole sample reads under the options, with no broken record and no bad value."""
    guesses: list[str] = field(default_factory=list)
    """The keys of the options that rest on a guess."""
    warnings: list[str] = field(default_factory=list)
    """Sentences on what looks wrong, and is not proved."""
    suggestions: dict[str, str] = field(default_factory=dict)
    """Further options that give better names and types. They are not among the options."""

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # The head of the whole page would change the notebook's own colours.
        return self.html.partition("<body>")[2].rpartition("</body>")[0]


@overload
def inspect(path: Source, /, **options: object) -> Report: ...


@overload
def inspect(spark: SparkSession, path: str | os.PathLike[str], /, **options: object) -> Report: ...


def inspect(
    spark: SparkSession | Source, path: str | os.PathLike[str] | None = None, /, **options: object
) -> Report:
    """Finds the options that read a file, a folder or a glob, starting from the reader's given.

    Call it as inspect(path) for what read_arrow takes, or as inspect(spark, path) for any path
    that the session reaches.
    """
    if path is None:
        text = Call("INSPECT", cast(Source, spark), options).first().text()
    else:
        text = in_session(cast("SparkSession", spark), "INSPECT", os.fspath(path), options)
    found = json.loads(text)
    return Report(**{each.name: found[each.name] for each in fields(Report) if each.name in found})


def layout(spark: SparkSession | None = None, /, **options: object) -> str:
    """Lists each field's offset, length, type and picture, under the reader's options."""
    if spark is None:
        return Call("LAYOUT", None, options).first().text()
    if isinstance(spark, (str, os.PathLike)):
        raise TypeError("Give the layout as an option: layout(copybook=path).")
    return in_session(spark, "LAYOUT", None, options)


def in_session(spark: SparkSession, job: str, path: str | None, options: dict[str, object]) -> str:
    """Runs a job on a path, or on the layout alone. Each has a SQL function of its name."""
    from spark_ebcdic import functions

    register(spark)
    if sessions.has(spark):
        from spark_ebcdic._nojar import driver

        return driver.run(spark, job, path, options)
    report = getattr(functions, job.lower())(*([] if path is None else [path]), options)
    return str(spark.range(1, numPartitions=1).select(report.alias("report")).collect()[0][0])
