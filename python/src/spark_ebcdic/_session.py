"""Gets the jar and its functions into a session. PySpark is imported only when it is used."""

from __future__ import annotations

import os
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spark_ebcdic._errors import show_problems_first

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_EXTENSION = "io.sparkebcdic.udfs.EbcdicExtensions"
_FUNCTIONS = "io.sparkebcdic.udfs.EbcdicFunctions"


def jar_path() -> str:
    """The path of the jar, for --jars or for a cluster's libraries."""
    return str(files("spark_ebcdic") / "spark-ebcdic.jar")


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds the jar and the extension to those that the builder has, and returns it.

    A builder for a Spark Connect server stays as it is: the jar must be on the server.
    """
    show_problems_first()
    settings: dict[str, Any] = builder._options
    if str(settings.get("spark.remote", os.environ.get("SPARK_REMOTE"))).startswith("sc://"):
        return builder
    jvm = _running_jvm()
    if jvm is not None:
        _require_jar(jvm)
        from pyspark.sql import SparkSession

        if (running := SparkSession.getActiveSession()) is not None:
            register(running)
            return builder
    for key, own in ("spark.jars", Path(jar_path()).as_uri()), ("spark.sql.extensions", _EXTENSION):
        others = [each.strip() for each in str(settings.get(key, "")).split(",") if each.strip()]
        builder = builder.config(key, ",".join(dict.fromkeys([*others, own])))
    return builder


def register(spark: SparkSession) -> None:
    """Registers the SQL functions in a session that has the jar. A second call does no harm."""
    show_problems_first()
    if not type(spark).__module__.startswith("pyspark.sql.connect"):
        jvm: Any = spark._jvm
        _require_jar(jvm)
        getattr(jvm, _FUNCTIONS).register(spark._jsparkSession)
    elif not spark.catalog.functionExists("ebcdic_inspect"):
        raise RuntimeError(
            "The Spark Connect server lacks spark-ebcdic. Start it with "
            f"--jars {jar_path()} --conf spark.sql.extensions={_EXTENSION}"
        )


def _running_jvm() -> Any:
    import pyspark

    # A client that has only Spark Connect has no SparkContext.
    return getattr(getattr(pyspark, "SparkContext", None), "_jvm", None)


def _require_jar(jvm: Any) -> None:
    from py4j.java_gateway import JavaClass

    if not isinstance(getattr(jvm, _FUNCTIONS), JavaClass):
        raise RuntimeError(
            "Spark's JVM is already running without spark-ebcdic, and cannot take it now. Restart "
            "Python or the kernel, and call spark_ebcdic.configure before any session starts. "
            f"Where the session is made for you, add {jar_path()} to --jars or to the cluster's "
            "libraries, and call spark_ebcdic.register(spark)."
        )
