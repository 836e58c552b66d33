"""Mainframe record files for Apache Spark. All logic is in the jar that this package holds."""

from importlib.metadata import version

from spark_ebcdic._errors import problem
from spark_ebcdic._report import Report, inspect, layout
from spark_ebcdic._session import configure, jar_path, register

__all__ = ["Report", "configure", "inspect", "jar_path", "layout", "problem", "register"]
__version__ = version("spark-ebcdic")
