"""The ebcdic command: the jar's own, on the Spark of the installed PySpark if there is one."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from spark_ebcdic._session import jar_path

_OPENED = (
    "java.lang java.lang.invoke java.io java.net java.nio java.util java.util.concurrent "
    "sun.nio.ch sun.nio.cs sun.util.calendar"
).split()
_ENCODINGS = "file sun.stdout sun.stderr stdout stderr".split()


def main() -> int:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if not java:
        sys.exit("ebcdic: Java is not found. Install Java 17, or set JAVA_HOME.")
    command = [java, *_flags(), "-cp", _class_path(), "io.sparkebcdic.cli.Main", *sys.argv[1:]]
    environment = os.environ | {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}
    # Java reads arguments and file names in the locale's character set.
    locale = environment.get("LC_ALL") or environment.get("LC_CTYPE") or environment.get("LANG")
    if locale in (None, "C", "POSIX"):
        environment["LC_ALL"] = "C.UTF-8"
    if os.name == "posix":
        os.execve(java, command, environment)
    return subprocess.run(command, env=environment).returncode


def _flags() -> list[str]:
    # Short runs end before the optimising compiler would pay.
    is_short = sys.argv[1:2] not in (["convert"], ["sql"])
    return [
        *(f"-D{stream}.encoding=UTF-8" for stream in _ENCODINGS),
        *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in _OPENED),
        "-Dlog4j2.configurationFile=classpath:io/sparkebcdic/cli/log4j2.properties",
        f"-Debcdic.terminal={str(sys.stderr.isatty()).lower()}",
        "-XX:+UseParallelGC",
        *(["-XX:TieredStopAtLevel=1"] if is_short else []),
        *os.environ.get("JAVA_OPTS", "").split(),
    ]


def _class_path() -> str:
    pyspark = find_spec("pyspark")
    spark = [str(Path(pyspark.origin).parent / "jars/*")] if pyspark and pyspark.origin else []
    try:
        return os.pathsep.join([jar_path(), *spark])
    except RuntimeError as no_jar:
        sys.exit(f"ebcdic: {no_jar}")
