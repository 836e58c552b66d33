"""Mainframe record files for Apache Spark and Arrow. All logic is in this package's jars."""

from importlib.metadata import version

from spark_ebcdic._arrow import read_arrow
from spark_ebcdic._audit import Verification, match, verify
from spark_ebcdic._errors import EbcdicError, EbcdicWarning, problem
from spark_ebcdic._frames import diff, tables
from spark_ebcdic._java import jar_path
from spark_ebcdic._report import Report, inspect, layout
from spark_ebcdic._session import configure, register

__all__ = [
    "EbcdicError",
    "EbcdicWarning",
    "Report",
    "Verification",
    "configure",
    "diff",
    "inspect",
    "jar_path",
    "layout",
    "match",
    "problem",
    "read_arrow",
    "register",
    "tables",
    "verify",
]
__version__ = version("spark-ebcdic")
