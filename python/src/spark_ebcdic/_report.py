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
        text = _in_session(cast("SparkSession", spark), os.fspath(path), options)
    found = json.loads(text)
    return Report(**{member.name: found[member.name] for member in fields(Report)})


def layout(spark: SparkSession | None = None, /, **options: object) -> str:
    """Lists each field's offset, length, type and picture, under the reader's options."""
    if spark is None:
        return Call("LAYOUT", None, options).first().text()
    if isinstance(spark, (str, os.PathLike)):
        raise TypeError("Give the layout as an option: layout(copybook=path).")
    return _in_session(spark, None, options)


def _in_session(spark: SparkSession, path: str | None, options: dict[str, object]) -> str:
    """The report on a path, or with none that on the layout."""
    from spark_ebcdic import functions

    register(spark)
    if sessions.has(spark):
        from spark_ebcdic._nojar import driver

        return driver.run(spark, "LAYOUT" if path is None else "INSPECT", path, options)
    report = functions.layout(options) if path is None else functions.inspect(path, options)
    return str(spark.range(1, numPartitions=1).select(report.alias("report")).collect()[0][0])
