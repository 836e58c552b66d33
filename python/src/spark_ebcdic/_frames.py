"""DataFrames that take several reads: a file's tables, and how two files differ."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from spark_ebcdic._call import Path, paths_of, texts
from spark_ebcdic._errors import EbcdicError
from spark_ebcdic._report import in_session

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


def tables(
    spark: SparkSession, path: Path | Iterable[Path], /, **options: object
) -> dict[str, DataFrame]:
    """A flat DataFrame for each record type and each OCCURS, by name, as rowsOf gives them."""
    if _without(options, "select", "rowsof") != options:
        raise EbcdicError("tables() gives every table whole. Leave out select and rowsOf.")
    if options != _without(options, "where") and options != _without(options, "parent"):
        raise EbcdicError(
            "Under parent.<item>, where would part children from their parents. "
            "Leave it out, and filter the DataFrames."
        )
    return {
        name: _read(spark, path, _without(options, *map(str.lower, own)) | own)
        for name, own in _describe(spark, options)["tables"].items()
    }


def diff(
    spark: SparkSession,
    left: Path | Iterable[Path],
    right: Path | Iterable[Path],
    /,
    key: str | Iterable[str] | None = None,
    **options: object,
) -> DataFrame:
    """A row for each difference between two files of one layout.

    Its kind is value, encoding, missing, repeated or order. With no key, records pair by number.
    """
    from pyspark.sql.functions import explode_outer

    from spark_ebcdic import functions

    options = _without(options, "parent", "mode") | {"mode": "permissive"}
    fields = key if isinstance(key, str) else ",".join(key or ())
    plan = _describe(spark, options | {"key": fields})["diff"]
    sides: dict[str, Any] = {
        name: _read(spark, path, options | {"select": plan["select"]}).selectExpr(*plan["columns"])
        for name, path in (("left", left), ("right", right))
    }
    # The column _record lacks the bytes before each record already.
    each = functions.diff("left_record", "right_record", "", _without(options, "recordstartoffset"))
    pairs = spark.sql(plan["query"], **sides).withColumn("each", explode_outer(each))
    return pairs.selectExpr(*plan["results"]).where("kind IS NOT NULL")


def _describe(spark: SparkSession, options: dict[str, object]) -> dict[str, Any]:
    return dict(json.loads(in_session(spark, "DESCRIBE", None, options)))


def _read(
    spark: SparkSession, path: Path | Iterable[Path], options: Mapping[str, object]
) -> DataFrame:
    return spark.read.format("ebcdic").options(**texts(options)).load(paths_of(path))


def _without(options: Mapping[str, object], *names: str) -> dict[str, object]:
    """The names are in lower case, and stand for every spelling and item of their options."""
    return {
        key: value
        for key, value in options.items()
        if key.partition(".")[0].replace("_", "").strip().lower() not in names
    }
