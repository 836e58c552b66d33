"""Reports on files and layouts. They go by way of SQL, so Spark Connect has them too."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING

from spark_ebcdic._session import register

if TYPE_CHECKING:
    from pyspark.sql import Column, SparkSession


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


def inspect(spark: SparkSession, path: str | os.PathLike[str], /, **options: object) -> Report:
    """Finds the options that read a file, a folder or a glob, starting from the reader's given."""
    from spark_ebcdic import functions

    found = json.loads(_evaluate(spark, functions.inspect(os.fspath(path), options)))
    return Report(**{member.name: found[member.name] for member in fields(Report)})


def layout(spark: SparkSession, /, **options: object) -> str:
    """Lists each field's offset, length, type and picture, under the reader's options."""
    from spark_ebcdic import functions

    return _evaluate(spark, functions.layout(options))


def _evaluate(spark: SparkSession, report: Column) -> str:
    register(spark)
    return str(spark.range(1, numPartitions=1).select(report.alias("report")).collect()[0][0])
