"""Gets the reader and the functions into a session. PySpark is imported only when it is used."""

from __future__ import annotations

import os
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any

from spark_ebcdic import _launch
from spark_ebcdic._errors import show_problems_first
from spark_ebcdic._java import JAR, jar_path
from spark_ebcdic._nojar import sessions

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_EXTENSIONS = "spark.sql.extensions"
_EXTENSION = "io.sparkebcdic.udfs.EbcdicExtensions"
_FUNCTIONS = "io.sparkebcdic.udfs.EbcdicFunctions"


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds the jar and the extension to those that the session would have, and returns the builder.

    A builder for a Spark Connect server stays as it is: the jar must be on the server.
    """
    show_problems_first()
    own: dict[str, Any] = builder._options
    if str(own.get("spark.remote", os.environ.get("SPARK_REMOTE"))).startswith("sc://"):
        return builder
    _join_spark_submit()
    jvm = _running_jvm()
    if jvm is None:
        given = _launch.given_settings()
        settings = _launch.default_settings() | given | own
    else:
        from pyspark.sql import SparkSession

        if (running := SparkSession.getActiveSession()) is not None:
            register(running)
            return builder
        if not _has_jar(jvm):
            raise RuntimeError(_jar_advice(is_connect=False))
        conf = jvm.org.apache.spark.SparkConf()
        given = {key: conf.get(key, "") for key in (_launch.JARS, _EXTENSIONS)}
        settings = given | own

    sessions.forget_latest()
    jars = _listed(settings.get(_launch.JARS), given.get(_launch.JARS))
    # Spark refuses a second file of the same name.
    if not any(PurePath(jar).name == JAR for jar in jars):
        jars.append(Path(jar_path()).as_uri())
    if jvm is None and _launch.JARS in given:
        _launch.set_jars(",".join(jars))
    extensions = _listed(settings.get(_EXTENSIONS), _EXTENSION)
    return builder.config(_launch.JARS, ",".join(jars)).config(_EXTENSIONS, ",".join(extensions))


def _listed(*lists: object) -> list[str]:
    """The members of some lists with commas, each once."""
    members = (member.strip() for each in lists for member in str(each or "").split(","))
    return list(dict.fromkeys(member for member in members if member))


def _join_spark_submit() -> None:
    """spark-submit starts its JVM before Python. Until there is a context, that can take a jar."""
    if "PYSPARK_GATEWAY_PORT" not in os.environ:
        return
    from pyspark import SparkContext

    SparkContext._ensure_initialized()
    jvm = _running_jvm()
    if SparkContext._active_spark_context is None and not _has_jar(jvm):
        loader = jvm.Thread.currentThread().getContextClassLoader()
        if "addURL" in dir(loader):
            loader.addURL(jvm.java.io.File(jar_path()).toURI().toURL())


def register(spark: SparkSession) -> None:
    """Gives a session the SQL functions, and the reader too if it has no jar.

    A second call does no harm.
    """
    show_problems_first()
    is_connect = type(spark).__module__.startswith("pyspark.sql.connect")
    if is_connect and _server_has_jar(spark):
        sessions.forget_latest()
    elif not is_connect and _has_jar(jvm := spark._jvm):
        sessions.forget_latest()
        getattr(jvm, _FUNCTIONS).register(spark._jsparkSession)
    else:
        sessions.register(spark, _jar_advice(is_connect))


def _server_has_jar(spark: SparkSession) -> bool:
    """The route with no jar has a function of the same name."""
    name = "ebcdic_inspect"
    return (
        not sessions.has(spark)
        and spark.catalog.functionExists(name)
        and spark.catalog.getFunction(name).className == _FUNCTIONS
    )


def _jar_advice(is_connect: bool) -> str:
    if is_connect:
        return (
            "The Spark Connect server lacks spark-ebcdic. Start it with "
            f"--jars {jar_path()} --conf spark.sql.extensions={_EXTENSION}"
        )
    return (
        "Spark's JVM is already running without spark-ebcdic, and cannot take it now. Restart "
        "Python or the kernel, and call spark_ebcdic.configure before any session starts. "
        f"Where the session is made for you, add {jar_path()} to --jars or to the cluster's "
        "libraries, and call spark_ebcdic.register(spark)."
    )


def _running_jvm() -> Any:
    import pyspark

    # A client that has only Spark Connect has no SparkContext.
    return getattr(getattr(pyspark, "SparkContext", None), "_jvm", None)


def _has_jar(jvm: Any) -> bool:
    from py4j.java_gateway import JavaClass

    return isinstance(getattr(jvm, _FUNCTIONS), JavaClass)
